import {
  CATALOGUE,
  type Catalogue,
  type NoteText,
  type TermFile,
  type TextFile,
  termFileOf,
  termPath,
  textFileOf,
  textPath,
} from "../format.js";

const fetched = new Map<string, Promise<unknown>>();

export const forget = () => fetched.clear();

/** After a failure all is fetched anew, since the site may have been published again. */
function load<Content>(path: string): Promise<Content> {
  if (!fetched.has(path)) {
    const content = fetch(new URL(path, import.meta.url)).then((response) => {
      if (!response.ok) throw new Error(`cannot load ${response.url}: status ${response.status}`);
      return response.json();
    });
    content.catch(forget);
    fetched.set(path, content);
  }
  return fetched.get(path) as Promise<Content>;
}

export const loadCatalogue = () => load<Catalogue>(CATALOGUE);

/** The terms that start as `term` does, among others. */
export async function loadTermsNear(term: string): Promise<TermFile> {
  const { termFiles } = await loadCatalogue();
  return load(termPath(termFileOf(term, termFiles), termFiles));
}

export async function loadText(id: string): Promise<NoteText> {
  const { textFiles } = await loadCatalogue();
  const text = new Map(await load<TextFile>(textPath(textFileOf(id, textFiles), textFiles))).get(id);
  if (text) return text;
  forget();
  throw new Error("a note has left the site since its index was loaded");
}
