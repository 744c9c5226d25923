import type { ElementContent } from "hast";
import type { Place } from "../../problems.js";
import type { Context } from "../context.js";

/** An object, and the offset just after it. */
export interface Match {
  nodes: ElementContent[];
  end: number;
}

/** Reads the object that starts at `at`, if one does. */
export type ObjectReader = (source: Source, at: number) => Match | undefined;

export interface Scope {
  context: Context;
  depth: number;
  /** A link's description holds no links, footnotes or targets. */
  inLink: boolean;
  /** The quotes that the paragraph has opened and not closed. */
  openQuotes: Set<string>;
  placeAt(offset: number): Place;
  parse(source: Source): ElementContent[];
}

/**
 * A run of text that holds objects. Its searches remember their results, so that 50,000 openers with no closer cost
 * one pass and not 50,000.
 */
export class Source {
  readonly text: string;
  readonly scope: Scope;
  readonly context: Context;
  #found: Map<RegExp, { from: number; at: number }> | undefined;
  #pairs: Map<string, Map<number, number>> | undefined;

  constructor(text: string, scope: Scope) {
    this.text = text;
    this.scope = scope;
    this.context = scope.context;
  }

  /** Matches a sticky pattern at an offset. */
  match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  /** Where a global pattern next matches, or -1. */
  find(pattern: RegExp, from: number): number {
    this.#found ??= new Map();
    const last = this.#found.get(pattern);
    if (last && last.from <= from && (last.at >= from || last.at < 0)) return last.at;
    const at = this.match(pattern, from)?.index ?? -1;
    this.#found.set(pattern, { from, at });
    return at;
  }

  /** Where the bracket at `at` is closed, or -1. */
  closing(at: number, pair: "[]" | "{}" | "()"): number {
    this.#pairs ??= new Map();
    let closings = this.#pairs.get(pair);
    if (!closings) {
      closings = new Map();
      const open: number[] = [];
      for (let index = 0; index < this.text.length; index++) {
        if (this.text[index] === pair[0]) open.push(index);
        else if (this.text[index] === pair[1] && open.length) closings.set(open.pop() as number, index);
      }
      this.#pairs.set(pair, closings);
    }
    return closings.get(at) ?? -1;
  }

  /** The objects between two offsets. */
  objects(from: number, to: number, inLink = this.scope.inLink): ElementContent[] {
    return this.#nested(this.text.slice(from, to), inLink, (offset) => this.scope.placeAt(from + offset));
  }

  /** The objects of text that stands in for what is at `at`. */
  substitute(text: string, at: number): ElementContent[] {
    return this.#nested(text, this.scope.inLink, () => this.scope.placeAt(at));
  }

  #nested(text: string, inLink: boolean, placeAt: Scope["placeAt"]): ElementContent[] {
    return this.scope.parse(new Source(text, { ...this.scope, depth: this.scope.depth + 1, inLink, placeAt }));
  }
}
