import type { Step } from "../cache/step.js";
import type { Section } from "../render/sections.js";
import { NO_SIGN, signOf } from "./format.js";
import { fold, humpsOf, runsOf, termsOf } from "./words.js";

/** How many more uses a word counts for there. */
const WEIGHT = { name: NO_SIGN.repeat(4), heading: NO_SIGN.repeat(2), text: "" };

interface Wording {
  names: string[];
  sections: Section[];
}

/** One note's part of the index: each term and then its signs, all set apart by spaces. */
export const indexNote: Step<Wording, string> = {
  name: "terms",
  run({ names, sections }) {
    const signs = new Map<string, string>();
    for (const name of names) addTerms(signs, name, WEIGHT.name);
    for (const [, heading, text] of sections) {
      addTerms(signs, heading, WEIGHT.heading);
      addTerms(signs, text, WEIGHT.text);
    }
    const parts: string[] = [];
    for (const [term, uses] of signs) parts.push(term, uses);
    return parts.join(" ");
  },
};

function addTerms(signs: Map<string, string>, text: string, weight: string): void {
  const add = (term: string, sign: string) => signs.set(term, (signs.get(term) ?? "") + sign + weight);
  let last = "";
  for (const run of runsOf(text)) {
    const { terms, humps } = cut(run);
    for (const [term, sign] of terms) {
      if (last) add(last, sign);
      last = term;
    }
    for (const hump of humps) add(hump, NO_SIGN);
  }
  if (last) add(last, NO_SIGN);
}

/** Most words have been met before. */
const known = new Map<string, { terms: [term: string, sign: string][]; humps: string[] }>();
const MOST_KNOWN = 50_000;

function cut(run: string) {
  let result = known.get(run);
  if (!result) {
    if (known.size === MOST_KNOWN) known.clear();
    result = { terms: termsOf(fold(run)).map((term) => [term, signOf(term)]), humps: humpsOf(run).map(fold) };
    known.set(run, result);
  }
  return result;
}
