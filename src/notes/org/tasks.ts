import { optionAt } from "./options.js";
import type { Keyword, Outline, Placement } from "./outline.js";
import { isFirm } from "./settings.js";

const USUAL = "TODO DONE";

/** `org-inlinetask-min-level`. */
const INLINE_LEVEL = 15;

const isSequence = ({ name }: Keyword) => /^(?:seq_|typ_)?todo$/.test(name);

/** Each keyword of a sequence, and whether it means done. */
function statesOf(sequence: string): [string, boolean][] {
  const words = sequence
    .split(/\s+/)
    .map((word) => word.replace(/\(.*\)$/, ""))
    .filter(Boolean);
  const firstDone = words.includes("|") ? words.indexOf("|") : words.length - 1;
  return words.flatMap((word, at): [string, boolean][] => (word === "|" ? [] : [[word, at >= firstDone]]));
}

/** The file's TODO keywords, and also those of the files that it includes or is included in. */
export function todoKeywordsOf({ keywords, host }: Outline): Map<string, boolean> {
  const sequences = keywords.filter(isSequence);
  const included = sequences.filter(({ includedAt }) => includedAt).map(({ value }) => value);
  const own = sequences.filter(({ includedAt }) => !includedAt).map(({ value }) => value);
  return new Map([
    ...(host?.outline.todoKeywords ?? []),
    ...[...included, ...(own.length ? own : [USUAL])].flatMap(statesOf),
  ]);
}

/** Whether `tasks:` and `inline:` let a heading through. */
export function showsTask(place: Placement): boolean {
  const { heading } = place.section;
  if (!heading) return true;
  if (heading.level >= INLINE_LEVEL && heading.title !== "END" && optionAt("inline", place).includes("nil"))
    return false;
  // A file's sequences replace the usual one only if Emacs's export sees them.
  const word = heading.todo ?? /^(?:TODO|DONE)(?!\S)/.exec(heading.title)?.[0];
  if (!word) return true;
  const sequences = place.outline.keywords.filter(isSequence);
  const states = [
    ...place.outline.todoKeywords,
    ...[...sequences.map(({ value }) => value), ...(sequences.some(isFirm) ? [] : [USUAL])].flatMap(statesOf),
  ].filter(([keyword]) => keyword === word);
  return optionAt("tasks", place).every((tasks = "t") =>
    states.every(([, done]) =>
      tasks === "todo" || tasks === "done" ? done === (tasks === "done") : tasks === "t" || tasks.includes(`"${word}"`),
    ),
  );
}
