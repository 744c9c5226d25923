import { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import type { CanvasFile } from "../notes/canvas.js";
import { type Parsed, parseNotes } from "../parse/index.js";
import type { Diagnostic } from "../problems.js";
import { fileFinder } from "./named-file.js";

/** The canvases that public notes name. One that is linked is a page; one that is only embedded is not. */
export async function namedCanvases(
  notes: Parsed[],
  canvases: CanvasFile[],
  { config, problems }: { config: Config; problems: Diagnostic[] },
): Promise<Record<"linked" | "embedded", Parsed[]>> {
  const find = fileFinder(canvases);
  const isLinked = new Map<CanvasFile, boolean>();
  for (const reference of canvases.length ? notes.flatMap(({ document }) => document.references) : []) {
    const canvas = reference && find(reference);
    if (canvas) isLinked.set(canvas, isLinked.get(canvas) || reference.use !== "embed");
  }

  function parseThose(linked: boolean): Promise<Parsed[]> {
    const those = canvases.filter((canvas) => isLinked.get(canvas) === linked);
    for (const canvas of those) problems.push(...canvas.problems);
    // They stay out of the cache, since a card may yet turn out to show nothing, and is then left out with its edges.
    const pages = those.flatMap(({ page }) => page ?? []);
    return parseNotes(pages, { config, problems, cache: new Cache() });
  }
  return { linked: await parseThose(true), embedded: await parseThose(false) };
}
