import { createRequire } from "node:module";
import type { ElementContent } from "hast";
import type { LanguageFn } from "highlight.js";
import { createLowlight } from "lowlight";
import { COMPANIONS, OTHER_NAMES, OWN_GRAMMARS } from "./grammars.js";

/** Past these, code is data, and some grammars take time that grows with the square of a line's length. */
const LONGEST = { block: 200_000, line: 2_000 };

const NAMES = new Map(
  Object.entries(OTHER_NAMES).flatMap(([grammar, names]) => names.split(" ").map((name) => [name, grammar])),
);

/** Each language has a highlighter of its own, so that its result does not depend on which others were met first. */
const highlighters = new Map<string, ReturnType<typeof createLowlight> | undefined>();

function grammarOf(name: string): LanguageFn {
  return Object.hasOwn(OWN_GRAMMARS, name)
    ? (OWN_GRAMMARS[name] as LanguageFn)
    : createRequire(import.meta.url)(`highlight.js/lib/languages/${name}`);
}

function highlighterFor(name: string) {
  if (!highlighters.has(name)) {
    try {
      const names = [name, ...(Object.hasOwn(COMPANIONS, name) ? (COMPANIONS[name] as string[]) : [])];
      highlighters.set(name, createLowlight(Object.fromEntries(names.map((each) => [each, grammarOf(each)]))));
    } catch {
      highlighters.set(name, undefined);
    }
  }
  return highlighters.get(name);
}

/** The code with its tokens in classed spans, or undefined where there is no grammar for it. */
export function highlight(code: string, language: string): ElementContent[] | undefined {
  const written = language.toLowerCase().replace(/^jupyter-|-ts$/g, "");
  const name = NAMES.get(written) ?? written;
  if (
    !/^[a-z\d-]+$/.test(name) ||
    code.length > LONGEST.block ||
    code.split("\n").some((line) => line.length > LONGEST.line)
  )
    return undefined;
  return highlighterFor(name)?.highlight(name, code).children as ElementContent[] | undefined;
}
