import type { Plugin } from "unified";
import { checkNesting, expansionBudget, LIMITS } from "../../limits.js";
import { hiddenKeywords, TO_USE_HIDDEN } from "../../privacy/org/hidden-definitions.js";
import type { Line } from "../../syntax/lines.js";
import { readSubstitute } from "../../syntax/org/objects/index.js";
import type { Keyword } from "../../syntax/org/outline.js";
import type { Node, NodeOf, Root } from "../../syntax/tree.js";
import { childrenOf, isBlank, nodeAt, placeOf, visit } from "../../syntax/walk.js";
import { expandShown } from "../expand.js";
import { definitionsIn, lend, type OrgPassing } from "./passing.js";

type Call = NodeOf<"macro">;

/** Org's own macros that a site cannot honour, and why. */
const REFUSED = new Map([
  ["time", "a site does not depend on the clock"],
  ["modification-time", "a site does not depend on file times"],
  ["input-file", "the names of note files are private"],
  ["property", "properties are private"],
]);

/** How often a macro may stand inside itself with other arguments. */
const MOST_RECURSIONS = 20;
/** A template that makes an element, where it starts a line. */
const OPENS_ELEMENT = /^(?:#\+\w+:|\||[-+] )/;

const isCall = (node: Node | undefined): node is Call => node?.type === "macro" && !node.isDialects;

const macrosIn = (keywords: Keyword[]) =>
  definitionsIn(keywords, "macro").map(([name, template]): [string, string] => [name.toLowerCase(), template]);

/** The pass that gives each macro what it expands to, as its children. `builtIn` has `title`, `keyword(NAME)` and the like. */
export const expandMacros: Plugin<[OrgPassing, () => [string, string][]], Root> = (passing, builtIn) => (tree) => {
  const { file, context, part, pruning, syntax, reader } = passing;
  const spend = expansionBudget("macros", LIMITS.macroCalls);
  let templates: Map<string, string> | undefined;
  let hidden: Map<string, { template: string; keyword: Keyword }> | undefined;

  function hiddenDefinitionOf(name: string) {
    hidden ??= new Map(
      hiddenKeywords(part.file.outline, passing.keywords).flatMap((keyword) =>
        macrosIn([keyword]).map(([key, template]) => [key, { template, keyword }] as const),
      ),
    );
    return hidden.get(name);
  }

  function templateOf({ name, args }: Call): string | undefined {
    templates ??= new Map([...builtIn(), ...macrosIn(passing.keywords)]);
    const key = name.toLowerCase();
    const shown = templates.get(key === "keyword" ? `keyword(${argumentsIn(args)[0]?.toLowerCase()})` : key);
    if (shown !== undefined || !context.config.hidden_definitions) return shown;
    const { template, keyword } = hiddenDefinitionOf(key) ?? {};
    if (keyword?.file === file) lend([keyword.line], passing);
    return template;
  }

  function textOf(call: Call): string | { refused: string } {
    const name = call.name.toLowerCase();
    const template = templateOf(call);
    if (template?.startsWith("(eval")) return { refused: "it is Lisp, and nothing in a note is ever run" };
    if (template === undefined && name === "results") return call.args;
    if (template === undefined && name === "keyword") return "";
    if (template === undefined && hiddenDefinitionOf(name)) return { refused: TO_USE_HIDDEN };
    if (template === undefined)
      return { refused: REFUSED.get(name) ?? "no #+macro line in the page's public text defines it" };

    const values = argumentsIn(call.args);
    const valueAt = (index: string) => values[Number(index) - 1] ?? "";
    // Charged before the text is made, since one call can ask for gigabytes.
    const sizes = (template.match(/(?<=\$)\d+/g) ?? []).map((index) => valueAt(index).length);
    spend(
      sizes.reduce((sum, size) => sum + size, template.length),
      placeOf(call, file),
    );
    return template.replace(/\$(\d+)/g, (_, index) => valueAt(index));
  }

  function expand(call: Call, above: Node[]): void {
    const outer = above.filter(isCall);
    checkNesting(outer.length, placeOf(call, file));
    if (call.name.toLowerCase() === "n" && templateOf(call) === undefined) {
      const [name = "", action = ""] = argumentsIn(call.args).map((value) => value.trim());
      call.children = [nodeAt(call, { type: "counter", name, action })];
      return;
    }
    const same = outer.filter(({ name }) => name.toLowerCase() === call.name.toLowerCase());
    const isLoop = same.length > MOST_RECURSIONS || same.some(({ args }) => args === call.args);
    const text = isLoop ? { refused: "it calls itself, which forms a loop" } : textOf(call);
    if (typeof text === "string")
      call.children = readSubstitute(
        text,
        call,
        syntax,
        above.some(({ type }) => type === "link"),
      );
    else call.problem = { code: "macro", message: `the macro {{{${call.name}}}} is left out: ${text.refused}` };
  }

  /** Emacs expands macros before it parses, so one at the start of a line can make an element, most often `#+html:`. */
  function withElements(paragraph: NodeOf<"paragraph">): Node[] {
    const parts: (Node[] | { lines: Line[]; call: Call })[] = [[]];
    const rest = paragraph.children.toReversed();
    let startsLine = true;
    for (let node = rest.pop(); node; node = rest.pop()) {
      const last = parts.at(-1) as (typeof parts)[number];
      const text = startsLine && isCall(node) && OPENS_ELEMENT.test(templateOf(node) ?? "") && textOf(node);
      if (typeof text === "string" && isCall(node)) {
        const line = { text: text + takeRestOfLine(rest), line: node.position.start.line, file: node.file };
        if (Array.isArray(last)) parts.push({ lines: [line], call: node });
        else last.lines.push(line);
        continue;
      }
      if (Array.isArray(last)) last.push(node);
      else parts.push([node]);
      startsLine = node.type === "text" && /\n[ \t]*$/.test(node.value);
    }
    if (parts.length === 1) return [paragraph];
    return parts.flatMap((part) => {
      if (Array.isArray(part)) return part.every(isBlank) ? [] : { ...paragraph, children: withoutLastLineEnd(part) };
      const elements = reader.elements(part.lines);
      visit(elements, (node) => void Object.assign(node, { position: part.call.position, at: undefined }));
      return elements;
    });
  }

  const hasCall = (node: Node): node is NodeOf<"paragraph"> => node.type === "paragraph" && node.children.some(isCall);

  expandShown(tree, pruning, (node, _, above) => {
    if (isCall(node)) expand(node, above);
    const children = childrenOf(node);
    const isMade = above.some(({ position }) => position === node.position && position !== tree.position);
    if (!isMade && children.some(hasCall))
      Object.assign(node, { children: children.flatMap((child) => (hasCall(child) ? withElements(child) : child)) });
  });
};

/** Takes the plain text up to the next line's start from `rest`, which is last first. */
function takeRestOfLine(rest: Node[]): string {
  const next = rest.at(-1);
  if (next?.type !== "text") return "";
  const [, own = "", later = ""] = /^(.*)\n?[ \t]*([\s\S]*)/.exec(next.value) ?? [];
  if (later) Object.assign(next, { value: later, at: undefined });
  else rest.pop();
  return own;
}

function withoutLastLineEnd(nodes: Node[]): Node[] {
  const last = nodes.at(-1);
  return last?.type === "text" ? [...nodes.slice(0, -1), { ...last, value: last.value.trimEnd() }] : nodes;
}

/** Commas separate arguments, unless a backslash escapes them. */
function argumentsIn(written: string): string[] {
  const text = written.replace(/[ \t\n]+/g, " ").trim();
  const marked = text.replace(
    /(?<!\\)(\\*),/g,
    (_, slashes) => "\\".repeat(slashes.length >> 1) + (slashes.length % 2 ? "," : "\0"),
  );
  return marked.split("\0");
}
