import type { Anchor, Reference, Target } from "../document/document.js";
import type { Parsed } from "../parse/index.js";
import { type Diagnostic, warning } from "../problems.js";
import type { Node } from "./catalogue.js";

type Label = Extract<Target, { by: "label" }>;

/**
 * Returns a function that finds what a cross-reference names: on its own page, or else on the one public page that has
 * the label, as the chapters of a thesis refer to each other. The anchor's text is what the reference should say.
 */
export function labelFinder(pages: Parsed[], problems: Diagnostic[]) {
  const byPage = new Map<Parsed, Map<string, Anchor>>();
  let everywhere: Map<string, Parsed[]> | undefined;

  function labelsOf(page: Parsed): Map<string, Anchor> {
    const known = byPage.get(page) ?? labelsIn(page.document.anchors);
    byPage.set(page, known);
    return known;
  }

  /** A label that is included elsewhere belongs to the page that it is written on. */
  function pagesWith(label: string): Parsed[] {
    if (!everywhere) {
      everywhere = new Map();
      for (const page of pages)
        for (const name of labelsOf(page).keys()) if (!everywhere.get(name)?.push(page)) everywhere.set(name, [page]);
    }
    const all = everywhere.get(label) ?? [];
    const own = all.filter((page) => !labelsOf(page).get(label)?.included);
    return own.length ? own : all;
  }

  return ({ label, form, optional }: Label, reference: Reference, from: Parsed): Node | undefined => {
    const [page, rival] = labelsOf(from).has(label) ? [from] : pagesWith(label);
    const anchor = page && !rival && labelsOf(page).get(label);
    if (anchor) return { page, anchor: { ...anchor, text: wordsFor(anchor, form) } };
    const why = rival ? "several other pages have that label" : "no public text has that label";
    if (!optional) problems.push(warning("broken-link", reference, `the reference to ${label} leads nowhere: ${why}`));
    return undefined;
  };
}

/** Of two anchors with one label, the first counts. */
export function labelsIn(anchors: Anchor[]): Map<string, Anchor> {
  const labelled = anchors.flatMap((anchor) => {
    const { kind, names, customId } = anchor;
    const labels = kind === "name" || kind === "target" ? names : kind === "heading" && customId ? [customId] : [];
    return labels.map((label): [string, Anchor] => [label, anchor]);
  });
  return new Map(labelled.reverse());
}

function wordsFor({ counted = {}, text }: Anchor, form: Label["form"]): string {
  const { word, number, title } = counted;
  if (form === "title" && title) return title;
  if (!number) return title || word || text;
  return form === "number" || !word ? number : `${word} ${number}`;
}
