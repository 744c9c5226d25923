/** Lower-case words joined by hyphens, in any script. */
export function slugOf(words: string): string {
  const slug = words
    .normalize("NFC")
    .toLowerCase()
    .replace(/['’]/g, "")
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, "-");
  return [...slug.slice(0, 200)].slice(0, 80).join("").replace(/^-|-$/g, "");
}

/** Hands out ids that are unique within one page. */
export class Ids {
  readonly #next = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    for (const id of taken) this.#next.set(id, 2);
  }

  reserve(id: string): void {
    if (!this.#next.has(id)) this.#next.set(id, 2);
  }

  /** `wanted`, or else the first of `wanted-2`, `wanted-3` and so on that is free. */
  claim(wanted: string): string {
    let id = wanted;
    let count = this.#next.get(wanted) ?? 2;
    while (this.#next.has(id)) id = `${wanted}-${count++}`;
    this.#next.set(id, 2).set(wanted, count);
    return id;
  }
}
