import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { checkSettings } from "../config/check.js";
import { configAbove } from "../config/find.js";
import { type Config, loadConfig, type Settings } from "../config/index.js";
import { type Checked, KEYS, RUN_KEYS } from "../config/schema.js";
import { decodePath } from "../document/urls.js";
import { isInside, portablePath } from "../files/paths.js";
import { census, noteFiles, pagesOf } from "../notes/census.js";
import { detectDialects } from "../notes/detect-dialects.js";
import { PACKAGE_ROOT } from "../package.js";
import { type Diagnostic, error, Failure, warning } from "../problems.js";
import { querySettings, querySettingsLines, querySettingsText } from "../run/query-settings.js";
import { BUILT_IN_THEME } from "../theme/files.js";
import { filesIn } from "../theme/folder.js";
import { create } from "./create.js";
import { configText, dockerfile } from "./init-files.js";
import { carryOverHugo } from "./init-hugo.js";
import { homeOf, notesFolderIn } from "./init-notes.js";
import { counted, type Outcome, shortPath } from "./terminal.js";
import { vaultSettings } from "./vault-settings.js";

interface Extras {
  theme?: boolean;
  nginx?: boolean;
  docker?: boolean;
}

type Files = [path: string, content: string | Buffer][];

const DEFAULT_TAG = "PYD";

/** Starts a site folder. The flags that were given become its settings. */
export async function initCommand(given: Settings, extras: Extras): Promise<Outcome> {
  const problems: Diagnostic[] = [];
  const flags = checkSettings(given, { ...KEYS, ...RUN_KEYS }, () => null, problems);
  if (problems.length) throw new Failure(...problems);
  const file = resolve(flags.config ?? "publish.toml");
  const isNew = !existsSync(file);
  const { config, text, lines } = isNew ? await newSite(dirname(file), flags) : { text: "", lines: [] };
  const files: Files = [[file, text], ...extraFiles(dirname(file), extras, () => config ?? loadConfig(given))];
  const written = files.map(([path, content]) =>
    create(path, content) ? `Wrote ${shortPath(path)}` : `Kept ${shortPath(path)}, which exists`,
  );
  // A Dockerfile is made for these two, whether or not publish.toml is new.
  const unspent = extras.docker ? { ...flags, out: undefined, url: undefined } : flags;
  return {
    report: { pages: [], assets: [], diagnostics: ignoredFlags(unspent, isNew) },
    text: [...written, ...lines].join("\n"),
  };
}

/** The text of a first publish.toml, and what to tell its author. It fails if the settings would fail a build. */
async function newSite(site: string, flags: Checked): Promise<{ config?: Config; text: string; lines: string[] }> {
  const fromSite = (path: string) =>
    path.startsWith("~") || isAbsolute(path) ? path : portablePath(site, resolve(path)) || ".";
  const chosen = {
    ...(flags.all ? { all: true } : { tags: flags.tags ?? [DEFAULT_TAG] }),
    notes: flags.notes ? fromSite(flags.notes) : notesFolderIn(site),
    out: flags.out ? fromSite(flags.out) : "target",
    url: flags.url,
  };
  // A folder of any other name may be mistyped.
  const made = chosen.notes === "notes" && mkdirSync(join(site, "notes"), { recursive: true });
  const found = loadConfig({ ...chosen, cwd: site });
  const dialect = flags.dialect ?? detectDialects(found);
  const hugo = carryOverHugo({ ...found, dialect });
  const settings = {
    ...hugo.settings,
    ...chosen,
    url: chosen.url ?? hugo.settings.url,
    home: homeOf({ ...found, dialect }),
  };
  const config = loadConfig({ ...settings, dialect, cwd: site });

  const queries = await querySettings(config);
  const vault = vaultSettings(config);
  const above = !flags.config && configAbove();
  const lines = [
    made && `Made the folder ${shortPath(config.notes)}. For notes that lie elsewhere, set notes in publish.toml.`,
    !flags.notes && chosen.notes !== "notes" && `The notes seem to be in ${found.notes}, so notes is set.`,
    settings.home && `${settings.home} is the front page, once it is public.`,
    above && `This folder is now a site of its own, apart from ${above}.`,
    !flags.dialect && dialect.length && `The notes look like those of ${dialect.join(" and ")}, so dialect is set.`,
    ...hugo.lines,
    ...querySettingsLines(queries),
    ...vault.lines,
    ...(await prospects(config, !flags.all && !flags.tags)),
  ];
  return {
    config,
    text: configText({ ...settings, dialect }) + querySettingsText(queries) + vault.toml,
    lines: lines.filter((line) => typeof line === "string"),
  };
}

/** What would be published, and the next step. */
async function prospects(config: Config, isTagOurs: boolean): Promise<string[]> {
  const notes = noteFiles(config);
  const { length } = await pagesOf(notes, config);
  const which = config.all
    ? "Every note that is not marked private"
    : `A note with the tag ${config.tags.join(" or ")}`;
  return [
    `${which} will be published${notes.length ? `: ${counted(length, "page")} so far` : ""}.`,
    ...(isTagOurs ? [`${DEFAULT_TAG} is the default, since no --tag was given; change tags in publish.toml.`] : []),
    ...(notes.length && !length && !config.all ? [(await census(notes, config)).summary] : []),
    length
      ? "Next: publish check, then publish serve --open"
      : `Next: ${notes.length ? "tag a note, or " : ""}publish new "A title", then publish serve --drafts --open`,
  ];
}

function ignoredFlags(given: Checked, isNew: boolean) {
  const { tags, all, dialect, notes, out, url, drafts, strict, cache, allowEmpty } = given;
  const ignored = (flags: Record<string, unknown>, why: string) => {
    const names = Object.keys(flags).flatMap((name) => (flags[name] ? `--${name}` : []));
    return names.length ? [warning("ignored-flag", null, `ignored ${names.join(", ")}: ${why}`)] : [];
  };
  return [
    ...(isNew
      ? ignored({ tag: all && tags }, "--all publishes every note, whatever its tags")
      : ignored({ tag: tags, all, dialect, notes, out, url }, "publish.toml exists and is kept; change it there")),
    ...ignored(
      { drafts, strict, "no-cache": cache === false, "allow-empty": allowEmpty },
      "publish.toml has no such setting; give it to a build",
    ),
  ];
}

function extraFiles(site: string, { theme, nginx, docker }: Extras, config: () => Config): Files {
  const copies = theme ? [...filesIn(BUILT_IN_THEME, [])].map(([name, source]) => [`templates/${name}`, source]) : [];
  if (nginx || docker) copies.push(["nginx.conf", join(PACKAGE_ROOT, "nginx.conf")]);
  const files: Files = copies.map(([name = "", source = ""]) => [join(site, name), readFileSync(source)]);
  return docker ? [...files, ...dockerFiles(config())] : files;
}

function dockerFiles({ site, out, base }: Config): Files {
  if (!isInside(out, site))
    throw new Failure(
      error("config", null, "Docker sees no file outside the site folder, and the output folder is outside it"),
    );
  const folder = portablePath(site, out);
  return [
    [join(site, "Dockerfile"), dockerfile(folder, decodePath(base))],
    [join(site, ".dockerignore"), `# Docker is sent nothing but the built site.\n*\n!nginx.conf\n!${folder}\n`],
  ];
}
