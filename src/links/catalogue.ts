import { basename, dirname } from "node:path";
import type { Anchor, Search } from "../document/document.js";
import { slugOf } from "../document/ids.js";
import { squeeze } from "../document/tree.js";
import { compareText } from "../files/paths.js";
import type { ListedFile } from "../notes/denote-exports.js";
import type { NoteFile } from "../notes/note.js";
import type { Parsed } from "../parse/index.js";
import { denoteId, denoteIdentifier } from "../syntax/filename.js";

/** A page, or a place in one. */
export interface Node {
  page: Parsed;
  anchor?: Anchor;
}

const fold = (name: string) => squeeze(name).normalize("NFC").toLowerCase();

class Index<Value> extends Map<string, Value[]> {
  add(key: string, value: Value): void {
    if (!this.get(key)?.push(value)) this.set(key, [value]);
  }

  all(key: string): Value[] {
    return this.get(key) ?? [];
  }
}

/** Finds pages by every name that a link may use. It holds public pages only, so no answer depends on a private one. */
export class Catalogue {
  readonly #ids = new Index<Node>();
  readonly #titles = new Index<Node & { title: string }>();
  readonly #files = new Index<Parsed>();
  readonly #stems = new Index<Parsed>();
  readonly #works = new Index<Node>();
  readonly #others = new Index<NoteFile>();

  constructor(pages: Parsed[], others: ListedFile[]) {
    for (const page of pages) {
      const { header, file, source, partial } = page.note;
      for (const id of [header.id ?? [], header.otherIds].flat()) this.#ids.add(id.toLowerCase(), { page });
      const { title: typeset, typedTitle } = page.document;
      for (const title of new Set([typedTitle, typeset, ...header.aliases]))
        this.#titles.add(fold(title), { page, title });
      this.#files.add(file.normalize("NFC"), page);
      if (!partial) this.#stems.add(fold(withoutExtension(basename(source))), page);
    }
    for (const page of pages) {
      for (const anchor of page.document.anchors) {
        if (!anchor.nodeId) continue;
        this.#ids.add(anchor.nodeId.toLowerCase(), { page, anchor });
        for (const title of [...anchor.names, ...(anchor.aliases ?? [])])
          this.#titles.add(fold(title), { page, anchor, title });
      }
    }
    // Last, so that an ID that a note or a heading declares comes first.
    for (const page of pages) {
      const identifier = denoteIdentifier(page.note.source);
      if (identifier && !page.note.partial) this.#ids.add(identifier.toLowerCase(), { page });
    }
    for (const page of pages) if (!page.note.header.unlisted) this.#addSources(page);
    for (const other of others) {
      this.#others.add(fold(basename(other.source)), other);
      const id = denoteId(other.source);
      if (id && !other.sharesIdentifier) this.#others.add(id, other);
    }
  }

