import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Config } from "../config/index.js";
import { DIALECTS } from "../dialects/index.js";
import { readText } from "../files/read-text.js";
import { advice, type Diagnostic } from "../problems.js";
import { Access } from "./access.js";
import { walk } from "./walk.js";

/** A tool's words stand in a note's header, so no more than this is looked at. */
const HEADER_SIZE = 2000;

/** Of the notes, by size, this share must be in a tool's words: one stray note does not make a folder the tool's. */
const PLAINLY = 0.2;

/** The same for words that the tool's own notes often go without. */
const NOW_AND_THEN = 0.05;

/** Works out which tools wrote a notes folder, from their own files and from the notes that it is shown. */
export function dialectDetector({ notes }: Pick<Config, "notes">) {
  const candidates = DIALECTS.flatMap(({ setting, signs }) =>
    setting && signs ? { setting, ...signs, size: 0, sizeByBody: 0, sizeByHabits: 0 } : [],
  );
  let total = 0;
  // The notes folder may be a part of the tool's, such as Logseq's pages/ or Quartz's content/.
  const isThere = (file: string) => [notes, dirname(notes)].some((folder) => existsSync(join(folder, file)));
  return {
    see(text: string): void {
      const header = text.slice(0, HEADER_SIZE);
      total += text.length;
      for (const each of candidates) {
        if (each.header.test(header)) each.size += text.length;
        if (each.body?.test(text)) each.sizeByBody += text.length;
        if (each.habits?.test(header)) each.sizeByHabits += text.length;
      }
    },
    guessed: () =>
      candidates.filter(({ sizeByHabits }) => sizeByHabits > total * PLAINLY).map(({ setting }) => setting),
    found(): string[] {
      const shown = candidates.filter(
        ({ files, owns, size, sizeByBody }) =>
          size > total * PLAINLY || sizeByBody > total * NOW_AND_THEN || files?.some(isThere) || owns?.(notes),
      );
      const settings = shown.map(({ setting }) => setting);
      return shown.filter(({ yieldsTo = "" }) => !settings.includes(yieldsTo)).map(({ setting }) => setting);
    },
  };
}

/** The values for `dialect` that suit the notes folder. */
export function detectDialects(config: Config): string[] {
  const detector = dialectDetector(config);
  for (const { file, source } of walk({ config, access: new Access(config), problems: [], thorough: false })) {
    try {
      if (/\.(?:org|md|markdown)$/i.test(source)) detector.see(readText(file));
    } catch {
      // This is only a hint; a build reports what it cannot read.
    }
  }
  const found = detector.found();
  return found.length ? found : detector.guessed();
}

/** An author who has set `dialect`, even to an empty list, has made a choice. */
export function dialectAdvice(found: string[], { dialect, placeOf }: Config): Diagnostic[] {
  if (!found.length || dialect.length || placeOf("dialect")) return [];
  const value = JSON.stringify(found.length > 1 ? found : found[0]);
  const message = `these notes seem to be written for ${found.join(" and ")}. To have them read that way, set dialect = ${value}, which may publish more and move addresses; dialect = [] ends this advice`;
  return [advice("dialect", null, message)];
}
