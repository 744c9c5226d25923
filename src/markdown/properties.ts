import { readMarkdown } from "../notes/markdown/syntax/index.js";
import type { Context } from "./context.js";
import { toHast } from "./handlers.js";
import { linkEmbeds } from "./paragraphs.js";

/** Sets the aside `property:KEY` for each public property. notes/ has left no markup in a value but its links. */
export function setProperties(context: Context): void {
  const { file, text, draft } = context;
  for (const { key, text: value, line } of text.properties ?? []) {
    const inline = readMarkdown(value).nodes[0]?.children ?? [];
    const children = toHast(inline, { ...context, placeOf: () => ({ file, line, column: 1 }) });
    linkEmbeds({ type: "element", tagName: "em", properties: {}, children }, draft);
    draft.asides.set(`property:${key}`, children);
  }
}
