import { posix } from "node:path";
import { warning } from "../../problems.js";
import { SHORTCODE } from "../../syntax/extension.js";
import { exportProperty, valuesOf } from "../../syntax/org/keywords.js";
import type { Handlers, Node, NodeOf, Root } from "../../syntax/tree.js";
import { handle, isBlank, mapNodes, nodeAt, placeOf, textAt, visit } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";
import type { DialectContext, OrgPage } from "../dialect.js";
import { contentFolderOf, refId } from "./address.js";
import { asOrg, BACKENDS } from "./markdown.js";

interface State {
  page: OrgPage;
  context: DialectContext;
  summaries: Node[];
}

/** Puts Org in the place of what the post says to Hugo, and takes its summary out of the text. */
export function translate(tree: Root, page: OrgPage, context: DialectContext): void {
  const state: State = { page, context, summaries: [] };
  tree.children = mapNodes(tree.children, (node) => (node.type === "export" ? unwrapped(node) : undefined));
  visit([tree], (node) => {
    if ("children" in node && node.children?.some(isRef)) node.children = withRefLinks(node.children);
  });
  tree.children = mapNodes(tree.children, (node) => handle(TRANSLATIONS, node, state));

  const summary = state.summaries.findLast((block) => plainWords([block]));
  if (!summary) return;
  const others = tree.children.filter((node) => node.type !== "value" || node.key !== "description");
  tree.children = [nodeAt(summary, { type: "value", key: "description", children: [summary] }), ...others];
}

function unwrapped(node: NodeOf<"export">): Node[] | undefined {
  const { backend, form, children = [] } = node;
  if (!BACKENDS.includes(backend)) return undefined;
  const endsSummary = form === "line" && plainWords(children) === "more";
  return endsSummary ? [nodeAt(node, { type: "keyword", key: "more", value: "" })] : asOrg(children);
}

