import { posix } from "node:path";
import { matchSpan } from "../../syntax/extension.js";
import type { Handlers, Node, NodeOf } from "../../syntax/tree.js";
import { nodeAt, pointAfter } from "../../syntax/walk.js";
import { routeOf } from "./address.js";
import { html, paramOf } from "./built-in.js";
import { escapeHtml } from "./escape.js";
import { unguarded } from "./formulas.js";
import { isRef, linkTo, targetOf } from "./references.js";
import { type Running, tellOf } from "./shortcodes.js";
import { AS_ORG_CODE, HIGHLIGHT, HTML_LINK } from "./syntax.js";
import { readTag, TAG, unescaped } from "./tag.js";
import { fillTemplate } from "./templates.js";

// Hugo runs a shortcode wherever it stands: in an address, in a formula, and in HTML.

const TAGS = new RegExp(TAG, "g");
const STARTS_WITH_TAG = new RegExp(`^(${TAG})(.*)`, "s");
const LINK_OR_TAG = new RegExp(`${HTML_LINK}|${TAG}`, "g");

/** What a shortcode stands for where there can be nothing but text. */
function textFor(written: string, at: Node, running: Running): string {
  const { page, format, context } = running;
  const tag = readTag(written);
  if (!tag) return unescaped(written);
  if (tag.role === "closes") return "";
  const filled = fillTemplate({ tag, at, page, format, hasInner: false, innerWords: () => "" }, context);
  const value = filled ?? (tag.name === "param" ? paramOf(tag, page) : undefined);
  if (value !== undefined) return value;
  if (!isRef(tag)) {
    tellOf(tag, at, running);
    return "";
  }
  // No link can be made here, so it is the address that the page most likely has.
  const { path, anchor } = targetOf(tag);
  const whole = posix.join(/^[^.].*\/|^\//.test(path) ? "" : page.folder, path);
  const route = path && routeOf(whole.replace(/(?:\/_?index)?\.(?:md|org)$/, ""), page);
  return anchor ? `${route}#${anchor}` : route;
}

const withText = (text: string, at: Node, running: Running) =>
  text.replace(TAGS, (written) => textFor(written, at, running));

function link(node: NodeOf<"link">, running: Running): Node {
  const [, written = "", rest] = STARTS_WITH_TAG.exec(node.url) ?? [];
  const tag = readTag(written);
  if (tag && isRef(tag)) return linkTo(tag, node, node.children, running.page, rest);
  return { ...node, url: withText(node.url, node, running) };
}

/** Parts raw HTML at each shortcode between its tags, which is then a node like any other. */
function partedHtml(node: NodeOf<"export">, running: Running): Node[] {
  const { value } = node;
  const form = node.form === "snippet" ? "snippet" : "block";
  const nodes: Node[] = [];
  let [raw, done, start] = ["", 0, node.position.start];
  const endRaw = () => raw && nodes.push(html(node, raw, form));

  for (const { 0: written, index, groups } of value.matchAll(LINK_OR_TAG)) {
    if (index < done) continue;
    raw += value.slice(done, index);
    start = pointAfter(start, value.slice(done, index));
    const code = matchSpan([HIGHLIGHT], value, index);
    done = code?.end ?? index + written.length;
    const at = { ...node, position: { start, end: pointAfter(start, value.slice(index, done)) } };
    start = at.position.end;
    if (raw.lastIndexOf("<") > raw.lastIndexOf(">")) {
      raw += escapeHtml(textFor(written, at, running));
      continue;
    }
    endRaw();
    raw = "";
    if (code)
      nodes.push(nodeAt(at, running.format === "org" ? { ...code.fields, ...AS_ORG_CODE } : code.fields) as Node);
    else if (groups?.url) {
      const children = partedHtml({ ...at, form: "snippet", value: groups.inner ?? "" }, running);
      nodes.push(link(nodeAt(at, { type: "link", form: "bracket", url: groups.url, children }), running));
    } else nodes.push(nodeAt(at, { type: "shortcode", value: written }));
  }
  raw += value.slice(done);
  endRaw();
  return nodes;
}

const hasTag = (text: string) => /\{\{[<%]/.test(text);

export const IN_RAW_TEXT: Handlers<Running, Node[] | undefined> = {
  link: (node, running) => (hasTag(node.url) ? [link(node, running)] : undefined),
  image: (node, running) => [
    { ...node, url: withText(node.url, node, running), alt: withText(node.alt, node, running) },
  ],
  latex(node, running) {
    const tex = running.format === "markdown" ? unguarded(node.value, running.page) : node.value;
    return [{ ...node, value: withText(tex, node, running) }];
  },
  export: (node, running) => (hasTag(node.value) ? partedHtml(node, running) : undefined),
  code: (node) => [{ ...node, value: unescaped(node.value) }],
  verbatim: (node) => [{ ...node, value: unescaped(node.value) }],
};
