import type { Step } from "../cache/step.js";
import { memoized } from "../files/memo.js";
import type { Section } from "../render/sections.js";
import { NO_SIGN, signOf, termFileOf } from "./format.js";
import { humpsOf, runsOf, spellingOf, termsOf } from "./words.js";

/** How many more uses a word counts for there. */
const WEIGHT = { name: NO_SIGN.repeat(4), heading: NO_SIGN.repeat(2), text: "" };

interface Wording {
  names: string[];
  sections: Section[];
  /** How many files the terms are spread over. */
  files: number;
}

/**
 * One note's share of the index, as a line for each file that it has terms in: the file's number, and then each term
 * and its signs, all set apart by spaces. One string is read from the cache much faster than many.
 */
export const indexNote: Step<Wording, string> = {
  name: "terms",
  run({ names, sections, files }) {
    const signs = new Map<string, string>();
    for (const name of names) addTerms(signs, name, WEIGHT.name);
    for (const [, heading, text] of sections) {
      addTerms(signs, heading, WEIGHT.heading);
      addTerms(signs, text, WEIGHT.text);
    }
    const lines = new Map<number, string>();
    signs.forEach((uses, term) => {
      const file = termFileOf(term, files);
      lines.set(file, `${lines.get(file) ?? file} ${term} ${uses}`);
    });
    return [...lines.values()].join("\n");
  },
};

function addTerms(signs: Map<string, string>, text: string, weight: string): void {
  const add = (term: string, sign: string) => signs.set(term, (signs.get(term) ?? "") + sign + weight);
  let last = "";
  for (const run of runsOf(text)) {
    const { terms, humps } = cut(run);
    for (const { term, sign } of terms) {
      if (last) add(last, sign);
      last = term;
    }
    if (humps) for (const hump of humps) add(hump, NO_SIGN);
  }
  if (last) add(last, NO_SIGN);
}

/** Most words have been met before. */
const cut = memoized(50_000, (run) => {
  const humps = humpsOf(run).map(spellingOf);
  const terms = termsOf(spellingOf(run)).map((term) => ({ term, sign: signOf(term) }));
  return { terms, humps: humps.length ? humps : undefined };
});
