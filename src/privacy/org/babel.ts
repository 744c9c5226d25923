import { parseInclude } from "../../syntax/org/include.js";
import type { Outline, Placement } from "../../syntax/org/outline.js";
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

  for (const described of elementsIn(childrenOf(section))) {
    const { whole, element, keywords } = described;
    const { start, end } = whole.position;
    const goesOnAsResults =
      isRaw && start.line === hiddenTo + 1 && (IN_RAW_RESULTS.test(whole.type) || isFixedWidth(whole));
    if (lack || start.line <= hiddenTo || goesOnAsResults) {
      scope.withheld.set(whole, lack ?? RESULTS);
      hiddenTo = Math.max(hiddenTo, end.line);
      continue;
    }

    const results = [...keywords, element].find((node) => node.type === "keyword" && /^results?$/.test(node.key));
    if (results?.type === "keyword" && (withholdsResults || isWithheldName(results.value, scope.outline))) {
      scope.withheld.set(whole, RESULTS);
      [hiddenTo, isRaw] = [end.line, IN_RAW_RESULTS.test(element.type) && element.type !== "table"];
      if (element.type === "block.begin") lack = RESULTS;
      withholdsResults = false;
      continue;
    }

    const code = codeOf(described, scope);
    const shown = code && exportsOfElement(element, code);
    const why = code && isFrontMatter(code) ? "it is ox-hugo's front matter" : shown?.code === false && CODE;
    if (element.type === "block.begin" && (why || isUnshown(element, scope, backends))) {
      const { name } = element;
      lack = `#+begin_${name} has no #+end_${name} of its own before the next heading, so the text that it may hold is left out`;
      scope.withheld.set(whole, { code: "unclosed", why: lack });
    } else if (why) scope.withheld.set(whole, why);
    else if (code && argumentOf("noweb", code).includes("strip-export")) scope.stripped.add(element);

    if (shown) [withholdsResults, isInOpenCode] = [!shown.results, element.type === "block.begin"];
    else if (results || !(isInOpenCode || element.type === "comment" || element.type === "keyword"))
      withholdsResults = false;
  }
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
  const request = element.key === "include" ? parseInclude(element.value, "/") : undefined;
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
