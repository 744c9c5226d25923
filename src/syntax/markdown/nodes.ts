import { checkNesting, LIMITS } from "../../limits.js";
import type { Fields, Node, NodeOf, Point } from "../tree.js";
import type { PlacedToken } from "./tokens.js";

/** The text whose tokens are being made into nodes. */
export interface Origin {
  source: string;
  pointAt(offset: number): Point;
  /** The page's file, and that of the text if it is another. */
  page: string;
  file: string | undefined;
  /** The labels whose first definition has been met. */
  defined: Set<string>;
  depth: number;
  inCell?: boolean;
}

type Maker = (token: PlacedToken, origin: Origin) => Fields;

const metaOf = <Meta>(token: PlacedToken) => (token.meta ?? {}) as Partial<Meta>;
const attribute = (token: PlacedToken, name: string) => token.attrs?.find(([key]) => key === name)?.[1]?.toString();

/** A value, and its place if the source has it letter for letter `skip` characters into the token. */
function literal(value: string, { start }: PlacedToken, { source, pointAt }: Origin, skip = 0) {
  return { value, at: source.startsWith(value, start + skip) ? pointAt(start + skip) : undefined };
}

/** The same for a value that starts on the token's second line. */
function below(value: string, token: PlacedToken, origin: Origin) {
  return literal(value, token, origin, origin.source.indexOf("\n", token.start) + 1 - token.start);
}

const emphasis: Maker = (token, origin) => ({
  type: "emphasis",
  tag: (token.tag || token.type) as NodeOf<"emphasis">["tag"],
  children: inside(token, origin),
});

const list: Maker = (token, origin) => {
  const start = attribute(token, "start");
  const ordered = token.type === "ordered_list_open";
  return {
    type: "list",
    ordered,
    start: start === undefined ? undefined : Number(start),
    children: inside(token, origin),
  };
};

const formula =
  (mark: string, display: "inline" | "display"): Maker =>
  (token, origin) => {
    const tex = token.content.slice(mark.length, -mark.length);
    return { type: "latex", display, open: mark, close: mark, ...literal(tex, token, origin, mark.length) };
  };

const html =
  (form: "snippet" | "block"): Maker =>
  (token, origin) => ({ type: "export", backend: "html", form, ...literal(token.content, token, origin) });

const MAKERS: Record<string, Maker> = {
  paragraph_open: (token, origin) => ({ type: "paragraph", isTight: token.hidden, children: inside(token, origin) }),
  heading_open: (token, origin) => ({ type: "headline", level: Number(token.tag[1]), children: inside(token, origin) }),
  blockquote_open: (token, origin) => ({ type: "block", name: "quote", params: "", children: inside(token, origin) }),
  bullet_list_open: list,
  ordered_list_open: list,
  list_item_open: (token, origin) => ({ type: "list.item", children: inside(token, origin) }),
  table_open: (token, origin) => ({ type: "table", children: inside(token, origin) }),
  tr_open: (token, origin) => ({
    type: "table.row",
    isHead: token.children?.[0]?.tag === "th",
    children: inside(token, origin),
  }),
  cell_open: (token, origin) => ({
    type: "table.cell",
    align: token.info || undefined,
    children: inside(token, { ...origin, inCell: true }),
  }),
  hr: () => ({ type: "hr" }),
  fence,
  code_block: (token, origin) => ({
    type: "code",
    name: "indented",
    params: "",
    ...literal(token.content, token, origin),
  }),
  math_block: (token, origin) => ({
    type: "latex",
    display: "block",
    open: "$$",
    close: "$$",
    ...below(token.content, token, origin),
  }),
  html_block: html("block"),
  footnote_definition: (token, origin) => ({
    type: "footnote",
    label: metaOf<{ label: string }>(token).label ?? "",
    children: inside(token, origin),
  }),
  reference_definition(token, { source, defined }) {
    const { label = "" } = metaOf<{ label: string }>(token);
    const isFirst = !defined.has(label);
    defined.add(label);
    return { type: "definition", label: isFirst ? label : "", value: source.slice(token.start, token.end) };
  },

  text: (token, origin) => ({ type: "text", ...literal(token.content, token, origin) }),
  text_special: ({ content, markup }) => ({ type: "entity", value: content, written: markup }),
  softbreak: () => ({ type: "newline" }),
  hardbreak: () => ({ type: "break" }),
  em_open: emphasis,
  strong_open: emphasis,
  pair_open: emphasis,
  sub: emphasis,
  sup: emphasis,
  code_inline(token, origin) {
    const value = origin.inCell ? token.content.replaceAll("\\|", "|") : token.content;
    return { type: "verbatim", ...literal(value, token, origin, token.markup.length) };
  },
  math: formula("$", "inline"),
  display: formula("$$", "display"),
  html_inline: html("snippet"),
  checkbox: ({ content }) => ({ type: "checkbox", checked: content !== "[ ]" }),
  attributes: (token, origin) => ({ type: "attributes", ...literal(token.content, token, origin) }),
  tag: ({ content }) => ({ type: "tag", value: content }),
  footnote: (token, origin) => ({ type: "footnote.reference", written: "", children: inside(token, origin) }),
  footnote_mark: ({ content }) => ({
    type: "footnote.reference",
    label: content.slice(2, -1).toLowerCase(),
    written: content,
  }),
  address: ({ content }) => ({ type: "link", form: "bare", url: content, children: [] }),
  link_open(token, origin) {
    if (token.info === "auto") return { type: "link", form: "bare", url: wordsOf(token), children: [] };
    const url = attribute(token, "href") ?? "";
    return { type: "link", form: "markdown", url, ...titleAndLabel(token), children: inside(token, origin) };
  },
  image: (token) => ({
    type: "image",
    url: attribute(token, "src") ?? "",
    alt: wordsOf(token),
    ...titleAndLabel(token),
  }),
  wikilink(token, origin) {
    const isEmbed = token.content.startsWith("!");
    const labelStart = metaOf<{ inner: number[] }>(token).inner?.[0];
    const value = token.content.slice(isEmbed ? 3 : 2, labelStart ?? -2);
    return { type: "wikilink", value, isEmbed, children: inside(token, origin) };
  },
  extension(token, origin) {
    const { fields } = token.meta as { fields: Fields };
    if (fields.type === "shortcode") return { ...fields, ...literal(fields.value, token, origin) };
    return token.nesting ? Object.assign(fields, { children: inside(token, origin) }) : fields;
  },
};

