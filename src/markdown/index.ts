import type { ElementContent, Root } from "hast";
import type { Nodes } from "mdast";
import remarkBreaks from "remark-breaks";
import remarkGfm from "remark-gfm";
import { remarkHighlightMark } from "remark-highlight-mark";
import remarkParse from "remark-parse";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import type { Document, ParseOptions } from "../document/document.js";
import { Draft } from "../document/draft.js";
import { finish } from "../document/finish.js";
import { lineOf, raw, text as textNode } from "../document/tree.js";
import { checkNesting } from "../limits.js";
import type { MarkdownText } from "../notes/markdown/text.js";
import type { PublicNote } from "../notes/note.js";
import type { Place } from "../problems.js";
import type { Context } from "./context.js";
import { handlersFor } from "./handlers.js";
import { settleHeadings } from "./headings.js";
import { refine } from "./refine.js";
import { dropIdleAutolinks, remarkSpans } from "./syntax.js";

/** What cannot start inside a link's text or an inline footnote. */
const BLOCKS = [
  "blockQuote",
  "list",
  "headingAtx",
  "thematicBreak",
  "setextUnderline",
  "codeFenced",
  "codeIndented",
  "htmlFlow",
  "definition",
];

/** Parses one page of Markdown, or of HTML under front matter. */
export async function parseMarkdown(
  { file }: PublicNote,
  text: MarkdownText,
  options: ParseOptions,
): Promise<Document> {
  const draft = new Draft();
  const start = { file, line: text.lines[0] ?? 1, column: 1 };
  let depth = 0;
  const context: Context = {
    ...{ file, text, options, draft },
    placeOf: ({ position }) => ({
      file,
      line: text.lines[(position?.start.line ?? 1) - 1] ?? 1,
      column: position?.start.column ?? 1,
    }),
    inline(source, where) {
      checkNesting(++depth, where);
      const [first] = toHast(source, { ...context, placeOf: () => where }, BLOCKS);
      depth--;
      return first?.type === "element" && first.tagName === "p" ? first.children : [textNode(source)];
    },
  };

  let nodes: ElementContent[];
  if (text.format === "html") {
    nodes = (await import("../document/html.js")).absorbHtml([raw(text.body.trim())], start, draft, options);
  } else {
    nodes = refine(toHast(text.body, context, []), context);
    for (const [key, aside] of draft.asides) draft.asides.set(key, refine(aside, context));
  }
  const body = settleHeadings(nodes, text, draft);
  const title = lineOf(draft.asides.get("title") ?? []);
  draft.asides.set("subtitle", text.subtitle ? [textNode(text.subtitle)] : []);

  const document = await finish(body, draft, start, options);
  // A link to the heading that became the title leads to the page's top.
  if (body !== nodes && !document.anchors.some(({ text: words }) => words === title))
    document.anchors.unshift({ id: "", kind: "heading", names: [title], text: title, level: 0 });
  return document;
}

function toHast(source: string, context: Context, disabled: string[]): ElementContent[] {
  const { markdown } = context.options;
  const processor = unified()
    .data("micromarkExtensions", [{ disable: { null: disabled } }])
    .use(remarkParse)
    .use(remarkGfm, { singleTilde: !markdown.sub_sup })
    .use(dropIdleAutolinks, source)
    .use(remarkHighlightMark)
    .use(remarkSpans, source, markdown)
    .use(markdown.breaks ? [remarkBreaks] : [])
    .use(remarkRehype, { allowDangerousHtml: true, handlers: handlersFor(source, context) });
  const tree = processor.parse(source);
  checkDepth(tree, 0, context.placeOf);
  return (processor.runSync(tree) as Root).children as ElementContent[];
}

function checkDepth(node: Nodes, depth: number, placeOf: (node: Nodes) => Place): void {
  if (!("children" in node)) return;
  checkNesting(depth, placeOf(node));
  const isLevel = node.type !== "root" && node.type !== "listItem" && node.type !== "paragraph";
  for (const child of node.children) checkDepth(child, depth + Number(isLevel), placeOf);
}
