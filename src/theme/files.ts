import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../config/index.js";
import { hashBytes, hashOf } from "../files/hash.js";
import { PACKAGE_ROOT } from "../package.js";
import type { Diagnostic } from "../problems.js";
import { filesIn } from "./folder.js";

export interface ThemeFile {
  file: string;
  bytes: Buffer;
  /** Whether it is the site's, and not the built-in theme's. */
  own: boolean;
}

/** The built-in templates/ with the site's own laid over it, file by file. */
export interface Theme {
  files: Map<string, ThemeFile>;
  templatesHash: string;
  assetsHash: string;
}

export const BUILT_IN_THEME = join(PACKAGE_ROOT, "templates");

export function readTheme(config: Pick<Config, "site">, problems: Diagnostic[]): Theme {
  const files = new Map<string, ThemeFile>();
  for (const folder of new Set([BUILT_IN_THEME, join(config.site, "templates")])) {
    for (const [name, file] of filesIn(folder, problems))
      files.set(name, { file, bytes: readFileSync(file), own: folder !== BUILT_IN_THEME });
  }
  const hashWhere = (test: (name: string) => boolean) =>
    hashOf([...files].filter(([name]) => test(name)).map(([name, { bytes }]) => [name, hashBytes(bytes)]));
  return { files, templatesHash: hashWhere(() => true), assetsHash: hashWhere((name) => name.startsWith("assets/")) };
}
