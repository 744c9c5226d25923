import type { ElementContent } from "hast";
import { h } from "hastscript";
import { type Diagnostic, type Place, warning } from "../problems.js";
import type { Anchor, Reference } from "./document.js";
import { Ids } from "./ids.js";

/** Gathers what a parser finds besides the body, on the way to a `Document`. */
export class Draft {
  readonly anchors: Anchor[] = [];
  readonly references: Reference[] = [];
  readonly problems: Diagnostic[] = [];
  readonly asides = new Map<string, ElementContent[]>();
  /** Where each footnote is first referred to, and how. */
  readonly marks = new Map<string, Place & { written: string }>();
  readonly ids = new Ids();
  contentsDepth: number | undefined;
  readonly #unread = new Map<string, () => ElementContent[]>();

  /** Returns the value for the referring element's `data-ref`. */
  refer(reference: Reference): string {
    return String(this.references.push(reference) - 1);
  }

  /** Returns the id for the element. `anchor.id` is the one that it would like. */
  anchor(anchor: Anchor): string {
    const id = this.ids.claim(anchor.id || "section");
    this.anchors.push({ ...anchor, id });
    return id;
  }

  footnoteMark(label: string, written: string, where: Place): ElementContent {
    const key = `footnote:${label}`;
    if (!this.marks.has(key)) this.marks.set(key, { ...where, written });
    return h("sup", { dataAside: key });
  }

  /** The first definition of a label counts. It is read only once something refers to it: until then it is private. */
  defineFootnote(label: string, nodes: () => ElementContent[]): void {
    const key = `footnote:${label}`;
    if (this.asides.has(key) || this.#unread.has(key)) return;
    this.#unread.set(key, nodes);
    if (this.marks.has(key)) this.#read(key);
  }

  /** Reads the definitions that stood above their marks. */
  readFootnotes(): void {
    for (const key of this.marks.keys()) this.#read(key);
  }

  #read(key: string): void {
    const nodes = this.#unread.get(key);
    if (!nodes) return;
    this.#unread.delete(key);
    this.asides.set(key, []);
    this.asides.set(key, nodes());
  }

  warn(code: string, where: Partial<Place>, message: string): void {
    this.problems.push(warning(code, where, message));
  }
}
