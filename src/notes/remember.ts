import { homedir } from "node:os";
import type { Cache } from "../cache/store.js";
import { hashBytes, hashOf } from "../files/hash.js";
import type { Diagnostic } from "../problems.js";
import { stampOfSource } from "./access.js";
import { tellOfDoubt, withInherited } from "./inherited.js";
import type { Format, NoteFile, NotesContext, PublicNote, ReadNote, Selected } from "./note.js";

interface Remembered {
  pages: { note: PublicNote; hash: string }[];
  /** The files that the note drew on, with their stamps. */
  consulted: [path: string, stamp: string][];
  problems: Diagnostic[];
}

/** The codes of the warnings that quote nothing but public text. Any other may quote private text. */
const QUOTES_NOTHING_PRIVATE = new Set(["unsupported", "missing-file", "table"]);

/** As JSON, the text can hold no closure, and takes little room. */
export function selected({ text, ...note }: ReadNote): Selected {
  const held = [JSON.stringify(text)];
  return { note, hash: hashBytes(held[0] as string), take: (keep) => (keep ? held[0] : held.pop()) as string };
}

/**
 * Returns a function that gives a file's pages, without outlining a file that is as it was. The cache learns only the
 * pages' headers and hashes, and nothing of a file that has no page or drew a warning that may quote private text.
 */
export function pageFinder(context: NotesContext, cache: Cache) {
  const { access, problems, thorough } = context;
  const { rehypePlugins, ...config } = context.config;
  const settings = hashOf(config, thorough, homedir(), [...context.placings]);
  const stamps = new Map<string, string>();
  const stampOf = (path: string) => stamps.get(path) ?? (stamps.set(path, stampOfSource(path)).get(path) as string);

  function pagesOf(format: Format, file: NoteFile, text: string): Selected[] {
    const filters = access.folders?.filtersFor(file.file).map(({ pattern, keeps }) => `${pattern} ${keeps}`);
    const key = hashBytes(`outline ${settings} ${file.file}\0${file.source}\0${filters}\0${hashBytes(text)}`);
    const known = cache.peek<Remembered>(key);
    if (known?.consulted.every(([path, stamp]) => stampOf(path) === stamp)) {
      // A preview watches what is asked for.
      for (const [path] of cache.get<Remembered>(key)?.consulted ?? []) access.findSource(path);
      problems.push(...known.problems);
      let read: ReadNote[] | undefined;
      const textOf = (at: number) => {
        read ??= format.pages(file, text, { ...context, problems: [] });
        return JSON.stringify(read[at]?.text);
      };
      return known.pages.map((page, at) => ({ ...page, take: () => textOf(at) }));
    }

    const before = problems.length;
    const consulted = new Map<string, string>();
    access.stamps = consulted;
    access.isUnforeseeable = false;
    const pages = format.pages(file, text, context).map(selected);
    const own = problems.slice(before);
    if (pages.length && !access.isUnforeseeable && own.every(({ code }) => QUOTES_NOTHING_PRIVATE.has(code))) {
      const headers = pages.map(({ note, hash }) => ({ note, hash }));
      cache.set<Remembered>(key, { pages: headers, consulted: [...consulted], problems: own });
    }
    return pages;
  }

  return (format: Format, file: NoteFile, text: string): Selected[] => {
    tellOfDoubt(format, file, text, context);
    return withInherited(pagesOf(format, file, text), file, context);
  };
}
