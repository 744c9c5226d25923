import { warning } from "../../problems.js";
import type { Handlers, Node, NodeOf, Root } from "../../syntax/tree.js";
import { childrenOf, handle, isBlank, mapNodes, nodeAt, placeOf, textAt, visit } from "../../syntax/walk.js";
import type { DialectContext } from "../dialect.js";
import { htmlOfHiccup } from "./hiccup.js";
import { outlineAsLists } from "./lists.js";
import { onlyLogseq } from "./macros.js";
import { isOrgLink, mention, UUID } from "./spans.js";

export interface Translation {
  format: "org" | "markdown";
  file: string;
  /** Whether a block holds the page's own properties, which the theme shows. */
  isHeader(bullet: Node): boolean;
  context: DialectContext;
}

/** What Logseq writes for its own use. */
const BOOKKEEPING = [
  /^(?:(?:custom[-_])?id|collapsed|heading|public|filters|background[-_]\w+|ls-type)$/,
  /^(?:created|updated|last[-_]modified)[-_]at$/,
  /^(?:todo|doing|now|later|done)$/,
  /^(?:query-|card-|hl-|logseq\.|template)/,
];

const BLOCK_REFERENCE = new RegExp(`^${UUID}$`, "i");

const asHtml = (line: string) => (line.trimStart().startsWith("[:") && htmlOfHiccup(line)) || line;

const TRANSLATIONS: Handlers<Translation, Node[] | undefined> = {
  property(node) {
    const isBookkeeping = BOOKKEEPING.some((pattern) => pattern.test(node.key));
    return isBookkeeping ? [] : [textAt(node, node.written.replace("::", ":")), ...node.children];
  },
  export(node) {
    if (node.backend === "hiccup") return [{ ...node, backend: "html", value: htmlOfHiccup(node.value) ?? "" }];
    // Markdown takes the lines after a tag for HTML too, where Logseq goes on to read Hiccup.
    if (node.backend === "html") return [{ ...node, value: node.value.split("\n").map(asHtml).join("\n") }];
    return undefined;
  },
  macro: (node) => (node.isDialects ? node.children : undefined),
  link(node, { format }) {
    if (format !== "org" || node.form !== "bracket" || isOrgLink(node.url)) return undefined;
    const id = BLOCK_REFERENCE.exec(node.url)?.groups?.id;
    return [nodeAt(node, { ...mention(id ? "block" : "page", id ?? node.url), children: node.children })];
  },
  paragraph: (node) => apartFromEmbeds(node),
  block(node, { format, file, context }) {
    if (node.name === "query") {
      const { code, message } = onlyLogseq("this query");
      context.problems.push(warning(code, placeOf(node, file), message));
      return [];
    }
    if (format === "org" || node.name === "quote") return undefined;
    return node.name === "center" || node.name === "verse" ? node.children : [asCallout(node)];
  },
};

export function translate(tree: Root, translation: Translation): void {
  visit(tree.children, (node) => {
    if (node.type !== "bullet" || !translation.isHeader(node)) return;
    node.children = mapNodes(node.children, ({ type }) => (type === "property" ? [] : undefined));
    node.id = undefined;
  });
  tree.children = mapNodes(tree.children, (node) => handle(TRANSLATIONS, node, translation));
  visit([tree], (node) => {
    const hasBullets = childrenOf(node).some(({ type }) => type === "bullet");
    if (hasBullets) Object.assign(node, { children: outlineAsLists(childrenOf(node), translation.format) });
  });

  // A new line in a block is a new line on the page. Org has an option for that.
  if (translation.format === "markdown")
    tree.children = mapNodes(tree.children, (node) =>
      node.type === "newline" ? [nodeAt(node, { type: "break" })] : undefined,
    );
}

/** An embed stands on its own. The lines that properties have left empty go. */
function apartFromEmbeds(paragraph: NodeOf<"paragraph">): Node[] {
  const parts: Node[][] = [[]];
  for (const node of paragraph.children) {
    if (node.type === "mention" && node.kind.startsWith("embed")) parts.push([node], []);
    else if (node.type !== "newline" || parts.at(-1)?.at(-1)?.type !== "newline") parts.at(-1)?.push(node);
  }
  return parts.flatMap((part) => {
    const last = part.findLastIndex((node) => !isBlank(node));
    return last < 0
      ? []
      : {
          ...paragraph,
          children: part.slice(
            part.findIndex((node) => !isBlank(node)),
            last + 1,
          ),
        };
  });
}

function asCallout(block: NodeOf<"block">): Node {
  const marker = nodeAt(block, { type: "paragraph", children: [textAt(block, `[!${block.name}]`)] });
  return { ...block, name: "quote", children: [marker, ...block.children] };
}
