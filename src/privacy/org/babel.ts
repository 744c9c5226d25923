import { parseInclude } from "../../syntax/org/include.js";
import type { Outline, Placement } from "../../syntax/org/outline.js";
import { asInclude, readTransclusion } from "../../syntax/org/transclusion.js";
import { languageIn } from "../../syntax/org/units.js";
import type { Node, NodeOf, Position } from "../../syntax/tree.js";
import { childrenOf } from "../../syntax/walk.js";
import { cutMatches } from "../parts.js";
import type { OrgScope, Scope } from "../scope.js";
import { isHidingShortcode } from "./blocks.js";
import { argumentOf, type Code, exportsOf, isFrontMatter, scannedCode } from "./header-arguments.js";

const CODE = "its :exports leaves out the code";
const RESULTS = "the :exports of their code leaves out these results";

/** An element, with the keywords above it. `whole` is the two together. */
interface Described {
  whole: Node;
  element: Node;
  keywords: NodeOf<"keyword">[];
}

const HOLDS_ELEMENTS = /^(?:block|drawer|list|list\.item|footnote|bullet)$/;
/** Raw results are lines of any of these, up to a blank one. */
const IN_RAW_RESULTS = /^(?:paragraph|list|table|table\.el|hr|latex|footnote)$/;
const mayBeRaw = (node: Node) => IN_RAW_RESULTS.test(node.type) || (node.type === "block" && !!node.isLatex);

/** Every element of a section, in the order of its lines. */
function elementsIn(nodes: Node[], found: Described[] = []): Described[] {
  for (const whole of nodes) {
    const parts = whole.type === "affiliated" ? whole.children : [whole];
    const element = parts.at(-1) as Node;
    found.push({ whole, element, keywords: parts.slice(0, -1) as NodeOf<"keyword">[] });
    if (HOLDS_ELEMENTS.test(element.type)) elementsIn(childrenOf(element), found);
  }
  return found;
}

/** Records what `:exports` withholds of a section's code and results. */
export function judgeBabel(section: Node, scope: OrgScope, backends: string[]): void {
  let withholdsResults = false;
  /** A block with no end may run on to its results. */
  let isInOpenCode = false;
  /** The last line of the results that are being left out. */
  let hiddenTo = -1;
  let isRaw = false;
  let lack: string | undefined;

  const elements = elementsIn(childrenOf(section));
  for (const [at, described] of elements.entries()) {
    const { whole, element } = described;
    const { start, end } = whole.position;
    const goesOnAsResults = isRaw && start.line === hiddenTo + 1 && (mayBeRaw(whole) || isFixedWidth(whole));
    if (lack || start.line <= hiddenTo || goesOnAsResults) {
      scope.withheld.set(whole, lack ?? RESULTS);
      hiddenTo = Math.max(hiddenTo, end.line);
      continue;
    }

    const results = resultsKeywordOf(described);
    if (results && (withholdsResults || isWithheldName(results.value, scope.outline))) {
      scope.withheld.set(whole, RESULTS);
      [hiddenTo, isRaw] = [end.line, mayBeRaw(element) && element.type !== "table"];
      if (element.type === "block.begin") lack = RESULTS;
      withholdsResults = false;
      continue;
    }

    const code = codeOf(described, scope);
    const shown = code && exportsOfElement(element, code);
    const why = code && isFrontMatter(code) ? "it is ox-hugo's front matter" : shown?.code === false && CODE;
    const hole = code && shown?.results && !hasResults(elements, at, scope.outline) ? holeOf(code) : undefined;
    if (hole && !why) element.problem ??= { code: hole.code, message: hole.why };
    if (element.type === "block.begin" && (why || isUnshown(element, scope, backends))) {
      const { name } = element;
      lack = `#+begin_${name} has no #+end_${name} of its own before the next heading, so the text that it may hold is left out`;
      scope.withheld.set(whole, { code: "unclosed", why: lack });
    } else if (why) scope.withheld.set(whole, hole ?? why);
    else if (code && argumentOf("noweb", code).includes("strip-export")) scope.stripped.add(element);

    if (shown) [withholdsResults, isInOpenCode] = [!shown.results, element.type === "block.begin"];
    else if (results || !(isInOpenCode || element.type === "comment" || element.type === "keyword"))
      withholdsResults = false;
  }
}

