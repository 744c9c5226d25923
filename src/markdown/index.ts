import type { ElementContent } from "hast";
import type { Document, ParseOptions } from "../document/document.js";
import { Draft } from "../document/draft.js";
import { finish } from "../document/finish.js";
import { lineOf, raw, text as textNode } from "../document/tree.js";
import { type Node, readMarkdown } from "../notes/markdown/syntax/index.js";
import type { MarkdownText } from "../notes/markdown/text.js";
import type { NoteStart } from "../notes/note.js";
import type { Context } from "./context.js";
import { toHast } from "./handlers.js";
import { settleHeadings } from "./headings.js";
import { setProperties } from "./properties.js";
import { refine } from "./refine.js";

/** Parses one page of Markdown, or of HTML under front matter. */
export async function parseMarkdown({ file }: NoteStart, text: MarkdownText, options: ParseOptions): Promise<Document> {
  const draft = new Draft();
  const start = { file, line: text.lines[0] ?? 1, column: 1 };
  let nodes: ElementContent[];
  if (text.format === "html") {
    nodes = (await import("../document/html.js")).absorbHtml([raw(text.body.trim())], start, draft, options);
  } else {
    const { nodes: read, footnotes, lineStarts } = readMarkdown(text.body, options.markdown);
    const placeOf = ({ line, start }: Node) => ({
      file,
      line: text.lines[line] ?? 1,
      column: start - (lineStarts[line] ?? 0) + 1,
    });
    const context: Context = { file, text, options, draft, placeOf, footnotes, depth: 0 };
    nodes = refine(toHast(read, context), context);
    for (const [key, aside] of draft.asides) draft.asides.set(key, refine(aside, context));
    setProperties(context);
  }
  const body = settleHeadings(nodes, text, draft);
  const title = lineOf(draft.asides.get("title") ?? []);
  draft.asides.set("subtitle", text.subtitle ? [textNode(text.subtitle)] : []);

  const document = await finish(body, draft, start, options);
  // A link to the heading that became the title leads to the page's top, unless another has its name.
  if (body !== nodes)
    document.anchors.unshift({
      id: "",
      kind: "heading",
      names: document.anchors.some(({ text: words }) => words === title) ? [] : [title],
      text: title,
      level: 0,
    });
  return document;
}
