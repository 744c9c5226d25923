import type { Outline, Section } from "../../syntax/org/outline.js";

/** A first heading that says nothing but properties. To Logseq, these are the whole page's. */
export function pageBlockOf({ sections: [, first] }: Outline): Section | undefined {
  const heading = first?.heading;
  return heading && !heading.tags.length && !heading.commented && /^(?:$|\S+:: )/.test(heading.title)
    ? first
    : undefined;
}
