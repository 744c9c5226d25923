import { chmodSync, existsSync, lstatSync, readFileSync, renameSync, rmSync, utimesSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import type { Cache } from "../cache/store.js";
import { diskFolding } from "../files/disk.js";
import { stampOf } from "../files/hash.js";
import { bytesOf, type FileContent, type SiteFile, sizeOf, writeContent } from "../files/site-file.js";
import { causeOf, type Diagnostic, error, Failure, problemsOf } from "../problems.js";
import { SEARCH_FOLDER } from "../search/index.js";
import { foldersAbove, makeFolder, removeIfEmpty } from "./folders.js";
import { formatManifest, MANIFEST } from "./manifest.js";
import { Spellings } from "./spelling.js";
import { refuseStrangers, stampOfOutput, survey } from "./survey.js";
import { windowsAdvice } from "./windows.js";

export interface Written {
  written: number;
  removed: number;
}

interface Writing {
  out: string;
  /** A folder from which files can be renamed into `out`. */
  staging: string;
  cache: Cache;
  /** Takes the warnings. */
  problems?: Diagnostic[];
  /** Called when every file is ready and none is yet in place. If it throws, none will be. */
  beforeSwitch(): void;
  /** Called for each file but the search index's. */
  tick?(): void;
}

/**
 * Brings the output folder in line with `files`, in place. Changed files are first all written elsewhere and then
 * renamed in, so a failure leaves the last site whole, and a kill leaves every file either old or new. The `later`
 * files are the search index, which other threads list while this one makes the rest.
 */
export async function writeSite(
  files: SiteFile[],
  later: Promise<SiteFile[]>,
  writing: Writing,
): Promise<Written & { stamp: string }> {
  // Its failure is met when its turn comes.
  later.catch(() => {});
  const { out } = writing;
  writing.problems?.push(...windowsAdvice(files));
  const isNew = !existsSync(out);
  try {
    makeFolder(out);
    const written = await update(inTurn(files, later), writing);
    return { ...written, stamp: stampOfOutput(out) };
  } catch (thrown) {
    if (isNew) removeIfEmpty(out);
    throw writeFailure(out, thrown);
  }
}

export function writeFailure(out: string, thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  return new Failure(error("write", null, `cannot write the site to ${out}: ${causeOf(thrown)}`));
}

async function* inTurn(files: SiteFile[], later: Promise<SiteFile[]>): AsyncIterable<SiteFile> {
  yield* files;
  yield* await later;
}

async function update(files: AsyncIterable<SiteFile>, writing: Writing): Promise<Written> {
  const { out, staging, cache, beforeSwitch, tick } = writing;
  const { ours, strangers, folders, manifest } = survey(out);

  // The ledger spares making and comparing a file that is as the last build left it.
  const ledger = (file: SiteFile) => `${file.key()} ${stampOf(lstatSync(join(out, file.path)))}`;
  const ledgerKey = (file: SiteFile) => `output ${file.path}`;
  // A file that the disk has under another spelling is not the one wanted: it is stale, and this one is new.
  const present = new Set([...ours, ...strangers]);
  const spellings = new Spellings(diskFolding(out), writing.problems ?? []);
  const wanted = new Set<string>();
  const staged = new Map<SiteFile, string>();
  const problems: Diagnostic[] = [];
  for await (const each of files) {
    const file = spellings.place(each);
    if (!file.path.startsWith(`${SEARCH_FOLDER}/`)) tick?.();
    wanted.add(file.path);
    if (ours.has(file.path) && cache.get(ledgerKey(file)) === ledger(file)) continue;
    const content = await make(file, problems);
    if (content === undefined) continue;
    const draft = join(staging, String(staged.size));
    if (stage(content, draft, present.has(file.path) ? join(out, file.path) : undefined)) staged.set(file, draft);
    else cache.set(ledgerKey(file), ledger(file));
  }
  if (problems.length) throw new Failure(...problems);
  // An unlisted file with the very bytes that we would write is ours after all: the manifest was lost.
  const differing = new Set([...staged.keys()].map(({ path }) => path));
  refuseStrangers(
    out,
    strangers.filter((path) => !wanted.has(path) || differing.has(path)),
  );

  // Until the switch is over the manifest lists the old files and the new, so a kill leaves no strangers.
  const [during, after] = [formatManifest([...ours, ...wanted]), formatManifest(wanted)];
  const manifests = [during !== manifest && during, after !== during && after].map((text, at) => {
    const draft = join(staging, `manifest-${at}`);
    if (text) stage(text, draft);
    return () => text && renameSync(draft, join(out, MANIFEST));
  });
  // On a full disk this is the last thing that can fail. A stale file may still stand where a folder is to be.
  const needed = new Set([...staged.keys()].map(({ path }) => posix.dirname(path)));
  const isFile = (path: string) => existsSync(join(out, path)) && lstatSync(join(out, path)).isFile();
  for (const folder of needed) if (![folder, ...foldersAbove(folder)].some(isFile)) makeFolder(join(out, folder));
  beforeSwitch();
  manifests[0]?.();
  const stale = [...ours].filter((path) => !wanted.has(path));
  for (const path of stale) rmSync(join(out, path));
  for (const folder of folders.toReversed()) if (!needed.has(folder)) removeIfEmpty(join(out, folder));
  spellings.respell(out, folders);
  // Pages go last, so that what they refer to is there before them.
  const isPage = ([{ path }]: [SiteFile, string]) => Number(path.endsWith(".html"));
  for (const [file, draft] of [...staged].sort((a, b) => isPage(a) - isPage(b))) {
    if (needed.delete(posix.dirname(file.path))) makeFolder(dirname(join(out, file.path)));
    renameSync(draft, join(out, file.path));
    cache.set(ledgerKey(file), ledger(file));
  }
  manifests[1]?.();
  return { written: staged.size, removed: stale.length };
}

export async function make(file: SiteFile, problems: Diagnostic[]): Promise<FileContent | undefined> {
  try {
    return await file.content();
  } catch (thrown) {
    problems.push(...problemsOf(thrown));
    return undefined;
  }
}

/** Writes `content` to `draft`, unless `target` already has it. */
function stage(content: FileContent, draft: string, target?: string): boolean {
  const old = target !== undefined && existsSync(target) && lstatSync(target);
  const sameSize = old !== false && old.isFile() && old.size === sizeOf(content);
  // Node reads no file of 2 GB or more whole; one so large is copied again.
  if (sameSize && old.size < 2 ** 30 && readFileSync(target).equals(bytesOf(content))) return false;

  writeContent(draft, content);
  // Whatever the author's umask, a web server has to read it.
  chmodSync(draft, 0o644);
  // A plain rsync skips a file whose size and time, in whole seconds, are unchanged.
  if (sameSize && Date.now() < old.mtimeMs + 1000) utimesSync(draft, new Date(), new Date(old.mtimeMs + 1000));
  return true;
}
