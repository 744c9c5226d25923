import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run, scratch } from "./garden.js";

/** Runs a program that must succeed, and returns what it printed. */
export async function must(command, args, options = {}) {
  const { status, stdout, stderr } = await run(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed with ${status}:\n${stdout}${stderr}`);
  return stdout.trim();
}

/** What a fresh clone would hold, with any changes that are not yet committed. */
export async function freshClone() {
  const clone = scratch();
  const tracked = await must("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT });
  for (const name of tracked.split("\0"))
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(clone, name));
  return clone;
}
