import type { Element, ElementContent } from "hast";
import { LABEL, numbersIn } from "../../document/equations.js";
import { slugOf } from "../../document/ids.js";
import { eachElement, hasClass, lineOf, raw, text, textOf } from "../../document/tree.js";
import { fragmentOf } from "../../links/routes.js";
import { causeOf } from "../../problems.js";
import { toMathml } from "./convert.js";
import { expand, lender, startingMacros } from "./macros.js";

/** An inline formula with more characters than this may be wider than a phone. */
const MAY_OVERFLOW = 30;
const NEEDS_DISPLAY = /\\begin\{(?:equation|multline|align|alignat|gather|split|CD)\*?\}|\\tag(?![a-zA-Z])/;
const REFERENCE = /\\(?:(eq|[cC])|auto)?ref\{([^{}]*)\}/g;

/** What stands beside each equation, by its label or the id of its block. */
type Numbers = Map<string, string>;

/**
 * Turns each formula into MathML. One that fails stays as TeX, and `warn` hears why. Returns the characters beyond ASCII
 * that they hold, or nothing if there is no math.
 */
export async function typesetMath(
  nodes: ElementContent[],
  warn: (line: number, message: string) => void,
  ownMacros: Record<string, string> = {},
): Promise<string | undefined> {
  const formulas = formulasIn(nodes);
  if (!formulas.length) return undefined;

  // As with MathJax, a definition holds for the rest of the page.
  const macros = startingMacros(ownMacros);
  const lend = lender(macros);
  const numbers: Numbers = new Map();
  const done: { element: Element; tex: string; display: boolean; html: string }[] = [];
  let count = 0;
  for (const { element, blockId } of formulas) {
    const { dataLine, dataMacros, ...properties } = element.properties;
    element.properties = properties;
    try {
      if (dataMacros) lend(JSON.parse(String(dataMacros)));
      const tex = expand(textOf(element.children), macros);
      const display = hasClass(element, "math-display") || NEEDS_DISPLAY.test(tex);
      const html = await toMathml(withNumbers(tex, new Map()), display);
      done.push({ element, tex, display, html });
      if (display) noteNumbers(tex, count, blockId, numbers);
      // The stylesheet counts these.
      count += html.split('"tml-eqn"').length - 1;
    } catch (thrown) {
      warn(Number(dataLine), `this formula is shown as TeX: ${causeOf(thrown)}`);
    }
  }

  const characters = new Set<string>();
  for (const { element, tex, display, html } of done) {
    const final = tex.includes("ref{") ? await toMathml(withNumbers(tex, numbers), display).catch(() => html) : html;
    element.children = [raw(final)];
    for (const character of final.match(/[^\0-\x7f]/gu) ?? []) characters.add(character);
    element.properties.className = display
      ? ["formula"]
      : ["formula-inline", ...(tex.length > MAY_OVERFLOW ? ["long"] : [])];
  }
  if (numbers.size) renumberLinks(nodes, numbers);
  return [...characters].join("");
}

function formulasIn(nodes: ElementContent[]): { element: Element; blockId: string | undefined }[] {
  const formulas: ReturnType<typeof formulasIn> = [];
  const blockIds = new Map<unknown, string>();
  eachElement(nodes, (element) => {
    if (hasClass(element, "equation") && element.properties.id)
      blockIds.set(element.children.at(-1), String(element.properties.id));
    const isMath = hasClass(element, "math-inline") || hasClass(element, "math-display");
    return !isMath || !formulas.push({ element, blockId: blockIds.get(element) });
  });
  return formulas;
}

function noteNumbers(tex: string, before: number, blockId: string | undefined, numbers: Numbers): void {
  const { first, labels } = numbersIn(tex, before);
  for (const [label, number] of labels) if (number) numbers.set(label, number).set(fragmentOf(slugOf(label)), number);
  if (blockId && first) numbers.set(fragmentOf(blockId), first);
}

/** Temml needs a script in the browser to follow `\ref`. */
function withNumbers(tex: string, numbers: Numbers): string {
  return tex.replace(LABEL, "").replace(REFERENCE, (_, parentheses, label) => {
    const shown = numbers.get(label) ?? numbers.get(fragmentOf(slugOf(label))) ?? label.replace(/[_&#%$]/g, "\\$&");
    return parentheses ? `\\text{(${shown})}` : `\\text{${shown}}`;
  });
}

/** A link with no words of its own shows a number, which embeds and formulas that failed may have shifted. */
function renumberLinks(nodes: ElementContent[], numbers: Numbers): void {
  eachElement(nodes, (element) => {
    const number = element.tagName === "a" && numbers.get(String(element.properties.href));
    if (!number) return;
    const words = lineOf(element.children);
    const shown = hasClass(element, "cross-reference") ? /\d+$/ : /^\d+$/;
    if (/^\d+$/.test(number) && shown.test(words)) element.children = [text(words.replace(shown, number))];
  });
}
