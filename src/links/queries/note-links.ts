import { basename } from "node:path";
import type { Phrase, PhraseLink } from "../../document/queries.js";
import { decodePath } from "../../document/urls.js";
import type { DataLink } from "../../header.js";
import type { Parsed } from "../../parse/index.js";
import type { LinkFacts } from "../../query/facts.js";
import { isFindable, isPage, type Page } from "../page.js";
import type { Resolution } from "../resolve.js";

/** `file.name`. An Org note is known by its title, and the name of a subtree's file is private. */
export const nameOf = ({ note, document }: Parsed) =>
  note.partial || /\.org$/i.test(note.source) ? document.title : basename(note.source).replace(/\.\w+$/, "");

/** The page that a query may know a link to lead to. */
export function findablePage(resolution: Resolution): Page | undefined {
  const page = resolution && "page" in resolution ? resolution.page : undefined;
  return page && isPage(page) && isFindable(page) ? page : undefined;
}

interface Link extends LinkFacts {
  /** As `[[target|label]]`. */
  written: string;
}

const lastName = (path: string) => basename(path.replace(/#.*/s, ""));

/**
 * The links of one note, spelt as a query may print them. One that leads to no listed note is spelt with the words that
 * the page shows, and never with the name that it was written with.
 */
export class NoteLinks {
  /** Where each spelling leads, be it nowhere. */
  readonly leads = new Map<string, Resolution>();
  readonly #parsed: Parsed;
  readonly #resolved: Resolution[];
  readonly #find: (name: string) => Resolution;

  constructor(parsed: Parsed, resolved: Resolution[], find: (name: string) => Resolution) {
    this.#parsed = parsed;
    this.#resolved = resolved;
    this.#find = find;
  }

  /** Nothing for a tag, or for an embed that the page leaves out. */
  ofText({ reference: at, words }: PhraseLink): Link | undefined {
    const reference = this.#parsed.document.references[at];
    const resolution = this.#resolved[at];
    if (!reference || reference.target.by === "tag" || reference.use === "attribute") return undefined;
    if (reference.use === "embed" && !findablePage(resolution)) return undefined;
    const name = lastName(reference.written);
    const isLabelled = !reference.untitled && words !== name && !words.startsWith(`${name} › `);
    const title = reference.untitled && resolution && "page" in resolution && resolution.page.document.title;
    const isEmbed = reference.use === "embed" || (reference.use === "show" && !findablePage(resolution));
    return this.#spell(resolution, { name, words: title || words, isLabelled, isEmbed });
  }

  ofData(link: DataLink): Link {
    const name = decodePath(link.name).trim();
    const at = this.#parsed.document.references.findIndex((reference) => reference?.written === name);
    const resolution = at < 0 ? this.#find(name.replace(/#.*/s, "")) : this.#resolved[at];
    return this.#spell(resolution, { ...link, name: lastName(name) });
  }

  /** A phrase as one text, with its links in double brackets. */
  textOf(phrase: Phrase): string {
    const textOf = (link: PhraseLink) =>
      this.ofText(link)?.written ??
      (this.#parsed.document.references[link.reference]?.use === "embed" ? "" : link.words);
    return phrase
      .map((part) => (typeof part === "string" ? part : textOf(part)))
      .join("")
      .trim();
  }

  #spell(resolution: Resolution, { name, words, isLabelled, isEmbed }: DataLink): Link {
    const page = findablePage(resolution);
    const isFile = !!resolution && "asset" in resolution;
    const spelling = page ? nameOf(page) : isFile ? name.replace(/^\w+:/, "") : words;
    const target = this.#claim(spelling.replace(/[#|[\]]+/g, " ").trim() || "…", resolution);

    const anchor = page && resolution && "anchor" in resolution ? resolution.anchor : undefined;
    const part = anchor?.id ? `#${anchor.kind === "block" ? "^" : ""}${anchor.text.replace(/[|[\]]/g, " ")}` : "";
    const needsLabel = page || isFile ? isLabelled : target !== words;
    const label = needsLabel ? `|${words.replaceAll("[", "(").replaceAll("]", ")")}` : "";
    return { target, note: page?.route, embed: isEmbed, written: `${isEmbed ? "!" : ""}[[${target}${part}${label}]]` };
  }

  /** Two notes may have one name, so the second that this note links to gets a number. */
  #claim(spelling: string, resolution: Resolution): string {
    const keyOf = (each: Resolution) => (each && "asset" in each ? each.asset.route : findablePage(each)?.route);
    for (let count = 1; ; count++) {
      const target = count === 1 ? spelling : `${spelling} (${count})`;
      if (!this.leads.has(target)) this.leads.set(target, resolution);
      if (keyOf(this.leads.get(target)) === keyOf(resolution)) return target;
    }
  }
}
