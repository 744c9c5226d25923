import { type Fields, inheritedFrom, withDefaults, workOf } from "../../syntax/bibtex-work.js";
import { workOfItem } from "../../syntax/csl-json.js";
import type { Work } from "../../syntax/work.js";
import type { NotesContext } from "../note.js";
import {
  type Bibliography,
  type Entry,
  itemsIn,
  type NamedFile,
  openBibliography,
  usableFields,
} from "./bibliography.js";

/** The bibliographies of one page: those that it names, and then the site's. Each is opened when it is first needed. */
export class Library {
  readonly #own: NamedFile[];
  readonly #files: NamedFile[];
  readonly #context: NotesContext;
  readonly #opened: (Bibliography | undefined)[] = [];
  readonly #fields = new Map<Entry, Fields>();

  /** `spare` are tried last, since a file that is named for LaTeX may lie where only LaTeX finds it. */
  constructor(own: NamedFile[], spare: NamedFile[], context: NotesContext) {
    const { config } = context;
    const ofSite = config.bibliography.map((path) => ({ path, where: config.placeOf("bibliography") }));
    this.#own = [...own, ...spare];
    this.#files = [...own, ...ofSite, ...spare];
    this.#context = context;
  }

  find(key: string): Entry | undefined {
    for (const bibliography of this.#each(this.#files)) {
      const entry = bibliography.byKey.get(key);
      if (entry) return entry;
    }
    return undefined;
  }

  /** What `@*` stands for. A note that names bibliographies of its own does not mean the site's too. */
  all(): Entry[] {
    const entries = [...this.#each(this.#own.length ? this.#own : this.#files)].flatMap((each) => each.entries);
    return entries.filter((entry) => entry.isListed).map((entry) => this.find(entry.key) ?? entry);
  }

  workOf(entry: Entry): Work {
    return "item" in entry ? workOfItem(entry.item) : workOf(entry.type, this.#fieldsOf(entry));
  }

  *#each(wanted: NamedFile[]): Generator<Bibliography> {
    for (const [at, file] of this.#files.entries()) {
      if (!wanted.includes(file)) continue;
      if (!(at in this.#opened)) {
        const before = this.#opened.slice(0, at).findLast(Boolean);
        this.#opened[at] = openBibliography(file, before, this.#context);
      }
      const bibliography = this.#opened[at];
      if (bibliography) yield bibliography;
    }
  }

  /** With those that `xdata` and `crossref` lend it. */
  #fieldsOf(entry: Entry | undefined, depth = 0): Fields {
    if (!entry || "item" in entry || depth > LONGEST_CHAIN) return {};
    const known = this.#fields.get(entry);
    if (known) return known;
    const { crossref, xdata, ...own } = usableFields(entry.bibtex, entry.file, this.#context.problems);
    // Entries may name each other in a circle.
    this.#fields.set(entry, own);

    let fields = own;
    for (const key of itemsIn(xdata).reverse())
      fields = withDefaults(fields, this.#fieldsOf(this.find(key), depth + 1));
    const parent = crossref ? this.#parent(crossref.trim()) : undefined;
    if (parent) fields = withDefaults(fields, inheritedFrom(parent.type, this.#fieldsOf(parent, depth + 1)));
    this.#fields.set(entry, fields);
    return fields;
  }

  /** BibTeX minds no letter case here. */
  #parent(key: string): Entry | undefined {
    const isNamed = (entry: Entry) => entry.key.toLowerCase() === key.toLowerCase();
    return this.find(key) ?? this.#opened.flatMap((each) => each?.entries ?? []).find(isNamed);
  }
}

const LONGEST_CHAIN = 10;