  #addSources(page: Parsed): void {
    for (const { key, nodeId } of page.note.header.sources ?? []) {
      const anchor = nodeId ? page.document.anchors.find((each) => each.nodeId === nodeId) : undefined;
      this.#works.add(key, anchor ? { page, anchor } : { page });
    }
  }

  /** The note about a work. Of several, it is the one that is about the fewest others, and then the first by title. */
  aboutWork(keys: string[]): Node | undefined {
    const breadth = ({ page }: Node) => page.note.header.sources?.length ?? 0;
    const nodes = keys.flatMap((key) => this.#works.all(key));
    return nodes.sort(
      (a, b) => breadth(a) - breadth(b) || compareText(a.page.document.title, b.page.document.title),
    )[0];
  }

  /** An included heading is on two pages; the link leads to the page that it is written on. */
  byId(id: string): Node | undefined {
    const nodes = this.#ids.all(id.toLowerCase());
    return nodes.find(({ anchor }) => !anchor?.included) ?? nodes[0];
  }

  byTitle(title: string): Node | undefined {
    const nodes = this.#titles.all(fold(title));
    return nodes.find((node) => node.title === title) ?? nodes[0];
  }

  /** The file's page, or the pages of its public subtrees. */
  inFile(path: string): Parsed[] {
    return this.#files.all(path.normalize("NFC"));
  }

  /** The note whose path ends in `name`, with or without its extension. */
  byName(name: string, from: string): Parsed | undefined {
    const stems = new Set([fold(basename(name)), fold(withoutExtension(basename(name)))]);
    const candidates = [...stems].flatMap((stem) => this.#stems.all(stem));
    const fits = ({ note }: Parsed) => endsIn(note.source, name) || endsIn(withoutExtension(note.source), name);
    const found = nearest(candidates.filter(fits), ({ note }) => note, from);
    // `[[Tea#]]` names no heading, but `[[C#]]` is never C.
    return (
      found ?? (/\p{L}{2}#$/u.test(name) && !this.byTitle(name) ? this.byName(name.slice(0, -1), from) : undefined)
    );
  }

  /** The path of the file, not a note, whose path ends in `name` or whose Denote identifier is `name`. */
  otherFile(name: string, from: string, isOpen: (path: string) => boolean): string | undefined {
    const named = this.#others.all(fold(basename(name))).filter(({ source }) => endsIn(source, name));
    const all = [...named, ...(denoteId(name) === name ? this.#others.all(name) : [])];
    // A file that stays at home never stands in the way of one that may leave.
    const open = all.filter(({ file }) => isOpen(file));
    return nearest(open.length ? open : all, (file) => file, from)?.file;
  }
}

const withoutExtension = (path: string) => path.replace(/\.[a-z]+$/i, "");
const endsIn = (source: string, name: string) => `/${fold(source)}`.endsWith(`/${fold(name).replace(/^\//, "")}`);

/** Prefers the linking note's own folder, then the shortest path. */
function nearest<Item>(items: Item[], fileOf: (item: Item) => NoteFile, from: string): Item | undefined {
  const distance = ({ file, source }: NoteFile) => (dirname(file) === dirname(from) ? 0 : source.split("/").length);
  return items.sort(
    (a, b) => distance(fileOf(a)) - distance(fileOf(b)) || compareText(fileOf(a).source, fileOf(b).source),
  )[0];
}

const anchorIndexes = new WeakMap<Anchor[], Index<Anchor>>();

/** Anchors by a loose form of each of their names, so that a page of many links is not searched once for each. */
function candidates(anchors: Anchor[], name: string): Anchor[] {
  let index = anchorIndexes.get(anchors);
  if (!index) {
    index = new Index();
    for (const anchor of anchors) {
      for (const key of new Set([...anchor.names, anchor.id, anchor.customId ?? anchor.id].map(slugOf)))
        index.add(key, anchor);
    }
    anchorIndexes.set(anchors, index);
  }
  return index.all(slugOf(name));
}

export function findAnchor({ document: { anchors } }: Parsed, search: Search): Anchor | undefined {
  const named = (kind: Anchor["kind"], name: string, within: (anchor: Anchor) => boolean = () => true) => {
    const all = candidates(anchors, name).filter((anchor) => anchor.kind === kind && within(anchor));
    // An exact name wins; failing that, case and punctuation do not count.
    const loosely = (other: string) =>
      fold(other) === fold(name) || (slugOf(name) !== "" && slugOf(other) === slugOf(name));
    return all.find(({ names }) => names.includes(name)) ?? all.find(({ names }) => names.some(loosely));
  };
  if (search.by === "block") return named("block", search.text);
  if (search.by === "any")
    return named("target", search.text) ?? named("name", search.text) ?? named("heading", search.text);
  if (search.by !== "headings") {
    const all = candidates(anchors, search.text);
    return (
      all.find(({ customId }) => customId === search.text) ??
      all.find(({ id }) => id === search.text) ??
      named("heading", search.text) ??
      asOthersSpell(anchors, search.text)
    );
  }
  let found: Anchor | undefined;
  for (const heading of search.headings) {
    const inside = found && new Set(anchorsUnder(anchors, found));
    found = named("heading", heading, (anchor) => inside?.has(anchor) ?? true);
    if (!found) return undefined;
  }
  return found;
}

const lettersOf = (name: string) => fold(name).replace(/[^\p{L}\p{N}]/gu, "");
const headingIndexes = new WeakMap<Anchor[], Index<Anchor>>();

/** GitHub and its like drop punctuation, as in `nodejs-setup`, and number a heading's repeats from `-1`. */
function asOthersSpell(anchors: Anchor[], id: string): Anchor | undefined {
  const index = headingIndexes.get(anchors) ?? new Index();
  if (!headingIndexes.has(anchors)) {
    for (const anchor of anchors) if (anchor.kind === "heading") index.add(lettersOf(anchor.text), anchor);
    headingIndexes.set(anchors, index);
  }
  const [, name = "", count] = /^(.*)-(\d+)$/.exec(id) ?? [];
  const repeat = lettersOf(name) ? index.all(lettersOf(name))[Number(count)] : undefined;
  return repeat ?? (lettersOf(id) ? index.all(lettersOf(id))[0] : undefined);
}

/** The anchors after a heading, up to the next heading that is not below it. */
export function anchorsUnder(anchors: Anchor[], heading: Anchor): Anchor[] {
  const after = anchors.slice(anchors.indexOf(heading) + 1);
  const end = after.findIndex(({ level }) => level !== undefined && level <= (heading.level ?? 0));
  return after.slice(0, end < 0 ? undefined : end);
}
