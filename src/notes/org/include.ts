import { dirname } from "node:path";
import type { Plugin } from "unified";
import { readText } from "../../files/read-text.js";
import { checkNesting, expansionBudget, LIMITS } from "../../limits.js";
import type { Scope } from "../../privacy/scope.js";
import { excerptOf } from "../../syntax/excerpt.js";
import { joinLines, type Line, linesOf } from "../../syntax/lines.js";
import { type Include, parseInclude, readsAsOrg } from "../../syntax/org/include.js";
import { asInclude, asksForLines, readTransclusion } from "../../syntax/org/transclusion.js";
import { languageIn, readVerse } from "../../syntax/org/units.js";
import type { Node, NodeOf, Root } from "../../syntax/tree.js";
import { findAll, nodeAt, placeOf, visit } from "../../syntax/walk.js";
import { expandShown } from "../expand.js";
import { kindOf } from "../kinds.js";
import type { OrgPassing } from "./passing.js";
import { type Excerpt, publicExcerpt } from "./public-excerpt.js";

type Keyword = NodeOf<"keyword">;

/** The pass that gives each `#+include` the public text that it names, as its children. */
export const expandIncludes: Plugin<[OrgPassing], Root> = (passing) => (tree) => {
  const { file, context, pruning, syntax } = passing;
  const { access } = context;
  const spend = expansionBudget("includes", LIMITS.inclusions);
  /** What each include has brought, by which a loop is known. */
  const brought = new Map<Node, string>();

  function contentOf(request: Include | string, node: Keyword, scope: Scope, above: Node[]): Node[] | string {
    if (typeof request === "string") return request;
    const found = find(request.path, scope.file);
    if ("refused" in found) return found.refused;

    const key = keyOf(found.path, request);
    const chain = [keyOf(file, {}), ...above.flatMap((outer) => brought.get(outer) ?? [])];
    if (readsAsOrg(request) && chain.includes(key)) return "it includes itself, which forms a loop";
    checkNesting(chain.length, placeOf(node, file));
    brought.set(node, key);
    const text = readText(found.path);
    spend(text.length, placeOf(node, file));

    const kind = kindOf(found.path);
    if (kind === "note" && request.between) return "only Org notes can give some of their lines";
    if (!request.block || kind === "note")
      return ofOrg(publicExcerpt(found.path, text, request, scope, passing), request, node, scope);
    const lines = request.between ? linesBetween(text, request) : excerptOf(text, request.search, request.lines);
    if (typeof lines === "string") return lines;
    const hidesNothing = kind !== "fragment" || lines.every(({ text }) => /^\s*(?:#\+\w+:.*)?$/.test(text));
    if (hidesNothing && !readsAsOrg(request)) return [asBlock(lines, request, node, found.path)];
    const whole = { ...request, search: undefined, lines: undefined };
    return ofOrg(publicExcerpt(found.path, joinLines(lines), whole, scope, passing), request, node, scope);
  }

  /** Org text is cut down to its public part. Anything else would be shown as it is. */
  function find(path: string, from: string) {
    const kind = kindOf(path);
    if (kind !== "note" && kind !== "fragment") return access.find(path, false, from);
    const found = access.findSource(path);
    // A fragment has no marks of its own, so where it lies decides.
    return (kind === "fragment" && access.hiddenFrom(path, false, from)) || found;
  }

  function ofOrg(excerpt: Excerpt | string, request: Include, node: Keyword, scope: Scope): Node[] | string {
    if (typeof excerpt === "string") return excerpt;
    if (!readsAsOrg(request)) return [asBlock(excerpt.lines(), request, node, excerpt.file)];
    const { nodes, keywords } = excerpt;
    passing.keywords.push(...keywords.filter(({ name }) => /^(?:macro|link|bibliography|latex_header.*)$/.test(name)));
    shiftHeadlines(nodes, request.minLevel ?? levelOf(scope) + 1);
    ownFootnotes(nodes, `in${brought.size}-`);
    return request.block
      ? [nodeAt(node, { type: "block", name: request.block.name, params: "", children: nodes })]
      : nodes;
  }

  function asBlock(lines: Line[], { block }: Include, node: Keyword, path: string): Node {
    const { name = "", params = "" } = block ?? {};
    const value = lines.map(({ text }) => `${text}\n`).join("");
    if (name === "export") return nodeAt(node, { type: "export", backend: params.toLowerCase(), form: "block", value });
    if (name === "verse") {
      const children = readVerse(
        lines.map((line) => ({ ...line, file: path })),
        syntax,
      );
      return nodeAt(node, { type: "block", name, params, children });
    }
    const language = name === "src" ? languageIn(params) : undefined;
    return nodeAt(node, {
      type: "code",
      name: name === "src" ? name : "example",
      language,
      params,
      value,
      isIncluded: true,
    });
  }

  /** A transclusion is an include where no embed would do: it asks for lines, or gives an element a caption or a name. */
  function transclude(node: Keyword, scope: Scope, above: Node[]): void {
    const transclusion = readTransclusion(node);
    const request = asInclude(transclusion, dirname(scope.file));
    const isDescribed = above.at(-1)?.type === "affiliated" && /^[^*#]/.test(request?.search ?? "");
    if (!request || !(isDescribed || asksForLines(transclusion))) return;
    const content = contentOf(request, node, scope, above);
    if (typeof content !== "string") Object.assign(node, { key: "include", children: content });
    else if (asksForLines(transclusion)) {
      const problem = {
        code: "transclude",
        message: `#+transclude: ${transclusion.link?.url} is left out: ${content}`,
      };
      Object.assign(node, { key: "include", children: [], problem });
    }
  }

  /** The level of the heading that each section has on the page. */
  const levels = new Map<Scope | undefined, number>();
  const levelOf = (scope: Scope) => levels.get(scope) ?? 0;
  let level = 0;

  expandShown(tree, pruning, (node, scope, above) => {
    if (node.type === "headline") level = node.level;
    if (node.type === "headline" || !levels.has(scope)) levels.set(scope, level);
    if (node.type === "keyword" && node.key === "transclude") return transclude(node, scope, above);
    if (node.type !== "keyword" || node.key !== "include" || node.children) return;
    const content = contentOf(parseInclude(node.value, dirname(scope.file)), node, scope, above);
    if (typeof content === "string")
      node.problem = { code: "include", message: `#+include: ${node.value} is left out: ${content}` };
    // The path is not public.
    Object.assign(node, { value: "", children: typeof content === "string" ? [] : content });
  });
};

const keyOf = (path: string, { search, lines }: Partial<Include>) => JSON.stringify([path, search, lines]);

/** As org-transclusion has it, `:lines` counts from the line that is searched for, and `:end` wins over its end. */
function linesBetween(text: string, { between, lines: range }: Include): Line[] | string {
  const { from, until } = between ?? {};
  const all = linesOf(text.replace(/\n$/, ""));
  const find = (words: string, after: number) => all.findIndex((line, at) => at > after && line.text.includes(words));
  const start = !from ? 0 : /^\d+$/.test(from) ? Math.max(Number(from) - 1, 0) : find(from, -1);
  const end = until ? find(until, start) : start + (range?.last ?? Infinity);
  if (start < 0 || end < 0) return `no line of the file has "${start < 0 ? from : until}"`;
  return all.slice(start + (range?.first ?? 1) - 1, end);
}

function shiftHeadlines(nodes: Node[], top: number): void {
  const headlines = findAll(nodes, "headline");
  const shift = top - headlines.reduce((least, { level }) => Math.min(least, level), Infinity);
  for (const headline of headlines) headline.level += shift;
}

/** Keeps the labels that the nodes define apart from their host's. */
function ownFootnotes(nodes: Node[], prefix: string): void {
  const labelled: NodeOf<"footnote" | "footnote.reference">[] = [];
  visit(
    nodes,
    (node) => void ((node.type === "footnote" || node.type === "footnote.reference") && labelled.push(node)),
  );
  const defined = new Set(labelled.filter(({ children }) => children).map(({ label }) => label));
  for (const node of labelled) if (node.label && defined.has(node.label)) node.label = prefix + node.label;
}
