// Loaded into the command with --import. Makes the folder FOLDED behave as a Mac's disk does: a name is found whatever
// its letter case and Unicode form, and keeps the spelling that it was made with, even when a file is renamed over it.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { basename, dirname, join, resolve } from "node:path";

const { readdirSync, existsSync } = fs;
const fold = (name) => name.toLowerCase().normalize("NFD");

function onDisk(written) {
  if (typeof written !== "string") return written;
  const path = resolve(written);
  if (!path.startsWith(`${process.env.FOLDED}/`)) return written;
  const folder = onDisk(dirname(path));
  const names = existsSync(`${folder}/.`) ? readdirSync(folder) : [];
  return join(folder, names.find((name) => fold(name) === fold(basename(path))) ?? basename(path));
}

function wrap(owner, name, paths = (path, ...rest) => [onDisk(path), ...rest]) {
  const real = owner[name];
  owner[name] = Object.assign((...args) => real(...paths(...args)), real);
}

wrap(fs.realpathSync, "native");
for (const name of "appendFile chmod exists lstat mkdir open readdir readFile realpath rm rmdir stat utimes writeFile".split(
  " ",
))
  wrap(fs, `${name}Sync`);
wrap(fs, "copyFileSync", (from, to) => [onDisk(from), onDisk(to)]);
// Only a rename of a thing to its own name changes the spelling.
wrap(fs, "renameSync", (from, to) => [
  onDisk(from),
  onDisk(from) === onDisk(to) ? join(onDisk(dirname(to)), basename(to)) : onDisk(to),
]);
syncBuiltinESMExports();
