import { readFileSync } from "node:fs";
import { join } from "node:path";
import { diskFolding } from "../files/disk.js";
import { bytesOf, type SiteFile } from "../files/site-file.js";
import type { Diagnostic } from "../problems.js";
import { SEARCH_FOLDER } from "../search/index.js";
import { Spellings } from "./spelling.js";
import { refuseStrangers, survey } from "./survey.js";
import { windowsAdvice } from "./windows.js";
import { make } from "./write.js";

export interface Changes {
  added: string[];
  changed: string[];
  removed: string[];
}

/** The search index is not built for a comparison. */
const isCompared = (path: string) => !path.startsWith(`${SEARCH_FOLDER}/`);

/** What a build would do to the output folder. Every file is made, to find its problems, and none is written. */
export async function compareSite(files: SiteFile[], out: string, problems: Diagnostic[]): Promise<Changes> {
  const { ours, strangers } = survey(out);
  const changes: Changes = { added: [], changed: [], removed: [] };
  const same = new Set<string>();
  problems.push(...windowsAdvice(files));
  const spellings = new Spellings(diskFolding(out), problems);
  for (const file of files.map((each) => spellings.place(each))) {
    const exists = ours.delete(file.path) || strangers.includes(file.path);
    // A costly file is named by its content.
    const content = file.costly ? undefined : await make(file, problems);
    const bytes = content === undefined ? undefined : bytesOf(content);
    if (!exists) changes.added.push(file.path);
    else if (bytes !== undefined && !readFileSync(join(out, file.path)).equals(bytes)) changes.changed.push(file.path);
    else same.add(file.path);
  }
  refuseStrangers(
    out,
    strangers.filter((path) => !same.has(path) && isCompared(path)),
  );
  changes.removed = [...ours].filter(isCompared);
  return changes;
}