const REF = /^\{\{[<%]\s*(?:rel)?ref\s+(?:path=)?["`]?([^"`\n]+?)["`]?(?:\s+\w+="[^"\n]*")*\s*[>%]\}\}$/i;
const refIn = (shortcode: string) => REF.exec(shortcode)?.[1];
const isRef = (node: Node) => node.type === "shortcode" && refIn(node.value) !== undefined;

/** An Org link to what Hugo's `ref` would find. */
function linkTo(ref: string, at: Node, children: Node[]): Node {
  const [path = "", anchor] = ref.trim().split("#");
  const url = [path && `id:${refId(path)}`, anchor && `#${anchor}`].filter(Boolean).join("::");
  return nodeAt(at, { type: "link", form: "bracket", url, children: children.every(isBlank) ? [] : trimmed(children) });
}

const trimmed = (nodes: Node[]) =>
  nodes.map((node, at) => {
    if (node.type !== "text") return node;
    const value = at === 0 ? node.value.trimStart() : node.value;
    return { ...node, value: at === nodes.length - 1 ? value.trimEnd() : value };
  });

/** Neither Markdown nor HTML takes a shortcode for an address, so the link around one is still text. */
function withRefLinks(nodes: Node[]): Node[] {
  const done: Node[] = [];
  const rest = nodes.toReversed();
  for (let node = rest.pop(); node; node = rest.pop()) {
    const ref = node.type === "shortcode" ? refIn(node.value) : undefined;
    if (ref === undefined) done.push(node);
    else done.push(linkTo(ref, node, takeMarkdownLabel(done, rest) ?? takeHtmlLabel(done, rest) ?? []));
  }
  return done;
}

/** `[label](REF)`. `done` are the nodes before the shortcode, and `rest` those after it, last first. */
function takeMarkdownLabel(done: Node[], rest: Node[]): Node[] | undefined {
  const [before, after] = [done.at(-1), rest.at(-1)];
  if (before?.type !== "text" || after?.type !== "text" || !before.value.endsWith("](") || after.value[0] !== ")")
    return undefined;
  const first = done.findLastIndex((node) => node.type === "text" && node.value.includes("["));
  if (first < 0) return undefined;
  before.value = before.value.slice(0, -2);
  after.value = after.value.slice(1);
  const opening = done[first] as NodeOf<"text">;
  const bracket = opening.value.lastIndexOf("[");
  const label = [textAt(opening, opening.value.slice(bracket + 1)), ...done.splice(first + 1)];
  opening.value = opening.value.slice(0, bracket);
  return label.filter((node) => node.type !== "text" || node.value);
}

/** `<a href="REF">label</a>` */
function takeHtmlLabel(done: Node[], rest: Node[]): Node[] | undefined {
  const [before, after] = [done.at(-1), rest.at(-1)];
  if (before?.type !== "text" || after?.type !== "text" || !before.value.endsWith('<a href="')) return undefined;
  const [whole, label = ""] = /^">([^<]*)(?:<\/a>)?/.exec(after.value) ?? [];
  if (!whole) return undefined;
  before.value = before.value.slice(0, -'<a href="'.length);
  after.value = after.value.slice(whole.length);
  return [textAt(after, label)];
}

const TRANSLATIONS: Handlers<State, Node[] | undefined> = {
  block(node, { summaries }) {
    if (node.name !== "description") return undefined;
    summaries.push(node);
    return [];
  },
  shortcode: (node, state) => [textAt(node, shown(node.value, node, state))],
  export: inRawText,
  latex: inRawText,
  keyword: inRawText,
  link(node, state) {
    const ref = refIn(node.url) ?? postNamedBy(node.url, state);
    if (ref !== undefined) return [linkTo(ref, node, node.children)];
    return [{ ...node, url: withoutShortcodes(node.url, node, state) }];
  },
};

function postNamedBy(url: string, { page: { outline }, context }: State): string | undefined {
  // ox-hugo makes a `relref` of a link to an Org file, so it finds a post of that name where there is no such file.
  const name = /^(?:file:(?:\.\/)?|\.\/)([^/]+)\.org$/i.exec(url)?.[1];
  if (name) return outline.sections.some((section) => exportProperty(section, "file_name") === name) ? name : undefined;

  // Many people define such a link type in Emacs, to the same end.
  const [, type = "", ref] = /^(hugo|relref):(.+)/.exec(url) ?? [];
  const isAbbreviation = valuesOf(outline.keywords, "link").some((value) => value.split(/\s/, 1)[0] === type);
  return isAbbreviation || type in context.config.linkTypes ? undefined : ref;
}

/** What is left of a shortcode: the text of an escaped one, and otherwise nothing. */
function shown(shortcode: string, at: Node, { page, context }: State): string {
  if (!shortcode.startsWith("{{")) return shortcode;
  const escaped = /^(\{\{[<%])\/\*(.*)\*\/([>%]\}\})$/s.exec(shortcode);
  if (escaped) return escaped.slice(1).join("");
  const [, closes, name = ""] = /^\{\{[<%]\s*(\/?)([\w./-]*)/.exec(shortcode) ?? [];
  const message = `the shortcode ${name} is left out: only Hugo can run it; write Org or HTML instead`;
  if (!closes) context.problems.push(warning("shortcode", placeOf(at, page.outline.file), message));
  return "";
}

const SHORTCODES = new RegExp(SHORTCODE.pattern.source, "g");

/** Raw text can hold no link of Org's, so a `ref` there becomes the address that it most likely has. */
function withoutShortcodes(text: string, at: Node, state: State): string {
  return text.replace(SHORTCODES, (shortcode) => {
    const [path, anchor] = refIn(shortcode)?.split("#") ?? [];
    if (path === undefined) return shown(shortcode, at, state);
    const name = refId(path).slice("post/".length);
    const route = posix.join("/", name.includes("/") ? "" : contentFolderOf(state.page, state.context), name, "/");
    return (path && route) + (anchor ? `#${anchor}` : "");
  });
}

function inRawText(node: NodeOf<"export" | "latex" | "keyword">, state: State): Node[] {
  return [{ ...node, value: withoutShortcodes(node.value, node, state) }];
}
