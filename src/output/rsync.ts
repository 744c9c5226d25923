import { spawn } from "node:child_process";
import { error, Failure } from "../problems.js";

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

interface Entry {
  path: string;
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
    return { path: pathOf(name), isFolder: kind === "d", mode };
  });
  if (!entries.some(({ path }) => path === ".")) throw unreadable("rsync --list-only did not list the folder");
  return entries;
}

/** The files that `--itemize-changes` says were sent. Not every rsync says which were deleted. */
export function filesSent({ stdout, stderr }: Answer): string[] {
  return [...stdout, ...stderr].flatMap((line) => /^[<>]f\S+ +(.+)$/s.exec(line)?.[1] ?? []).map(pathOf);
}

/** A filter's pattern for exactly this path. A backslash escapes only in a pattern that has a wildcard. */
export const patternOf = (path: string) => `/${/[*?[]/.test(path) ? path.replace(/[*?[\\]/g, "\\$&") : path}`;

/** rsync prints a byte that it finds unprintable as `\#` and three octal digits. */
function pathOf(printed: string): string {
  const bytes = (escapes: string) =>
    escapes
      .split("\\#")
      .slice(1)
      .map((digits) => Number.parseInt(digits, 8));
  return printed
    .replace(/(?:\\#[0-3][0-7]{2})+/g, (escapes) => Buffer.from(bytes(escapes)).toString())
    .replace(/^\.\/(?=.)|\/$/g, "")
    .normalize("NFC");
}
