import * as v from "valibot";
import { type Diagnostic, error, type Place } from "../problems.js";
import { unseenIn } from "./lookalikes.js";
import type { Checked } from "./schema.js";
import { didYouMean } from "./suggest.js";

/** Keeps the settings that are right and reports each of the others. */
export function checkSettings(
  given: object,
  keys: Record<string, v.GenericSchema>,
  placeOf: (key: string) => Partial<Place> | null,
  problems: Diagnostic[],
): Checked {
  const checked: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined) continue;
    const schema = Object.hasOwn(keys, key) ? keys[key] : undefined;
    if (!schema) {
      const mend =
        unseenIn(key) || didYouMean(key, Object.keys(keys)) || ` The settings are: ${Object.keys(keys).join(", ")}.`;
      problems.push(error("config", placeOf(key), `unknown setting "${key}".${mend}`));
      continue;
    }
    const result = v.safeParse(schema, value, { abortPipeEarly: true });
    if (result.success) checked[key] = result.output;
    for (const issue of result.issues ?? []) problems.push(error("config", placeOf(key), describe(key, issue)));
  }
  return checked;
}

function describe(key: string, issue: v.BaseIssue<unknown>): string {
  const name = [key, v.getDotPath(issue)].filter(Boolean).join(".");
  if (issue.type !== "strict_object") {
    const unseen = unseenIn(issue.received);
    return `"${name}" ${issue.message}, but is ${issue.received}${unseen && `.${unseen}`}`;
  }
  if (issue.expected === "never") return `unknown setting "${name}"`;
  return issue.expected === "Object" ? `"${name}" must be a table` : `"${name}" is missing`;
}
