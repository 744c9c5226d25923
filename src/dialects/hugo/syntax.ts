import { type ElementRow, type Extension, matchSpan, type SpanRow } from "../../syntax/extension.js";
import { dedent, joinLines, placeOfLines } from "../../syntax/lines.js";
import type { Node } from "../../syntax/tree.js";
import { readTag, TAG } from "./tag.js";

const OPENS_CODE = String.raw`\{\{[<%]\s*highlight\s[^{}]{0,500}?[>%]\}\}`;
const CLOSES_CODE = String.raw`\{\{[<%]\s*\/\s*highlight\s*[>%]\}\}`;

/** Any other shortcode in it may be one that hides text, so the whole is then read as prose. */
const CODE = new RegExp(String.raw`(${OPENS_CODE})((?:(?!\{\{[<%](?!\/\*))[\s\S])*)${CLOSES_CODE}`, "y");

/** What stands between the tags of `highlight` is code. */
export const HIGHLIGHT: SpanRow = {
  starts: "{",
  pattern: CODE,
  node([, opening = "", inner = ""]) {
    const { 0: language, 1: params = "" } = readTag(opening)?.args ?? {};
    const lines = inner.replace(/^[ \t]*\n|\s+$/g, "").split("\n");
    const value = `${dedent(lines).join("\n")}\n`;
    // Hugo parts the options by commas, and a list of lines by spaces.
    const quoted = params.replace(/hl_lines=([\d -]+)/, 'hl_lines="$1"').replace(/,(?=\s*[a-z])/gi, " ");
    return { type: "code", name: "fenced", language: /^[\w+#.-]+/.exec(language ?? "")?.[0], params: quoted, value };
  },
};

const INLINE_HIGHLIGHT: SpanRow = {
  starts: "{",
  pattern: CODE,
  node: (match) => (match[2]?.includes("\n") ? HIGHLIGHT.node(match) : { type: "verbatim", value: match[2] ?? "" }),
};

/** Hugo reads its tags before the Markdown, so a backtick in one is no code. */
const SHORTCODE: SpanRow = {
  starts: "{",
  pattern: new RegExp(TAG, "y"),
  node: ([value]) => ({ type: "shortcode", value }),
};

/** A line of a long tag could start a quote or a list, and a closing tag would go on with the list or table above it. */
const SHORTCODE_LINES: SpanRow = {
  ...SHORTCODE,
  node([value]) {
    const isApart = value.includes("\n") || readTag(value)?.role === "closes";
    return isApart ? { type: "shortcode", value } : undefined;
  },
};

const IN_HTML_TAG = String.raw`(?:[^<>{\x60]|\{(?!\{[<%]))`;
const TAG_IN_HTML = String.raw`\{\{[<%][^<>{}\x60]{0,500}[>%]\}\}`;

/** A link in HTML whose address is a shortcode. */
export const HTML_LINK = String.raw`<a\s${IN_HTML_TAG}{0,200}?href=["'](?<url>${TAG_IN_HTML}[^"'<>]{0,200})["'][^<>]{0,200}>(?<inner>(?:(?!<\/?a\b)[^\x60]){0,2000})<\/a>`;

const LINK: SpanRow = {
  starts: "<",
  pattern: new RegExp(HTML_LINK, "dy"),
  node: ({ 0: whole, groups }) =>
    // What else the tag holds is not kept, so it must hold no mark that hides.
    /<!--|%%|\{[%:]/.test(whole.replaceAll("{{%", ""))
      ? undefined
      : { type: "link", form: "markdown", url: groups?.url ?? "", children: [] },
};

/** The quotes inside a shortcode would keep Markdown from seeing the HTML around it. */
const HTML_TAG: SpanRow = {
  starts: "<",
  pattern: new RegExp(
    String.raw`<[a-z][\w-]*\s${IN_HTML_TAG}{0,500}(?:${TAG_IN_HTML}${IN_HTML_TAG}{0,500}){1,9}>`,
    "iy",
  ),
  node: ([value]) => ({ type: "export", backend: "html", form: "snippet", value }),
};

const ATTRIBUTE = String.raw`(?:[.#][\p{L}\p{N}_:.-]+|[\w-]+=(?:"[^"\n\x60{}]*"|[\w-]+))`;

/** `{#id .class key="value"}`, at the end of a line. */
const ATTRIBUTES: SpanRow = {
  starts: "{",
  pattern: new RegExp(String.raw`\{ *${ATTRIBUTE}(?:[ ,]+${ATTRIBUTE}){0,20} *\}(?= *$)`, "muy"),
  node: ([value]) => ({ type: "attributes", value }),
};

/** `\(x^2\)` and `\[x^2\]`, which are escaped brackets unless they hold a sign of TeX or their backslashes are doubled. */
const FORMULA: SpanRow = {
  starts: "\\",
  pattern: /(\\\\?)(?:\(([^`]{1,2000}?)\1\)|\[([^`]{1,5000}?)\1\])/y,
  node([, backslashes, inline, display]) {
    const value = inline ?? display ?? "";
    const hasTex = /\\[a-z]{2}|[\w)}][_^][\d{]|[\w)}]\^\w|^\s*[a-z]\s*=/i.test(value) && !/\\[_*]/.test(value);
    const isDoubled = backslashes === "\\\\";
    if (!(hasTex || isDoubled) || value.includes(":\\")) return undefined;
    const [open, close] = inline ? ["\\(", "\\)"] : ["\\[", "\\]"];
    return { type: "latex", display: inline ? "inline" : "display", open, close, value };
  },
};

export const MARKDOWN_SYNTAX: Extension = {
  spans: [INLINE_HIGHLIGHT, SHORTCODE, LINK, HTML_TAG, ATTRIBUTES, FORMULA],
  blocks: [HIGHLIGHT, SHORTCODE_LINES],
  address: new RegExp(String.raw`[^\s()<>{\x60]{0,500}(?:${TAG_IN_HTML}[^\s()<>{\x60]{0,500}){1,9}`, "y"),
};

/** Code that has none of Org's switches or escapes. */
export const AS_ORG_CODE = { name: "src", params: "", isIncluded: true } as const;

const ORG_HIGHLIGHT: ElementRow = {
  opens: new RegExp(String.raw`^\s*${OPENS_CODE}`),
  read(lines, at) {
    const closes = new RegExp(String.raw`${CLOSES_CODE}\s*$`);
    const last = lines.findIndex(({ text }, index) => index >= at && closes.test(text));
    const own = lines.slice(at, last + 1);
    const text = joinLines(own).trim();
    const found = matchSpan([HIGHLIGHT], text, 0);
    if (!own[0] || found?.end !== text.length) return undefined;
    // Org's comments, drawers and blocks hide text here as anywhere.
    if (own.some((line) => /^\s*(?:#\+|# |:[\w-]+:)|@@\w+:/.test(line.text))) return undefined;
    const code = { ...found.fields, ...AS_ORG_CODE, ...placeOfLines(own[0], own.at(-1)) };
    return { nodes: [code as Node], last };
  },
};

export const ORG_SYNTAX: Extension = { elements: [ORG_HIGHLIGHT] };
