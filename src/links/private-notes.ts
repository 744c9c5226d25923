import type { Config } from "../config/index.js";
import type { Anchor, Document, Reference } from "../document/document.js";
import { readText } from "../files/read-text.js";
import { noteFiles } from "../notes/census.js";
import type { NoteFile } from "../notes/note.js";
import { type Names, namesOf } from "../notes/private-names.js";
import type { Parsed } from "../parse/index.js";
import { Catalogue } from "./catalogue.js";

/**
 * For each of some references that lead to no public page, the note that it names, if there is one. The answer rests on
 * private notes, so it may decide what the author is told, and nothing that is on the site.
 */
export function notesNamedBy(references: Reference[], config: Config): Map<Reference, Parsed> {
  const named = new Map<Reference, Parsed>();
  if (!references.length) return named;
  const mayBeNamed = sieveFor(references);
  const standIns = noteFiles(config).flatMap((file) => {
    try {
      const text = readText(file.file);
      return file.exportOf || !mayBeNamed(file, text) ? [] : standIn(namesOf(file, text, config));
    } catch {
      // A build reports what it cannot read.
      return [];
    }
  });
  const catalogue = new Catalogue(standIns, []);
  for (const reference of references) {
    const found = lookUp(reference, catalogue);
    if (found) named.set(reference, found);
  }
  return named;
}

/** Beyond this many, to look for each ID in each note takes longer than to outline them all. */
const FEW = 20;

/** Spares most notes an outline where the references are a few IDs and paths, as those of one note tend to be. */
function sieveFor(references: Reference[]): (file: NoteFile, text: string) => boolean {
  const targets = references.map(({ target }) => target);
  const ids = [...new Set(targets.flatMap((target) => (target.by === "id" ? target.id.toLowerCase() : [])))];
  const isByName = targets.some((target) => target.by === "title" || target.by === "name" || "others" in target);
  if (ids.length > FEW || isByName) return () => true;
  const paths = new Set(targets.flatMap((target) => (target.by === "path" ? pathsOf(target) : [])).map(composed));
  return ({ file }, text) => {
    const all = `${composed(file)}\n${text}`.toLowerCase();
    return paths.has(composed(file)) || ids.some((id) => all.includes(id));
  };
}

const pathsOf = ({ paths, notes = [] }: { paths: string[]; notes?: string[] }) => [...paths, ...notes];

const composed = (path: string) => path.normalize("NFC");

/** A page with nothing but its names, so that a link finds a private note by the rules that find a public one. */
function standIn({ file, source, header, title, name, nodes }: Names): Parsed {
  const anchors = nodes.map(
    ({ id, title, aliases }): Anchor => ({ id, kind: "heading", names: [title], text: title, nodeId: id, aliases }),
  );
  const document: Document = {
    title: title ?? name,
    typedTitle: title ?? name,
    anchors,
    content: "",
    direction: "ltr",
    references: [],
    topics: [],
    problems: [],
  };
  return { note: { file, source, line: 1, partial: false, header }, document, hash: "" };
}

function lookUp({ target, file }: Reference, catalogue: Catalogue): Parsed | undefined {
  const inFiles = (paths: string[]) => paths.flatMap((path) => catalogue.inFile(path))[0];
  switch (target.by) {
    case "id":
      return [target.id, ...(target.others ?? [])].map((id) => catalogue.byId(id)?.page).find(Boolean);
    case "title":
      return catalogue.byTitle(target.title)?.page;
    case "path":
      return inFiles(pathsOf(target));
    case "name":
      return inFiles(target.paths) ?? catalogue.byName(target.name, file) ?? catalogue.byTitle(target.name)?.page;
    default:
      return undefined;
  }
}
