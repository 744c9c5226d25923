import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { realPath } from "../files/paths.js";
import type { Settings } from "./schema.js";

/** The settings, with the publish.toml above the working directory if the command is run inside a site. */
export function withSiteAbove(given: Settings): Settings {
  if (given.config !== undefined || existsSync("publish.toml") || standsAlone(given)) return given;
  return { ...given, config: configAbove() };
}

/** Such a command needs no publish.toml, and must not publish more, or elsewhere, because one lies above it. */
const standsAlone = ({ notes, tags, all }: Settings) => (tags || all) && (notes || existsSync("notes"));

/** The nearest publish.toml above the working directory. */
export function configAbove(): string | undefined {
  // Where notes/ is a symbolic link, only the shell knows by which way it was entered.
  const entered = process.env.PWD;
  const starts = entered && realPath(entered) === realPath(process.cwd()) ? [entered, process.cwd()] : [process.cwd()];
  return starts
    .flatMap(foldersAbove)
    .map((folder) => join(folder, "publish.toml"))
    .find(isOwnFile);
}

const foldersAbove = (path: string): string[] =>
  dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];

/** The file can name plugins to run, so one that another user left in a shared folder does not count. */
function isOwnFile(path: string): boolean {
  if (!existsSync(path)) return false;
  const stats = statSync(path);
  return stats.isFile() && stats.uid === (process.getuid?.() ?? stats.uid);
}
