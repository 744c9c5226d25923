import { basename, dirname, join, posix, relative } from "node:path";
import ignore from "ignore";
import { folderOf, isIndex, titleFromName } from "../../syntax/filename.js";
import type { FrontMatter } from "../../syntax/front-matter.js";
import type { MarkdownNote, NotesContext } from "../note.js";
import { type Dialect, flag, isNo, isNotNo, type MarkdownMeanings, type Omission } from "./dialect.js";
import { CODE_SPAN, FENCE, joined, rewriter } from "./rewrite.js";
import { fold, textsIn } from "./settings-data.js";

const entriesUnder = (key: string, text: string) => textsIn(JSON.parse(text || "{}")?.[key]);

/** Obsidian takes an entry between slashes for a regular expression. Any other is how a path starts, in any case. */
function filterOf(entry: string): Omission {
  const source = /^\/(.+)\/$/.exec(entry)?.[1];
  const pattern = source ? new RegExp(source, "i") : undefined;
  const start = fold(entry).replace(/^\//, "");
  return { covers: (path) => pattern?.test(path) ?? (start !== "" && `${fold(path)}/`.startsWith(start)) };
}

const filtersUnder = (key: string) => (text: string) => entriesUnder(key, text).map(filterOf);

/** The name of a folder is no start of another's. */
const foldersUnder = (key: string) => (text: string) =>
  entriesUnder(key, text).map((entry) => filterOf(entry.endsWith("/") ? entry : `${entry.replace(/^\//, "")}/`));

/** Quartz leaves out what Git does. People also keep pictures out of Git, merely for their size. */
function readGitignore(text: string): Omission[] {
  const patterns = ignore({ allowRelativePaths: true }).add(text.normalize("NFC"));
  return [{ covers: (path) => patterns.ignores(path) }];
}

const firstOf = ({ fields }: Pick<FrontMatter, "fields">, ...keys: string[]) =>
  keys.map((key) => fields.get(key)).find((field) => field?.values.length);

const isSet = (matter: FrontMatter, key: string) => /^(?:true|yes)$/i.test(firstOf(matter, key)?.values[0] ?? "");

/** Digital Garden's export gives its front page this tag. */
const HOME_TAG = "gardenEntry";

/** Where Quartz puts the redirect for an alias. */
const quartzRoute = (alias: string) =>
  posix.join(
    "/",
    alias
      .replace(/\.md$|[?#]/g, "")
      .replace(/\s/g, "-")
      .replaceAll("&", "-and-")
      .replaceAll("%", "-percent"),
  );

/** What Digital Garden's export writes in the place of Obsidian's own syntax. It is given the way to its images. */
const unexport = rewriter<string>([
  [FENCE],
  [CODE_SPAN],
  [
    /\n[ \t]*\{ #([a-z\d-]+)\}[ \t]*$| ?\{ #([a-z\d-]+)\}[ \t]*$/,
    ([, below, beside]) => (below ? `\n^${below}` : ` ^${beside}`),
  ],
  [/^\{ ?\.block-language-\w+ ?\}$/, () => ""],
  [/\]\(\/img\/user\//, (_, __, images) => `](${images}/`],
]);

function place({ header, source, text }: MarkdownNote, matter: FrontMatter, { config }: NotesContext): void {
  const shown = firstOf(matter, "dg-path")?.values[0]?.replace(/^\/+/, "") ?? source;
  const [folder, name] = [folderOf(shown), titleFromName(shown)];
  const tag = /^tags\/(.+)\.\w+$/.exec(shown)?.[1];
  if (config.folders) header.folder = folder;
  if (tag && !isIndex(shown)) [header.introduces, header.folder] = [{ tag }, undefined];
  else if (isIndex(shown) || name === basename(folder)) header.introduces = { folder };

  const isHome = isSet(matter, "dg-home") || header.tags.includes(HOME_TAG) || (!folder && isIndex(shown));
  const own = firstOf(matter, "dg-permalink")?.values[0];
  const permalink = own ? posix.join("/", own, "/") : header.permalink;
  header.permalink = isHome ? "/" : permalink;
  header.redirectsFrom = [
    ...header.aliases.map(quartzRoute),
    ...(isHome && permalink ? [posix.join("/", permalink)] : []),
  ];
  header.tags = header.tags.filter((each) => each !== HOME_TAG);
  if (isSet(matter, "dg-hide") || (header.introduces && "tag" in header.introduces))
    [header.type, header.date] = ["page", undefined];

  if (!isIndex(source)) text.title ??= titleFromName(source);
  else if (!folder) text.name = config.title;
}

const markdown: MarkdownMeanings = {
  frontMatter(matter) {
    const fields = new Map(matter.fields);
    // Beside Digital Garden's key, `publish` may be an ordinary property, such as a book's year.
    if (isSet(matter, "dg-publish") && !fields.get("publish")?.values.some(isNo) && !isSet(matter, "publish"))
      fields.delete("publish");
    const synonyms = {
      created: ["dg-created", "publishdate"],
      updated: ["modified", "lastmod", "last-modified", "dg-updated"],
    };
    for (const [key, others] of Object.entries(synonyms)) {
      const field = firstOf(matter, key, ...others);
      if (field) fields.set(key, field);
    }
    return fields;
  },

  marks: (matter) => (isSet(matter, "dg-publish") ? ["dg-publish"] : []),

  property(key, { file, matter }) {
    const field = matter.fields.get(`dg-note-properties.${key}`);
    return field && { file, line: field.line, value: field.values.join(", ") };
  },

  translate(note, { matter }, context) {
    const { text, file } = note;
    place(note, matter, context);
    const images = encodeURI(relative(dirname(file), join(context.config.notes, "../img/user")).replaceAll("\\", "/"));
    const lines = unexport(
      text.body.split("\n").map((each, at) => ({ text: each, line: text.lines[at] ?? 1 })),
      images,
    );
    Object.assign(text, { body: joined(lines), lines: lines.map(({ line }) => line) });
  },
};

/** Obsidian, and the two tools that publish its vaults: Quartz and Digital Garden. */
export const obsidian: Dialect = {
  name: "Obsidian or Quartz",
  setting: "obsidian",
  signs: { files: [".obsidian", "quartz.config.ts", "quartz.config.yaml"], header: /^dg-publish:|^\{.*"dg-publish":/m },
  hides: (marks) => {
    const locked = flag(marks, "password", isNotNo, "private");
    return [
      flag(marks, "publish", isNo, "private"),
      flag(marks, "dg-publish", (value) => !/^["']?(?:true|yes|t)?["']?$/i.test(value.trim()), "private"),
      flag(marks, "private", isNotNo, "private"),
      locked && { ...locked, why: "it has a password", inDoubt: true },
    ];
  },
  tagKeys: ["tags", "tag"],
  ignoredFolders: ["private", "templates"],
  hidingFolders: ["private"],
  settings: [
    // This one only keeps files out of Obsidian's search, and often names the attachments.
    { name: ".obsidian/app.json", yieldsToTag: true, read: filtersUnder("userIgnoreFilters") },
    { name: ".obsidian/publish.json", yieldsToTag: true, keepsHome: "all files", read: foldersUnder("excluded") },
    { name: ".obsidian/templates.json", yieldsToTag: true, read: foldersUnder("folder") },
    {
      name: ".obsidian/plugins/templater-obsidian/data.json",
      yieldsToTag: true,
      read: foldersUnder("templates_folder"),
    },
    { name: ".gitignore", onlyInNotes: true, yieldsToTag: true, keepsHome: "all but media", read: readGitignore },
  ],
  markdown,
};
