import { existsSync, readdirSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import type { Filter, FolderRule, FolderSettings, Inheritance, Omission, SettingsPlace } from "../dialects/dialect.js";
import { DIALECTS } from "../dialects/index.js";
import { isInside } from "../files/paths.js";
import { readText } from "../files/read-text.js";
import { causeOf, warning } from "../problems.js";
import type { Judging } from "./hiding.js";

/** A rule, with the folder that it governs and the file of settings that makes it. */
export type FoundRule = { folder: string; file: string } & (
  | (Omission & { why: string })
  | Inheritance
  | { filters: Filter[] }
);

export interface FoldersContext extends Pick<Judging, "config" | "problems"> {
  /** Learns of each file of settings that counts. */
  consulted: Set<string>;
}

/** Returns a function that gives the rules of a folder and of all above it, outermost first. Each file is read once. */
export function ruleFinder({ config, consulted, problems }: FoldersContext, isHeldBack: SettingsPlace["isHeldBack"]) {
  const known = new Map<string, FoundRule[]>();
  const listings = new Map<string, string[]>();

  function namesIn(folder: string): string[] {
    if (!listings.has(folder)) listings.set(folder, list(folder));
    return listings.get(folder) as string[];
  }

  function filesOf({ name, under = "", onlyInNotes }: FolderSettings, folder: string): string[] {
    if (onlyInNotes && !isInside(folder, config.notes)) return [];
    if (typeof name === "string") return existsSync(join(folder, name)) ? [name] : [];
    return namesIn(join(folder, under))
      .filter((each) => name.test(each))
      .map((each) => posix.join(under, each));
  }

  function read(settings: FolderSettings, tool: string, folder: string, name: string): FoundRule[] {
    const file = join(folder, name);
    const place = { file, folder, config, namesIn, isHeldBack };
    const { yieldsToTag = false, keepsHome, recognises, strongWords } = settings;
    const found = (rule: FolderRule): FoundRule => {
      return { folder, file, yieldsToTag, keepsHome, why: `${tool} leaves it out, by ${name}`, ...rule };
    };
    let text: string | undefined;
    try {
      text = readText(file);
      if (recognises && !recognises(text, place)) return [];
      consulted.add(file);
      return settings.read(text, place).map(found);
    } catch (thrown) {
      if (recognises && text === undefined && !recognises("", place)) return [];
      consulted.add(file);
      const isStrong = !yieldsToTag || (!!strongWords && (text === undefined || strongWords.test(text)));
      const which = isStrong ? "no note is published" : "only the publishing tag publishes a note";
      const message = `this file may hide notes and cannot be read, so ${which} in its folder: ${causeOf(thrown)}`;
      problems.push(warning("settings", { file }, message));
      return [found({ covers: () => true, why: `${name} cannot be read`, yieldsToTag: !isStrong })];
    }
  }

  /** The notes folder may be only a part of the tool's, so the folders above it count as well. */
  function rulesIn(folder: string): FoundRule[] {
    const remembered = known.get(folder);
    if (remembered) return remembered;
    const rules = dirname(folder) === folder ? [] : [...rulesIn(dirname(folder))];
    for (const { name: tool, settings = [] } of DIALECTS)
      for (const each of settings)
        for (const name of filesOf(each, folder)) rules.push(...read(each, tool, folder, name));
    known.set(folder, rules);
    return rules;
  }

  return rulesIn;
}

/** The walk reports a folder of notes that cannot be listed. */
function list(folder: string): string[] {
  try {
    return existsSync(folder) ? readdirSync(folder).sort() : [];
  } catch {
    return [];
  }
}
