import { INLINE_LEVEL } from "../../syntax/org/heading.js";
import type { Placement } from "../../syntax/org/outline.js";
import { isSequence, statesOf, USUAL_SEQUENCE } from "../../syntax/org/todo.js";
import { optionAt } from "./options.js";
import { isFirm } from "./settings.js";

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
    ...[...sequences.map(({ value }) => value), ...(sequences.some(isFirm) ? [] : [USUAL_SEQUENCE])].flatMap(statesOf),
  ].filter(([keyword]) => keyword === word);
  return optionAt("tasks", place).every((tasks = "t") =>
    states.every(([, done]) =>
      tasks === "todo" || tasks === "done" ? done === (tasks === "done") : tasks === "t" || tasks.includes(`"${word}"`),
    ),
  );
}
