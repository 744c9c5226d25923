import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { Config } from "../config/index.js";
import { isInside, realPath, resolveFrom } from "../paths.js";
import { type Diagnostic, error, Failure } from "../problems.js";
import { withLock } from "./lock.js";
import { describeStrangers, isTolerated, MANIFEST, parseManifest, WORK_FOLDER } from "./manifest.js";
import { type Changes, changesIn, rsync } from "./rsync.js";

export interface Destination {
  /** As rsync takes it, with a slash at the end. */
  address: string;
  isLocal: boolean;
}

/** The remote shell sees the path, and older rsyncs do not quote it, so it may hold nothing that a shell acts on. */
const REMOTE = /^(?:\w[\w.-]*@)?(?:\w[\w.-]*|\[[\da-f:]+\]):(?:~\/)?[\p{L}\p{N}_./][\p{L}\p{N}_./+,=@-]*$/iu;

/** Checks that this site may be deployed to `written`, before anything is built. */
export function checkDeployment(written: string | undefined, config: Config): Destination {
  const problems: Diagnostic[] = [];
  const refuse = (message: string) => problems.push(error("config", null, message));
  if (config.drafts) refuse("a site with drafts is not deployed; leave out --drafts");
  if (/^(?:(?:.+\.)?localhost\.?|127\.[\d.]+|0\.0\.0\.0|\[::1?\])$/.test(new URL(config.origin).hostname)) {
    refuse(
      `a site built for ${config.origin} is not deployed, as its feed would point at localhost; set --url to its public address`,
    );
  }

  const wanted = written ?? config.deploy ?? "";
  const isLocal = !/^[^/]*:/.test(wanted);
  const path = isLocal ? realPath(resolveFrom(written ? config.cwd : config.site, wanted)) : wanted;
  if (!wanted) refuse("say where to: publish deploy user@host:/var/www/html, or set deploy in publish.toml");
  else if (!isLocal && (!REMOTE.test(wanted) || /:[./~]*$/.test(wanted))) {
    refuse(
      `"${wanted}" is not like user@host:/path, with a folder of the site's own and no spaces or shell characters`,
    );
  } else if (
    isLocal &&
    [config.notes, config.site, config.out].some(
      (own) => isInside(own, path) || (own !== config.site && isInside(path, own)),
    )
  ) {
    refuse(`the destination ${path} overlaps the notes, the site folder or the output folder; choose another`);
  }
  if (problems.length) throw new Failure(...problems);
  return { address: path.replace(/\/*$/, "/"), isLocal };
}

const NOT_SENT = ["/.git", `/${WORK_FOLDER}`, "/lost+found", ".DS_Store", "._*", "Thumbs.db", "desktop.ini"].map(
  (name) => `--exclude=${name}`,
);

/** Makes the destination a copy of the output folder, and says what that changed or would change. */
export async function deploy(
  out: string,
  destination: Destination,
  options: { dryRun: boolean; adopt: boolean },
): Promise<Changes> {
  const { address, isLocal } = destination;
  const isNew = isLocal && !existsSync(address);
  const { present, ours } = isNew ? { present: [], ours: new Set<string>() } : await inspect(address);
  const strangers = present.filter((path) => path !== MANIFEST && !ours.has(path) && !isTolerated(path));
  if (strangers.length && !options.adopt) {
    const mend = "add --adopt to replace all that is there (with --dry-run to see what would vanish)";
    throw new Failure(
      error("foreign-files", null, `the destination ${address} ${describeStrangers(strangers)}; ${mend}`),
    );
  }

  const scratch = isNew && options.dryRun ? mkdtempSync(join(tmpdir(), "roampress-")) : undefined;
  if (isNew && !scratch) mkdirSync(dirname(address), { recursive: true });
  const ownWellKnown = [...ours].filter((path) => /^\.well-known\/[\w./-]+$/.test(path));
  try {
    const lines = await withLock(out, () =>
      rsync([
        // Checksums, since a fresh clone gives every file a new time.
        ...[
          "--recursive",
          "--checksum",
          "--compress",
          "--perms",
          "--chmod=Du=rwx,Dgo=rx,Fu=rw,Fgo=r",
          "--itemize-changes",
        ],
        ...["--delay-updates", "--delete-after", "--force", ...NOT_SENT, ...(options.dryRun ? ["--dry-run"] : [])],
        ...ownWellKnown.map((path) => `--filter=R /${path}`),
        ...["--filter=P /.well-known", "--filter=P /.well-known/**", "--", `${out}/`, scratch ?? address],
      ]),
    );
    return changesIn(lines.filter((line) => !line.endsWith(` ${MANIFEST}`)));
  } finally {
    if (scratch) rmSync(scratch, { recursive: true });
  }
}

/** What the destination holds, asked through rsync alone so that an account limited to rsync will do. */
async function inspect(address: string): Promise<{ present: string[]; ours: Set<string> }> {
  const scratch = mkdtempSync(join(tmpdir(), "roampress-"));
  try {
    const emptying = await rsync([
      "--recursive",
      "--dry-run",
      "--delete",
      "--itemize-changes",
      ...NOT_SENT,
      "--",
      `${scratch}/`,
      address,
    ]);
    const present = changesIn(emptying).removed;
    if (!present.includes(MANIFEST)) return { present, ours: new Set() };
    await rsync(["--", address + MANIFEST, `${scratch}/`]);
    return { present, ours: parseManifest(readFileSync(join(scratch, MANIFEST), "utf8")) };
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
