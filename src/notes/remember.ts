import { homedir } from "node:os";
import type { Cache } from "../cache/store.js";
import { hashBytes, hashOf } from "../files/hash.js";
import { stampOfSource } from "./access.js";
import { tellOfDoubt, withInherited } from "./inherited.js";
import type { CutNote, Format, NoteFile, NotesContext, PublicNote, PublicText, Selected } from "./note.js";

interface Remembered {
  pages: { note: PublicNote; hash: string }[];
  /** The files that the note drew on, with their stamps. */
  consulted: [path: string, stamp: string][];
}

export function selected({ text, ...note }: CutNote): Selected {
  return { note, hash: hashOf(text), take: takeFrom([text]) };
}

const takeFrom = (held: PublicText[]) => async (keep?: boolean) => (keep ? held[0] : held.pop()) as PublicText;

/**
 * Returns a function that gives a file's pages, without outlining a file that is as it was. The cache learns only the
 * pages' headers and hashes, and nothing of a file that has no page or drew a warning, since that may quote private text.
 */
export function pageFinder(context: NotesContext, cache: Cache) {
  const { access, problems, thorough } = context;
  const { rehypePlugins, ...config } = context.config;
  const settings = hashOf(config, thorough, homedir(), [...context.placings]);
  const stamps = new Map<string, string>();
  const stampOf = (path: string) => stamps.get(path) ?? (stamps.set(path, stampOfSource(path)).get(path) as string);

  async function pagesOf(format: Format, file: NoteFile, text: string): Promise<Selected[]> {
    const key = hashBytes(`outline ${settings} ${file.file}\0${file.source}\0${hashBytes(text)}`);
    const known = cache.peek<Remembered>(key);
    if (known?.consulted.every(([path, stamp]) => stampOf(path) === stamp)) {
      // A preview watches what is asked for.
      for (const [path] of cache.get<Remembered>(key)?.consulted ?? []) access.findSource(path);
      let cut: Promise<CutNote[]> | undefined;
      const textOf = async (at: number) => {
        cut ??= Promise.resolve(format.pages(file, text, { ...context, problems: [] }));
        return ((await cut)[at] as CutNote).text;
      };
      return known.pages.map((page, at) => ({ ...page, take: () => textOf(at) }));
    }

    const before = problems.length;
    const consulted = new Map<string, string>();
    access.stamps = consulted;
    const pages = (await format.pages(file, text, context)).map(selected);
    if (pages.length && problems.length === before)
      cache.set<Remembered>(key, { pages: pages.map(({ note, hash }) => ({ note, hash })), consulted: [...consulted] });
    return pages;
  }

  return async (format: Format, file: NoteFile, text: string): Promise<Selected[]> => {
    await tellOfDoubt(format, file, text, context);
    return withInherited(await pagesOf(format, file, text), file, context);
  };
}
