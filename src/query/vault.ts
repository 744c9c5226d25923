import { DateTime } from "luxon";
import { spend } from "./budget.js";
import type { LinkFacts, NoteFacts, World } from "./facts.js";
import { alphabetical } from "./order.js";
import type { Source } from "./query.js";
import { Refusal } from "./refusal.js";
import { type Link, linkTo } from "./values.js";

type Index = Map<string, Set<NoteFacts>>;

const NONE: ReadonlySet<NoteFacts> = new Set();
const withoutExtension = (path: string) => path.replace(/\.(md|org)$/i, "");
const nameKey = (target: string) => withoutExtension(target).normalize().toLowerCase();

/** `a/b` is also `a`. */
export const withParents = (path: string) => path.split("/").map((_, end, parts) => parts.slice(0, end + 1).join("/"));

/** The public notes, with their indexes, and a record of what the running query asked for in vain. */
export class Vault {
  readonly notes: NoteFacts[];
  readonly withheld = { keys: new Set<string>(), folders: false };
  private readonly ranks: Map<NoteFacts, number>;
  private readonly byId: Map<string, NoteFacts>;
  private readonly indexes = new Map<string, Index>();

  constructor(private readonly world: World) {
    const place = (note: NoteFacts) => note.path ?? note.name;
    this.notes = world.notes.toSorted((a, b) => alphabetical(place(a), place(b)) || (a.id < b.id ? -1 : 1));
    this.ranks = new Map(this.notes.map((note, rank) => [note, rank]));
    this.byId = new Map(this.notes.map((note) => [note.id, note]));
  }

  note(id: string | undefined): NoteFacts | undefined {
    return id === undefined ? undefined : this.byId.get(id);
  }

  now(): DateTime {
    if (this.world.now !== undefined) return DateTime.fromMillis(this.world.now);
    throw new Refusal("clock", "this query needs today's date; set clock = true in publish.toml");
  }

  properties(note: NoteFacts): [string, unknown][] {
    return Object.entries(note.properties).filter(([key]) => this.world.isPublic(key));
  }

  /** Notes that a query read a key that no public note shows. */
  missed(key: string): void {
    if (!this.withheld.keys.has(key) && !this.world.isPublic(key)) this.withheld.keys.add(key);
  }

  path(note: NoteFacts): string | null {
    if (note.path === undefined) this.withheld.folders = true;
    return note.path ?? null;
  }

  folder(note: NoteFacts): string | null {
    return this.path(note)?.split("/").slice(0, -1).join("/") ?? null;
  }

  extension(note: NoteFacts): string {
    return note.path?.split(".").at(-1) ?? "md";
  }

  /** Reads what stands between `[[` and `]]`. */
  link(inner: string, from: NoteFacts, embed = false): Link {
    const [address = "", ...label] = inner.split(/\\?\|/);
    const [written = "", ...headings] = address.split("#");
    const target = written.trim();
    const note = target ? this.resolve(target, from) : from;
    return {
      type: "link",
      note,
      target,
      subpath: headings.join("#"),
      display: label.join("|") || null,
      embed,
      from: from.id,
    };
  }

  /** One link for each note or missing target. */
  links(facts: LinkFacts[], from: NoteFacts): Link[] {
    const links = facts.map(({ target, note }): Link => ({ ...linkTo(from), note: this.note(note), target }));
    return [...new Map(links.map((link) => [link.note ?? nameKey(link.target), link])).values()];
  }

  linkingTo(link: Link): ReadonlySet<NoteFacts> {
    const keyOf = (note: NoteFacts | undefined, target: string) => (note ? `=${note.id}` : `?${nameKey(target)}`);
    const keys = (note: NoteFacts) => note.links.map((each) => keyOf(this.note(each.note), each.target));
    return this.lookUp("links", keyOf(link.note, link.target), keys);
  }

  tagged(tag: string): ReadonlySet<NoteFacts> {
    const keys = (note: NoteFacts) => note.tags.flatMap((each) => withParents(each.toLowerCase()));
    return this.lookUp("tags", tag.replace(/^#/, "").toLowerCase(), keys);
  }

  /** The notes of a folder, or the one note of that path. */
  within(folder: string): ReadonlySet<NoteFacts> {
    const path = folder.split("/").filter(Boolean).join("/");
    if (!path) return this.lookUp("all", "", () => [""]);
    if (this.notes[0]) this.path(this.notes[0]);
    return this.lookUp("paths", path, (note) =>
      note.path ? [...withParents(note.path), withoutExtension(note.path)] : [],
    );
  }

  select(source: Source, here: NoteFacts): NoteFacts[] {
    if (source.kind === "all") return this.notes;
    return this.inOrder(this.members(source, here));
  }

  inOrder(notes: Iterable<NoteFacts>): NoteFacts[] {
    return [...notes].sort((a, b) => (this.ranks.get(a) ?? 0) - (this.ranks.get(b) ?? 0));
  }

  private members(source: Source, here: NoteFacts): Set<NoteFacts> {
    const notes = new Set(this.find(source, here));
    spend(notes.size + 1);
    return notes;
  }

  private find(source: Source, here: NoteFacts): Iterable<NoteFacts> {
    switch (source.kind) {
      case "all":
        return this.notes;
      case "tag":
        return this.tagged(source.name);
      case "folder":
        return this.within(source.name);
      case "linking-to":
        return this.linkingTo(this.link(source.name, here));
      case "linked-from":
        return this.link(source.name, here).note?.links.flatMap((link) => this.note(link.note) ?? []) ?? [];
      case "not": {
        const excluded = this.members(source.source, here);
        return this.notes.filter((note) => !excluded.has(note));
      }
      case "or":
        return source.sources.flatMap((each) => [...this.members(each, here)]);
      case "and": {
        const [first = NONE, ...rest] = source.sources.map((each) => this.members(each, here));
        return [...first].filter((note) => rest.every((notes) => notes.has(note)));
      }
    }
  }

  private resolve(target: string, from: NoteFacts): NoteFacts | undefined {
    if (this.world.resolve) return this.note(this.world.resolve(target, from.id));
    const key = nameKey(target);
    const first = (index: string, wanted: string, names: (note: NoteFacts) => string[]) => {
      const [note] = this.lookUp(index, wanted, (each) => names(each).map(nameKey));
      return note;
    };
    return (
      first("whole paths", key, (note) => (note.path ? [note.path] : [])) ??
      first("names", key.slice(key.lastIndexOf("/") + 1), (note) => [note.name]) ??
      first("titles", key, (note) => [note.title, ...note.aliases])
    );
  }

  /** Makes each index when it is first needed. */
  lookUp(name: string, key: string, keysOf: (note: NoteFacts) => string[]): ReadonlySet<NoteFacts> {
    let index = this.indexes.get(name);
    if (!index) {
      index = new Map();
      for (const note of this.notes) {
        for (const each of keysOf(note)) index.set(each, (index.get(each) ?? new Set<NoteFacts>()).add(note));
      }
      this.indexes.set(name, index);
    }
    return index.get(key) ?? NONE;
  }
}
