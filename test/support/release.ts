import { execFileSync, spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, scratch } from "./garden.js";

/** Whether this copy of the project has a commit. An archive or a shallow clone lacks it. */
export const hasCommit = (commit) =>
  spawnSync("git", ["cat-file", "-e", `${commit}^{commit}`], { cwd: ROOT }).status === 0;

/** The library of an earlier release, built from the project's history with today's packages. */
export async function libraryOf(commit) {
  const folder = scratch();
  const archive = join(folder, "release.tar");
  execFileSync("git", ["archive", "--output", archive, commit], { cwd: ROOT });
  execFileSync("tar", ["-xf", archive], { cwd: folder });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  execFileSync(process.execPath, ["scripts/build.js"], { cwd: folder });
  return import(pathToFileURL(join(folder, "dist/index.js")).href);
}
