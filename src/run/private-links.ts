import { existsSync } from "node:fs";
import type { Config } from "../config/index.js";
import type { Reference, Target } from "../document/document.js";
import { compareText } from "../files/paths.js";
import { notesNamedBy } from "../links/private-notes.js";
import type { Resolutions } from "../links/resolve.js";
import type { Selection } from "../notes/index.js";
import { isNoteName } from "../notes/kinds.js";
import { advice, type Diagnostic } from "../problems.js";
import type { WantedReport } from "../public-types.js";

const NAMES_A_NOTE: Target["by"][] = ["id", "title", "path", "name"];

/** The references to other notes and files that lead nowhere. */
export function unresolvedIn(resolutions: Resolutions): Reference[] {
  return [...resolutions]
    .flatMap(([{ document }, resolved]) =>
      document.references.flatMap((each, at) => (resolved[at] ? [] : (each ?? []))),
    )
    .filter(({ target }) => NAMES_A_NOTE.includes(target.by));
}

/** The private notes that `unresolved` lead to, most linked first. */
export function wantedNotes(unresolved: Reference[], selection: Selection, config: Config): WantedReport[] {
  const whole = wholePages(selection);
  const wanted = new Map<string, WantedReport>();
  for (const { note, document } of notesNamedBy(unresolved, config).values()) {
    if (whole.has(note.file)) continue;
    const links = (wanted.get(note.file)?.links ?? 0) + 1;
    wanted.set(note.file, { source: note.source, title: document.title, links });
  }
  return [...wanted.values()].sort((a, b) => b.links - a.links || compareText(a.source, b.source));
}

const wholePages = ({ notes }: Selection) => new Set(notes.flatMap(({ note }) => (note.partial ? [] : note.file)));

/** The links that `private_links` excuses. An embed is never excused, since it leaves a hole in its page. */
export function excusedAmong(unresolved: Reference[], selection: Selection, config: Config): Reference[] {
  if (config.private_links !== "advice") return [];
  const links = unresolved.filter(({ use }) => use !== "embed");
  const named = notesNamedBy(links, config);
  // A note that is excluded or encrypted is never read, so only its path can show that it is there.
  const whole = wholePages(selection);
  const isUnreadNote = (path: string) => isNoteName(path) && !whole.has(path) && existsSync(path);
  return links.filter((link) => named.has(link) || ("paths" in link.target && link.target.paths.some(isUnreadNote)));
}

/** Turns the warning of each excused link into advice. */
export function excusePrivateLinks(
  unresolved: Reference[],
  selection: Selection,
  { config, problems }: { config: Config; problems: Diagnostic[] },
): void {
  const placeOf = ({ file, line, column }: Diagnostic | Reference) => `${line}:${column}:${file}`;
  const excused = new Map<string, Reference[]>();
  for (const link of excusedAmong(unresolved, selection, config))
    excused.set(placeOf(link), [...(excused.get(placeOf(link)) ?? []), link]);

  for (const [at, problem] of problems.entries()) {
    if (problem.code !== "broken-link") continue;
    // The links that one macro makes share a place.
    const link = excused.get(placeOf(problem))?.find(({ written }) => problem.message.includes(` ${written} `));
    if (link) problems[at] = advice("private-link", link, `the link ${link.written} leads to a private note`);
  }
}
