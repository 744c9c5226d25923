import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { text } from "../document/tree.js";
import type { CitedWork } from "../notes/note.js";
import type { Phrase } from "../syntax/work.js";
import type { Context } from "./context.js";

const worksByPage = new WeakMap<Context, Map<string, CitedWork>>();

export const asideKeyOf = ({ key }: CitedWork) => `citation:${key}`;

/** The work that the page cites by this key. */
export function workFor(key: string, context: Context): CitedWork | undefined {
  let works = worksByPage.get(context);
  if (!works) {
    works = new Map(context.text.citations.flatMap((work) => work.citedAs.map((each) => [each, work])));
    worksByPage.set(context, works);
  }
  return works.get(key);
}

export function addToList(work: CitedWork, { draft }: Context): void {
  draft.asides.set(asideKeyOf(work), phrasesToHast([work.lead, ...work.rest]));
}

/** The place for a reference list. `options` are those of `#+print_bibliography`, which may choose among the works. */
export function listSlot(options: string, { text: { citations } }: Context): Element {
  const held = citations.filter(({ lists }) => lists.includes(options));
  const dataWorks = held.length < citations.length ? JSON.stringify(held.map(asideKeyOf)) : undefined;
  return h("span", { dataSlot: "bibliography", dataWorks });
}

export function phrasesToHast(phrases: Phrase[], inLink = false): ElementContent[] {
  return phrases.flatMap((phrase) => {
    if (typeof phrase === "string") return text(phrase);
    const children = phrasesToHast(phrase.children, inLink || phrase.tag === "a");
    if (phrase.tag === "a") return inLink ? children : h("a", { href: phrase.url }, children);
    return h(phrase.tag === "math" ? "span.math-inline" : phrase.tag, children);
  });
}