const resultsKeywordOf = ({ keywords, element }: Described) =>
  [...keywords, element].find(
    (node): node is NodeOf<"keyword"> => node.type === "keyword" && /^results?$/.test(node.key),
  );

/** Whether results are stored for the code at `at`: below it, or anywhere under its name. */
function hasResults(elements: Described[], at: number, outline: Outline): boolean {
  const name = elements[at]?.keywords.findLast(({ key }) => key === "name")?.value;
  if (name && outline.keywords.some((keyword) => keyword.name === "results" && keyword.value === name)) return true;
  let next = at + 1;
  while (elements[next]?.whole.type === "comment") next++;
  return next < elements.length && resultsKeywordOf(elements[next] as Described) !== undefined;
}

/** What the author is told of code whose results Emacs would make during the export. */
function holeOf(code: Code): { code: string; why: string } | undefined {
  const discards = /:results\s[^:]*\b(?:none|silent|discard)\b/.test([code.own, ...(code.headers ?? [])].join(" "));
  if (discards || argumentOf("results", code).some((value) => value === "none" || value === "silent")) return undefined;
  const why =
    "the result of this code is not shown: none is stored, and no code is ever run; run it in Emacs, and save";
  // Code that writes no file may be there for its effects alone.
  return { code: argumentOf("file", code).some(Boolean) ? "missing-file" : "unsupported", why };
}

const isFixedWidth = (node: Node) => node.type === "code" && node.name === "fixed-width";

const isUnshown = ({ name, params }: NodeOf<"block.begin">, { paired }: OrgScope, backends: string[]) =>
  name === "export" ? !backends.includes(params.toLowerCase()) : isHidingShortcode(name, paired);

/** The element as Babel sees it, if it is a source block, a call, or a file that is included as source. */
function codeOf({ element, keywords }: Described, { outline, section }: Placement): Code | undefined {
  const headers = keywords.filter(({ key }) => key.startsWith("header")).map(({ value }) => value);
  const code = (line: string, language = languageIn(line) ?? "") => ({
    language,
    own: line,
    headers,
    section,
    outline,
  });
  if (element.type === "code" && element.name === "src") return code(element.args?.value ?? "", element.language ?? "");
  if (element.type === "block.begin" && element.name === "src") return code(element.params);
  if (element.type !== "keyword") return undefined;
  if (element.key === "call") return code(element.value, "");
  const transcluded = element.key === "transclude" ? asInclude(readTransclusion(element), "/") : undefined;
  const request = element.key === "include" ? parseInclude(element.value, "/") : transcluded;
  return typeof request === "object" && request.block?.name === "src" ? code(request.block.line) : undefined;
}

function exportsOfElement(element: Node, code: Code) {
  if (element.type !== "keyword") return exportsOf(code, false);
  if (element.key === "call") return { ...exportsOf(code, true), code: false };
  // Emacs loses the language and arguments of an #+include that has `:exports`, so they cannot lift what it inherits.
  const shown = exportsOf(code, false);
  const inherited = /:exports\b/.test(code.own) ? exportsOf({ ...code, language: "", own: "" }, false) : shown;
  return { ...shown, code: shown.code && inherited.code };
}

const withheldNames = new WeakMap<Outline, Set<string>>();

/** Named results may stand anywhere in the file, so the outline is asked for their blocks. */
function isWithheldName(name: string, outline: Outline): boolean {
  if (!name) return false;
  if (!withheldNames.has(outline)) {
    const blocks = outline.sections.flatMap((section) => scannedCode(section, outline));
    const withheld = blocks.filter((code) => !exportsOf(code, code.piece.name === "call").results);
    withheldNames.set(outline, new Set(withheld.flatMap((code) => code.name ?? [])));
  }
  return withheldNames.get(outline)?.has(name) ?? false;
}

export function inlineCodeOrResults(node: Node, { org }: Scope, parent: Node) {
  if (parent.type !== "babel") return false;
  const shown = org && exportsOf({ language: parent.language, own: parent.args.value, ...org }, true);
  return node.type === "results" ? !shown?.results && RESULTS : !shown?.code && CODE;
}

const NOWEB_REFERENCE = /(?<hidden><<[^\s<>][^<>\n]*>>)/g;

export function nowebReferences(node: Node, { org }: Scope): Position[] {
  return node.type === "code" && org?.stripped.has(node) ? cutMatches(node, NOWEB_REFERENCE) : [];
}
