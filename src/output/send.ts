import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Destination, rsyncAddress } from "./destination.js";
import { foldersAbove } from "./folders.js";
import { formatJournal, JOURNAL, type Journal } from "./manifest.js";
import { type Entry, filesSent, listFile, onlyThese, rsync } from "./rsync.js";

export interface Transfer {
  out: string;
  staging: string;
  destination: Destination;
  /** The destination's folders before the transfer. */
  folders: Map<string, Entry>;
}

/** Modes as `ls` writes them. A shared folder lets its group write, and hands that group on to what is made in it. */
const OPEN_TO_ALL = /^rwx.{3}r.[xt]$/;
const SHARED = /^.{3}rws/;

/** Copies `files` of the output folder, and returns those that travelled. It deletes only what is in their way. */
export async function send(transfer: Transfer, files: string[], dryRun = false): Promise<string[]> {
  // rsync sets the mode of each folder that it is given, so it is given none that is fine as it is.
  const needsMode = (folder: string) => !OPEN_TO_ALL.test(transfer.folders.get(folder)?.mode ?? "");
  const folders = [...new Set(files.flatMap(foldersAbove))].filter(needsMode);
  // Checksums, since a fresh clone gives every file a new time.
  const flags = ["--checksum", "--compress", "--itemize-changes", "--delay-updates", "--force"];
  if (dryRun) flags.push("--dry-run");
  return filesSent(await copy(transfer, transfer.out, [...folders, ...files].sort(), flags));
}

/** Tells the destination what is about to be sent and deleted. It makes the destination if there is none. */
export async function openJournal(transfer: Transfer, journal: Journal): Promise<void> {
  const { staging, folders } = transfer;
  writeFileSync(join(staging, JOURNAL), formatJournal(journal));
  chmodSync(join(staging, JOURNAL), 0o644);
  if (folders.has(".")) await copy(transfer, staging, [JOURNAL], ["--checksum"]);
  else {
    const only = ["--recursive", `--include=/${JOURNAL}`, "--exclude=*"];
    await rsync([...only, ...modesFor(transfer), "--", "./", rsyncAddress(transfer.destination)], staging);
  }
}

export const closeJournal = (transfer: Transfer) => remove(transfer, [{ spelling: JOURNAL }]);

/** Deletes these files, and the folders that this leaves empty. Nothing else can go, whenever it came. */
export async function remove(transfer: Transfer, entries: Pick<Entry, "spelling">[]): Promise<void> {
  if (!entries.length) return;
  const { out, staging, destination } = transfer;
  const sendsNothing = ["--existing", "--ignore-existing"];
  const only = [`--include-from=${listFile(staging, onlyThese(entries))}`, "--exclude=*"];
  await rsync(["--recursive", "--delete-after", ...sendsNothing, ...only, "--", "./", rsyncAddress(destination)], out);
}

function copy(transfer: Transfer, from: string, paths: string[], flags: string[]) {
  // After a slash, no name is taken for a comment.
  const lines = paths.map((path) => `/${path}`);
  const only = [`--files-from=${listFile(transfer.staging, lines)}`, "--no-implied-dirs"];
  return rsync([...flags, ...only, ...modesFor(transfer), "--", "./", rsyncAddress(transfer.destination)], from);
}

/** Whatever the umask, a web server has to read the site. In a shared destination, new folders are shared too. */
function modesFor({ folders }: Transfer): string[] {
  const group = SHARED.test(folders.get(".")?.mode ?? "") ? "Dg=rwx,Dg+s" : "Dg=rx,Dg-s";
  return ["--perms", `--chmod=Du=rwx,${group},Do=rx,Fu=rw,Fgo=r`];
}
