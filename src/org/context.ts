import type { ElementContent } from "hast";
import type { ParseOptions } from "../document/document.js";
import { Draft } from "../document/draft.js";
import { expansionBudget, LIMITS } from "../limits.js";
import type { Line } from "../notes/note.js";
import type { OrgText } from "../notes/org/text.js";
import type { Place } from "../problems.js";
import type { OrgElement } from "./syntax.js";

/** The state of one page on its way to hast. */
export interface Context {
  file: string;
  text: OrgText;
  options: ParseOptions;
  draft: Draft;
  /** Where `attachment:` links in the present section lead. */
  attachments: string[];
  /** The heading above the present section, for a local contents list. */
  headingId: string | undefined;
  /** Matches the words of the page's radio targets. */
  radio: RegExp | undefined;
  /** The macros being expanded, outermost first. */
  expanding: string[];
  spendOnMacro(size: number, where: Place): void;
  /** Running numbers: figures, tables, code lines, the `n` macro. */
  counters: Map<string, number>;
  /** Handlers reach the two parsers through these, since the parsers' tables import the handlers. */
  elements(elements: OrgElement[]): ElementContent[];
  objects(lines: Line[]): ElementContent[];
}

export function createContext(
  file: string,
  text: OrgText,
  options: ParseOptions,
  parsers: {
    elements(elements: OrgElement[], context: Context): ElementContent[];
    objects(lines: Line[], context: Context): ElementContent[];
  },
): Context {
  const context: Context = {
    ...{ file, text, options, draft: new Draft(), attachments: [], headingId: undefined, radio: undefined },
    expanding: [],
    spendOnMacro: expansionBudget("macros", LIMITS.macroCalls),
    counters: new Map(),
    elements: (elements) => parsers.elements(elements, context),
    objects: (lines) => parsers.objects(lines, context),
  };
  return context;
}

/** Whether `#+options` turns off something that is on by default. */
export const isOff = ({ text }: Context, option: string) => text.options[option] === "nil";

/** Whether `#+options` turns on something that is off by default. */
export const isOn = ({ text }: Context, option: string) => (text.options[option] ?? "nil") !== "nil";

export function count({ counters }: Context, name: string): number {
  return counters.set(name, (counters.get(name) ?? 0) + 1).get(name) as number;
}

export function placeOf(line: Line, { file }: Context): Place {
  return { file: line.file ?? file, line: line.line, column: Math.max(line.text.search(/\S/), 0) + 1 };
}
