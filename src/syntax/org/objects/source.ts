import type { SpanRow } from "../../extension.js";
import type { Fields, Node, Placed, Point, Position } from "../../tree.js";

/** An object, and the offset just after it. */
export interface Match {
  node: Node;
  end: number;
}

/** Reads the object that starts at `at`, if one does. */
export type ObjectReader = (source: Source, at: number) => Match | undefined;

/** What changes how prose is read. */
export interface ObjectSyntax {
  /** `#+options: ^:`, which says whether `a_b` and `a_{b}` are subscripts. */
  scripts: string;
  spans: SpanRow[];
  /** The page's file, for messages. */
  file: string;
}

export interface Scope {
  syntax: ObjectSyntax;
  /** The file that the text is from, if it is not the page's. */
  file: string | undefined;
  depth: number;
  /** A link's description holds no links, footnotes or targets. */
  inLink: boolean;
  /** Whether the text stands in its file letter for letter. A macro's expansion does not. */
  isExact: boolean;
  positionOf(from: number, to: number): Position;
  read(source: Source): Node[];
}

/**
 * A run of text that holds objects. Its searches remember their results, so that 50,000 openers with no closer cost
 * one pass and not 50,000.
 */
export class Source {
  readonly text: string;
  readonly scope: Scope;
  #found: Map<RegExp, { from: number; at: number }> | undefined;
  #pairs: Map<string, Map<number, number>> | undefined;

  constructor(text: string, scope: Scope) {
    this.text = text;
    this.scope = scope;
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

  /** Gives `fields` the place between two offsets. */
  node(from: number, to: number, fields: Fields): Node {
    const node = fields as Fields & Placed;
    node.position = this.scope.positionOf(from, to);
    if (this.scope.file !== undefined) node.file = this.scope.file;
    return node;
  }

  /** The same, as a reader's answer. */
  found(from: number, end: number, fields: Fields): Match {
    return { node: this.node(from, end, fields), end };
  }

  /** The fields of a node whose value is the text between two offsets. */
  literal(from: number, to: number): { value: string; at: Point | undefined } {
    const at = this.scope.isExact ? this.scope.positionOf(from, from).start : undefined;
    return { value: this.text.slice(from, to), at };
  }

  /** The objects between two offsets. */
  objects(from: number, to: number, inLink = this.scope.inLink): Node[] {
    const positionOf = (start: number, end: number) => this.scope.positionOf(from + start, from + end);
    return this.#nested(this.text.slice(from, to), { inLink, positionOf });
  }

  /** The objects of text that stands in for what is between two offsets. */
  substitute(text: string, from: number, to: number): Node[] {
    const position = this.scope.positionOf(from, to);
    return this.#nested(text, { isExact: false, positionOf: () => position });
  }

  #nested(text: string, changes: Partial<Scope>): Node[] {
    return this.scope.read(new Source(text, { ...this.scope, depth: this.scope.depth + 1, ...changes }));
  }
}
