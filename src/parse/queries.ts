import { contentOf, type Document } from "../document/document.js";
import type { PublicText } from "../notes/note.js";
import { firstQuery, markQueries, writtenQueries } from "./find-queries.js";
import { textFacts } from "./text-facts.js";

/** Adds a document's queries and its facts. Where the site runs none, it adds only the place of the first. */
export function addQueries(document: Document, text: PublicText, file: string, areRun: boolean): void {
  const written = writtenQueries(text, file);
  if (!areRun) {
    document.idleQuery = firstQuery(written, document);
    return;
  }
  const content = contentOf(document);
  document.queries = markQueries(content, written, document);
  document.facts = textFacts(content, document.anchors);
  document.content = JSON.stringify(content);
}
