import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Doubt, encodingAdvice, isBeyondAscii, otherExcludes } from "../config/encoding.js";
import type { Config } from "../config/index.js";
import { looksMisread } from "../files/decode.js";
import { portablePath } from "../files/paths.js";
import { type Diagnostic, error, Failure } from "../problems.js";
import { excludeMatcher } from "./exclude.js";

/** Says that publish.toml is not UTF-8, and fails if a wrong guess at its encoding could publish what `exclude` names. */
export function checkConfigEncoding(config: Config, problems: Diagnostic[]): void {
  const risk = config.doubt && config.placeOf("exclude") && riskOf(config, config.doubt);
  if (risk) {
    const message = `this file is not UTF-8, and ${risk}. Save the file as UTF-8`;
    throw new Failure(error("config", config.placeOf("exclude"), message));
  }
  problems.push(...encodingAdvice(config));
}

/** A word or two in an East Asian encoding can be valid UTF-8 by chance. */
const isEastAsian = (path: string) => /[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}]/u.test(path);

function riskOf(config: Config, doubt: Doubt): string | undefined {
  const mayBeMisread = (pattern: string) =>
    isBeyondAscii(pattern) && (doubt.readAs === "guessed" || !isEastAsian(pattern));
  if (doubt.readAs === "declared" || !config.exclude.some(mayBeMisread)) return undefined;
  const isExcluded = excludeMatcher(config);
  const isAtRisk = doubt.readAs === "guessed" ? isBeyondAscii : isEastAsian;
  const roots = [config.notes, ...config.allow, ...config.attachments, join(config.site, "static")];
  const exposed = [...roots.flatMap((root) => pathsFrom(root, isExcluded)), ...config.bibliography].filter(
    (path) => isAtRisk(path) && !isExcluded(path),
  );
  for (const { encoding, exclude } of exposed.length ? otherExcludes(doubt) : []) {
    const path = exposed.find(excludeMatcher({ ...config, exclude }));
    if (path)
      return `if it is ${encoding}, exclude names ${portablePath(config.notes, path)}, which would not be left out`;
  }
  const garbled = doubt.readAs === "guessed" ? config.exclude.find(looksMisread) : undefined;
  return garbled && `the exclude pattern "${garbled}" cannot be read`;
}

/** `path` and all below it, as far as it is not excluded. */
function pathsFrom(path: string, isExcluded: (path: string) => boolean): string[] {
  if (isExcluded(path)) return [];
  try {
    const below = readdirSync(path, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? pathsFrom(join(path, entry.name), isExcluded) : join(path, entry.name),
    );
    return [path, ...below];
  } catch {
    // It is a file, or a folder from which a build can read nothing either.
    return [path];
  }
}
