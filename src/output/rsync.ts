import { spawn } from "node:child_process";
import { error, Failure } from "../problems.js";

/** Runs rsync, with no shell, and returns the lines that it prints. */
export function rsync(args: string[]): Promise<string[]> {
  return new Promise((resolve, reject) => {
    // ssh asks for a password on the terminal itself, whatever its standard input is.
    const child = spawn("rsync", ["--8-bit-output", ...args], { stdio: ["ignore", "pipe", "pipe"] });
    const output: Buffer[] = [];
    const complaints: Buffer[] = [];
    child.stdout.on("data", (chunk) => output.push(chunk));
    child.stderr.on("data", (chunk) => complaints.push(chunk));
    const fail = (message: string) => reject(new Failure(error("deploy", null, message)));
    child.on("error", (thrown: NodeJS.ErrnoException) =>
      fail(thrown.code === "ENOENT" ? "deploying needs rsync; install it" : `cannot run rsync: ${thrown.message}`),
    );
    child.on("close", (status) => {
      if (status === 0) resolve(Buffer.concat(output).toString().split("\n"));
      else
        fail(
          `rsync failed with status ${status}: ${Buffer.concat(complaints).toString().trim().split(/\s*\n/).join("; ")}`,
        );
    });
  });
}

export interface Changes {
  added: string[];
  changed: string[];
  removed: string[];
}

/** Reads the files, not the folders, out of `--itemize-changes`. */
export function changesIn(lines: string[]): Changes {
  const changes: Changes = { added: [], changed: [], removed: [] };
  for (const line of lines) {
    const [, flags, path] = /^(\*deleting|[<>]f\S+) +(.*[^/])$/.exec(line) ?? [];
    if (flags && path)
      changes[flags === "*deleting" ? "removed" : flags.includes("+++") ? "added" : "changed"].push(path);
  }
  for (const paths of Object.values(changes)) paths.sort();
  return changes;
}
