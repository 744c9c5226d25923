export const USUAL_SEQUENCE = "TODO DONE";

interface Setting {
  name: string;
  value: string;
  includedAt?: number;
}

export const isSequence = ({ name }: Setting) => /^(?:seq_|typ_)?todo$/.test(name);

/** Each keyword of a sequence, and whether it means done. */
export function statesOf(sequence: string): [string, boolean][] {
  const words = sequence
    .split(/\s+/)
    .map((word) => word.replace(/\(.*\)$/, ""))
    .filter(Boolean);
  const firstDone = words.includes("|") ? words.indexOf("|") : words.length - 1;
  return words.flatMap((word, at): [string, boolean][] => (word === "|" ? [] : [[word, at >= firstDone]]));
}

/** A file's TODO keywords, and also those of the files that it includes or is included in. */
export function todoKeywordsOf(keywords: Setting[], ofHost = new Map<string, boolean>()): Map<string, boolean> {
  const sequences = keywords.filter(isSequence);
  const included = sequences.filter(({ includedAt }) => includedAt).map(({ value }) => value);
  const own = sequences.filter(({ includedAt }) => !includedAt).map(({ value }) => value);
  return new Map([...ofHost, ...[...included, ...(own.length ? own : [USUAL_SEQUENCE])].flatMap(statesOf)]);
}
