import type { Document } from "../document/document.js";
import { Draft } from "../document/draft.js";
import { finish } from "../document/finish.js";
import { lineOf, raw, textOf } from "../document/tree.js";
import type { NoteStart, PublicText } from "../notes/note.js";
import type { Node } from "../syntax/tree.js";
import { findAll, placeOf } from "../syntax/walk.js";
import type { Context, MarkdownOptions } from "./context.js";
import { toHast } from "./handlers.js";
import { settleHeadings } from "./headings.js";
import { linkEmbeds } from "./paragraphs.js";
import { refine } from "./refine.js";

/** Makes a `Document` of one page of Markdown, or of HTML under front matter. */
export async function markdownDocument(
  { file }: NoteStart,
  text: PublicText,
  options: MarkdownOptions,
): Promise<Document> {
  const draft = new Draft();
  const values = text.tree.children.filter((node) => node.type === "value");
  const nodes = text.tree.children.filter(({ type }) => type !== "value");
  const start = { file, line: nodes[0]?.position.start.line ?? 1, column: 1 };
  const footnotes = new Map(findAll(nodes, "footnote").map((definition) => [definition.label, definition]));
  const context: Context = { file, options, draft, footnotes, placeOf: (node) => placeOf(node, file) };

  const whole =
    text.format === "html"
      ? (await import("../document/html.js")).absorbHtml([raw(htmlOf(nodes))], start, draft, options)
      : refine(toHast(nodes, context), context);
  for (const [key, aside] of draft.asides) draft.asides.set(key, refine(aside, context));
  for (const value of values) {
    const children = toHast(value.children, context);
    linkEmbeds({ type: "element", tagName: "em", properties: {}, children }, draft);
    draft.asides.set(value.key, children);
  }

  const written = draft.asides.get("title");
  const body = settleHeadings(whole, written && textOf(written), text.name ?? "", draft);
  const title = lineOf(draft.asides.get("title") ?? []);
  const document = await finish(body, draft, start, options);

  // A link to the heading that became the title leads to the page's top, unless another has its name.
  if (body !== whole) {
    const names = document.anchors.some(({ text: words }) => words === title) ? [] : [title];
    document.anchors.unshift({ id: "", kind: "heading", names, text: title, level: 0 });
  }
  return document;
}

const htmlOf = ([only]: Node[]) => (only?.type === "export" ? only.value.trim() : "");