const titleAndLabel = (token: PlacedToken) => ({
  title: attribute(token, "title"),
  label: metaOf<{ label: string }>(token).label,
});

const wordsOf = ({ children, content, nesting, type }: PlacedToken): string =>
  children?.map(wordsOf).join("") ?? (type.endsWith("break") ? "\n" : nesting ? "" : content);

/** The first word after a fence's marks, unless that is a setting. */
export const languageAfterFence = (params: string) => /^\s*(?!\S*=)([\p{L}\d_+#.-]+)/u.exec(params)?.[1];

function fence(token: PlacedToken, origin: Origin): Fields {
  const { content, info, map } = token;
  // Only a closed fence has two lines more than its text.
  const lineCount = content.replace(/[^\n]$/, "\n").split("\n").length - 1;
  const isUnclosed = (map?.[1] ?? 0) - (map?.[0] ?? 0) !== lineCount + 2;
  const language = languageAfterFence(info);
  return { type: "code", name: "fenced", language, params: info, isUnclosed, ...below(content, token, origin) };
}

/** These only wrap what they hold, or are part of a level that is counted elsewhere. */
const NO_LEVEL = /^(?:inline|thead_open|tbody_open|list_item_open|paragraph_open)$/;

function inside(token: PlacedToken, origin: Origin): Node[] {
  const { depth, file, page, pointAt } = origin;
  if (depth > LIMITS.nesting) checkNesting(depth, { file: file ?? page, ...pointAt(token.start) });
  return nodesOf(token.children ?? [], NO_LEVEL.test(token.type) ? origin : { ...origin, depth: depth + 1 });
}

export function nodesOf(tokens: PlacedToken[], origin: Origin): Node[] {
  const nodes: Node[] = [];
  for (const token of joinTexts(tokens)) {
    const make = MAKERS[token.type];
    if (!make) {
      for (const node of inside(token, origin)) nodes.push(node);
      continue;
    }
    const start = origin.pointAt(token.start);
    const node = make(token, origin) as Node;
    node.position = { start, end: origin.pointAt(token.end) };
    if (origin.file !== undefined) node.file = origin.file;
    nodes.push(node);
  }
  return nodes;
}

/** Marks that paired with nothing are texts of their own. */
function joinTexts(tokens: PlacedToken[]): PlacedToken[] {
  const joined: PlacedToken[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (token.type === "text" && last?.type === "text") {
      last.content += token.content;
      last.end = token.end;
    } else joined.push(token);
  }
  return joined;
}
