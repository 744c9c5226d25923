import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { built, note, scratch } from "./garden.js";

export const PLACE = "+48.8584+002.2945/";
export const PICTURE = "-f lavfi -i testsrc=size=64x48:rate=10:duration=1";
export const SOUND = "-f lavfi -i sine=duration=1";

const output = (program, args) => execFileSync(program, args, { encoding: "utf8" });

/** A file's path in a folder that is removed when the test ends. */
export function saved(name, bytes) {
  const path = join(scratch(), name);
  writeFileSync(path, bytes);
  return path;
}

/** The file that ffmpeg makes from `args`, which are split at spaces. */
export function ffmpeg(name, args) {
  const path = join(scratch(), name);
  output("ffmpeg", ["-v", "error", ...args.split(/\s+/).filter(Boolean), path]);
  return readFileSync(path);
}

/** `bytes` after exiftool has written `tags` into them. */
export function tagged(name, bytes, ...tags) {
  const path = saved(name, bytes);
  output("exiftool", ["-q", "-overwrite_original", ...tags, path]);
  return readFileSync(path);
}

/** All that exiftool finds, in timed tracks too. */
export const exiftool = (bytes) => output("exiftool", ["-a", "-u", "-ee", "-n", "--System:all", saved("file", bytes)]);

export const ffprobe = (bytes) =>
  JSON.parse(output("ffprobe", ["-v", "error", "-show_streams", "-show_format", "-of", "json", saved("file", bytes)]));

/** The time and checksum of each packet of picture and sound, still encoded. */
export const packets = (bytes) =>
  output("ffmpeg", [
    "-v",
    "error",
    "-i",
    saved("file", bytes),
    ..."-copyts -map 0:V? -map 0:a? -c copy -f framemd5 -".split(" "),
  ]);

/** Builds a note that links to one file. `copy` is what the site has of it. */
export async function published(name, bytes, link = `[[file:${name}]]`) {
  const site = await built({ "a.org": note("A", link), [name]: bytes });
  return { ...site, copy: site.files()[site.assets[0]?.file] };
}
