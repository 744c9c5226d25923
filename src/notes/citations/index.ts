// What a page takes from its bibliographies. This runs on the public tree, so hidden text cites nothing.
import type { Header } from "../../header.js";
import { isPublicProperty } from "../../privacy/properties.js";
import { publicText } from "../../privacy/prune.js";
import type { Keyword, Section } from "../../syntax/org/outline.js";
import type { Root } from "../../syntax/tree.js";
import { findAll, nodeAt, textAt } from "../../syntax/walk.js";
import type { CitedWork, NotesContext } from "../note.js";
import { citedWorks, closeUpToMarks, followCiteExport } from "./cited.js";
import { Library } from "./library.js";
import { filesInKeywords, takeLinkedFiles } from "./named-files.js";
import { SOURCE_PROPERTY, showSources } from "./sources.js";

type Sources = NonNullable<Header["sources"]>;

interface OrgPage {
  file: string;
  keywords: Keyword[];
  sections: Section[];
  /** Gains the lines of the properties that are shown. */
  shownLines: Set<number>;
}

/** The works that a page of Org cites, and those that it is about. */
export function worksOfOrg(
  tree: Root,
  page: OrgPage,
  context: NotesContext,
): { citations: CitedWork[]; sources: Sources } {
  const { file, keywords } = page;
  const { forOrg, forLatex } = filesInKeywords(keywords);
  const library = new Library([...forOrg, ...takeLinkedFiles(tree, file)], forLatex, context);
  const sources = [...sourcesOfPage(tree, file, context, library), ...sourcesOfHeadings(tree, page, library, context)];
  followCiteExport(tree, keywords, context);
  closeUpToMarks(tree);
  return { citations: citedWorks(tree, file, library, context), sources };
}

/** The tree holds a property only if it is public. */
export function sourcesOfPage(
  tree: Root,
  file: string,
  context: NotesContext,
  library = new Library([], [], context),
): Sources {
  const values = tree.children.filter((node) => node.type === "value").filter(({ key }) => SOURCE_PROPERTY.test(key));
  return values.flatMap((value) => showSources(value, file, library, context)).map((key) => ({ key }));
}

/** In Org-roam a heading with an ID is a note too. Its source is its first paragraph. */
function sourcesOfHeadings(tree: Root, page: OrgPage, library: Library, context: NotesContext): Sources {
  if (!isPublicProperty("roam_refs", "org", context.config)) return [];
  const fields = new Map(page.sections.map(({ line, properties }) => [line, properties.get("roam_refs")]));
  return findAll(tree.children, "section").flatMap(({ children }) => {
    const [headline] = children;
    if (headline?.type !== "headline" || headline.file || !headline.id) return [];
    const field = fields.get(headline.position.start.line);
    const words = field && publicText(field.value, "org");
    if (!words) return [];
    const paragraph = nodeAt(headline, { type: "paragraph", children: [textAt(headline, words)] });
    children.splice(1, 0, paragraph);
    if (field.line) page.shownLines.add(field.line);
    return showSources(paragraph, page.file, library, context).map((key) => ({ key, nodeId: headline.id }));
  });
}
