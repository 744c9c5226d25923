import type { Outline, Section } from "./outline.js";

/** A first heading that says nothing but properties. To Logseq, these are the whole page's. */
export function pageBlockOf({ sections: [, first] }: Outline): Section | undefined {
  return first?.heading && !first.heading.tags.length && /^(?:$|\S+:: )/.test(first.heading.title) ? first : undefined;
}
