import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { error, Failure } from "../problems.js";
import { rsyncFolder } from "./address.js";
import { foldersAbove } from "./folders.js";

/** How a run of rsync ended, and the lines that it printed. */
export interface Answer {
  status: number | null;
  stdout: string[];
  stderr: string[];
}

const deployFailure = (message: string) => new Failure(error("deploy", null, message));

/** Runs rsync, with no shell. */
export function tryRsync(args: string[], cwd?: string): Promise<Answer> {
  return new Promise((resolve, reject) => {
    // ssh asks for a password on the terminal itself, whatever its standard input is.
    const child = spawn("rsync", ["--8-bit-output", ...args], { cwd, stdio: ["ignore", "pipe", "pipe"] });
    const output: Buffer[] = [];
    const complaints: Buffer[] = [];
    child.stdout.on("data", (chunk) => output.push(chunk));
    child.stderr.on("data", (chunk) => complaints.push(chunk));
    child.on("error", ({ code, message }: NodeJS.ErrnoException) =>
      reject(deployFailure(code === "ENOENT" ? "deploying needs rsync; install it" : `cannot run rsync: ${message}`)),
    );
    const linesOf = (chunks: Buffer[]) => Buffer.concat(chunks).toString().split(/\r?\n/).filter(Boolean);
    child.on("close", (status) => resolve({ status, stdout: linesOf(output), stderr: linesOf(complaints) }));
  });
}

export const failureOf = ({ status, stderr }: Answer) =>
  deployFailure(`rsync failed with status ${status}: ${stderr.map((line) => line.trim()).join("; ")}`);

/** Runs rsync, which must succeed. */
export async function rsync(args: string[], cwd?: string): Promise<Answer> {
  const answer = await tryRsync(args, cwd);
  if (answer.status !== 0) throw failureOf(answer);
  return answer;
}

export interface Entry {
  /** With its accents composed, as the site's paths are. */
  path: string;
  /** The path as the destination has it. */
  spelling: string;
  isFolder: boolean;
  /** As `ls` writes it, such as `rwxr-xr-x`. */
  mode: string;
}

/** Mode, size, time and name. The size is grouped as the locale has it, and openrsync leaves a size of 0 blank. */
const ENTRY = /^([-a-z])([-rwxsStT]{9})\S? [^/]*?\d+\/\d\d\/\d\d \d\d:\d\d:\d\d (.+)$/s;

/** What an rsync may print around a listing. */
const CHATTER = /^(?:receiving (?:incremental )?file list|Transfer starting:|sent \d|total size is )/;

/**
 * Reads the answer to `--list-only`. Even an empty folder lists itself, as `.`, so silence is never taken for
 * emptiness: an answer without that line, or with one that may stand for a file and cannot be read, is refused.
 */
export function entriesIn({ stdout, stderr }: Answer, address: string): Entry[] {
  // openrsync prints some of its output on stderr, where ssh has its say too.
  const lines = [...stdout.filter((line) => !CHATTER.test(line)), ...stderr.filter((line) => ENTRY.test(line))];
  const unreadable = (why: string) =>
    deployFailure(
      `cannot tell what ${address} holds, so nothing was sent: ${why}. Install rsync 3, and put it first in PATH`,
    );
  const entries = lines.map((line) => {
    const [, kind, mode = "", name] = ENTRY.exec(line) ?? [];
    if (!name) throw unreadable(`rsync --list-only printed "${line}"`);
    const spelling = spellingOf(name);
    return { path: spelling.normalize("NFC"), spelling, isFolder: kind === "d", mode };
  });
  if (!entries.some(({ path }) => path === ".")) throw unreadable("rsync --list-only did not list the folder");
  return entries;
}

/** The files that `--itemize-changes` says were sent. Not every rsync says which were deleted. */
export function filesSent({ stdout, stderr }: Answer): string[] {
  const names = [...stdout, ...stderr].flatMap((line) => /^[<>]f\S+ +(.+)$/s.exec(line)?.[1] ?? []);
  return names.map((name) => spellingOf(name).normalize("NFC"));
}

/** Writes a list that may be too long for a command line, over the last one. Returns its path as rsync takes it. */
export function listFile(staging: string, lines: string[]): string {
  writeFileSync(join(staging, "list"), `${lines.join("\n")}\n`);
  return `${rsyncFolder(staging)}list`;
}

/** The patterns that let rsync reach these entries. */
export function onlyThese(entries: Pick<Entry, "spelling">[]): string[] {
  const folders = new Set(entries.flatMap(({ spelling }) => foldersAbove(spelling)));
  return [
    ...[...folders].map((folder) => `${patternOf(folder)}/`),
    ...entries.map(({ spelling }) => patternOf(spelling)),
  ];
}

/** A backslash escapes only in a pattern that has a wildcard. One stands for a line end, or a byte that is not UTF-8. */
function patternOf(path: string): string {
  if (!/[*?[\n\r\ufffd]/.test(path)) return `/${path}`;
  const escaped = path.replace(/[*?[\\]/g, "\\$&");
  return `/${escaped.replace(/[\n\r]/g, "?").replace(/\ufffd+/g, "?*")}`;
}

/** rsync prints a byte that it finds unprintable as `\#` and three octal digits. */
function spellingOf(printed: string): string {
  const bytes = (escapes: string) =>
    escapes
      .split("\\#")
      .slice(1)
      .map((digits) => Number.parseInt(digits, 8));
  return printed
    .replace(/(?:\\#[0-3][0-7]{2})+/g, (escapes) => Buffer.from(bytes(escapes)).toString())
    .replace(/^\.\/(?=.)|\/$/g, "");
}
