import type { Element, ElementContent } from "hast";
import type { Anchor, ParseOptions } from "../document/document.js";
import type { Draft } from "../document/draft.js";
import type { PublicText } from "../notes/note.js";
import type { Place } from "../problems.js";
import type { Node, NodeOf, Placed } from "../syntax/tree.js";
import { placeOf as placeIn } from "../syntax/walk.js";

export type Counted = NonNullable<Anchor["counted"]>;

/** The state of one page on its way to hast. */
export interface Context {
  file: string;
  text: PublicText;
  options: ParseOptions;
  draft: Draft;
  /** The `#+options` that hold for the node at hand. */
  exportOptions: Record<string, string>;
  /** Where `attachment:` links in the present section lead. */
  attachments: string[];
  /** Where its `download:` links lead. */
  downloads: string[];
  /** What a label at this place names: the caption or the theorem that it is in, or else its section. */
  counted: Counted | undefined;
  /** The same, less the section. */
  numbered: Counted | undefined;
  /** The labels that the page's cross-references name. */
  referredTo: Set<string>;
  /** The names that its elements and formulas have. */
  given: Set<string>;
  /** The contents lists that are of one heading's subtree, with the link to that heading. */
  targetedContents: Map<Element, { search: string; where: Place }>;
  /** The heading above the present section, for a local contents list. */
  headingId: string | undefined;
  /** Matches the words of the page's radio targets, unless the node at hand is in a link. */
  radio: RegExp | undefined;
  /** The quotes that the paragraph at hand has opened and not closed. */
  openQuotes: Set<string>;
  /** The keywords above each element. */
  affiliated: Map<Node, NodeOf<"keyword">[]>;
  /** Running numbers: figures, tables, code lines, the `n` macro. */
  counters: Map<string, number>;
  /** `contents` makes the elements of the heading's section. */
  headline(node: NodeOf<"headline">, contents: () => ElementContent[]): ElementContent[];
  /** Handlers reach the tables through these, since the tables import the handlers. */
  elements(nodes: Node[]): ElementContent[];
  objects(nodes: Node[]): ElementContent[];
}

/** Whether `#+options` turns off something that is on by default. */
export const isOff = ({ exportOptions }: Context, option: string) => exportOptions[option] === "nil";

/** Whether `#+options` turns on something that is off by default. */
export const isOn = ({ exportOptions }: Context, option: string) => (exportOptions[option] ?? "nil") !== "nil";

/** Does some work with a part of the state changed. */
export function within<Result>(context: Context, changes: Partial<Context>, work: () => Result): Result {
  const before = Object.fromEntries(Object.keys(changes).map((key) => [key, context[key as keyof Context]]));
  Object.assign(context, changes);
  const result = work();
  Object.assign(context, before);
  return result;
}

/** The hast of a paragraph's, a cell's or a title's objects. */
export const prose = (nodes: Node[], context: Context) =>
  within(context, { openQuotes: new Set() }, () => context.objects(nodes));

export function count({ counters }: Context, name: string): number {
  return counters.set(name, (counters.get(name) ?? 0) + 1).get(name) as number;
}

export const placeOf = (node: Placed, { file }: Context): Place => placeIn(node, file);
