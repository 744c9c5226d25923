import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { type Ids, slugOf } from "../document/ids.js";
import { lineOf, mapElements, text } from "../document/tree.js";
import { compareText } from "../files/paths.js";
import { fragmentOf } from "../links/routes.js";

export const isWorkKey = (key: string) => key.startsWith("citation:");

/** Gathers the works that a page cites, and makes its reference lists. */
export class ReferenceLists {
  readonly #entries: Map<string, ElementContent[]>;
  readonly #ids: Ids;
  readonly #works = new Map<string, string>();
  readonly #numbered: [key: string, mark: Element][] = [];

  constructor(entries: Map<string, ElementContent[]>, ids: Ids) {
    this.#entries = entries;
    this.#ids = ids;
  }

  /** Returns the id of its entry. */
  add(key: string): string {
    const id = this.#works.get(key) ?? this.#ids.claim(`ref-${slugOf(key.replace("citation:", ""))}`);
    this.#works.set(key, id);
    return id;
  }

  /** Has a citation lead to its entry, unless it stands in a link to the note about the work. */
  cite(key: string, mark: Element, inLink: boolean): void {
    const { dataNumbered, ...properties } = mark.properties;
    const href = fragmentOf(this.add(key));
    if (dataNumbered !== undefined) this.#numbered.push([key, mark]);
    if (inLink) Object.assign(mark, { tagName: "span", properties });
    else mark.properties = { ...properties, href, role: "doc-biblioref" };
  }

  /** Fills the slots of `body`. A work is in the first list that takes it, and `last` has those that none does. */
  place(body: ElementContent[], frame: (list: Element) => Element) {
    const keys = this.#sorted();
    const numbers = new Map(keys.map((key, at) => [key, at + 1]));
    for (const [key, mark] of this.#numbered) mark.children = [text(String(numbers.get(key)))];
    const isNumbered = this.#numbered.length > 0;

    const waiting = new Set(keys);
    const listOf = (wanted: string[]) => {
      const items = wanted
        .filter((key) => waiting.delete(key))
        .map((key) =>
          h("li", { id: this.add(key), value: isNumbered ? numbers.get(key) : undefined }, this.#entries.get(key)),
        );
      return items.length ? [frame(h(isNumbered ? "ol" : "ul", items))] : [];
    };
    const filled = ({ properties: { dataWorks } }: Element) => {
      const chosen = dataWorks === undefined ? undefined : String(dataWorks);
      return listOf(keys.filter((key) => chosen?.includes(JSON.stringify(key)) ?? true));
    };
    const placed = mapElements(withSlotsApart(body), (element) => (isSlot(element) ? filled(element) : undefined));
    return { placed, last: listOf(keys) };
  }

  /** Accents do not count, so that Ångström comes before Baker. */
  #sorted(): string[] {
    const wordsOf = (key: string) =>
      lineOf(this.#entries.get(key) ?? [])
        .normalize("NFD")
        .replace(/\p{M}/gu, "")
        .toLowerCase();
    const words = new Map([...this.#works.keys()].map((key) => [key, wordsOf(key)]));
    return [...words].sort((a, b) => compareText(a[1], b[1])).map(([key]) => key);
  }
}

const isSlot = (node: ElementContent) => node.type === "element" && node.properties.dataSlot === "bibliography";

/** org-ref's link stands in a paragraph, often below that for the style, and a list cannot. */
function withSlotsApart(body: ElementContent[]): ElementContent[] {
  return mapElements(body, (element) => {
    if (element.tagName !== "p" || !element.children.some(isSlot)) return undefined;
    const children = element.children.filter((node) => !isSlot(node));
    const isBlank = children.every((node) => node.type === "text" && !node.value.trim());
    return [...(isBlank ? [] : [{ ...element, children }]), ...element.children.filter(isSlot)];
  });
}
