import type { Document, ParseOptions } from "../document/document.js";
import { Draft } from "../document/draft.js";
import { finish } from "../document/finish.js";
import type { NoteStart, PublicText } from "../notes/note.js";
import { findAll } from "../syntax/walk.js";
import { type Context, prose, within } from "./context.js";
import { elementsToHast } from "./elements/index.js";
import { findContentsTargets } from "./elements/keyword.js";
import { headlineMaker } from "./headings.js";
import { labelsReferredTo, namesGiven } from "./objects/cross-reference.js";
import { objectsToHast } from "./objects/index.js";
import { radioPattern } from "./objects/plain-text.js";
import { repeatedTitle, typesetTitle } from "./title.js";

/** Makes a `Document` of one page of Org. */
export async function orgDocument(
  { file, line }: NoteStart,
  text: PublicText,
  options: ParseOptions,
): Promise<Document> {
  const draft = new Draft();
  const values = text.tree.children.filter((node) => node.type === "value");
  const body = text.tree.children.filter(({ type }) => type !== "value");
  const context: Context = {
    file,
    text,
    options,
    draft,
    exportOptions: text.options,
    attachments: [],
    downloads: [],
    counted: undefined,
    numbered: undefined,
    referredTo: labelsReferredTo(body),
    given: namesGiven(body),
    targetedContents: new Map(),
    headingId: undefined,
    radio: radioPattern(body),
    openQuotes: new Set(),
    affiliated: new Map(),
    counters: new Map(),
    headline: (node, contents) => makeHeadline(node, contents),
    elements: (nodes) => elementsToHast(nodes, context),
    objects: (nodes) => objectsToHast(nodes, context),
  };
  const title = values.find(({ key }) => key === "title");
  const makeHeadline = headlineMaker(findAll(body, "headline"), repeatedTitle(title, body), context);
  const children = context.elements(body);
  draft.readFootnotes();
  findContentsTargets(context);

  context.radio = undefined;
  const asSubtitle = { ...text.options, stat: "nil" };
  const asTyped = { ...asSubtitle, "-": "nil", "'": "nil" };
  for (const { key, children: nodes } of values) {
    const exportOptions = key === "title" ? asTyped : key === "subtitle" ? asSubtitle : text.options;
    draft.asides.set(
      key,
      within(context, { exportOptions }, () => prose(nodes, context)),
    );
  }
  draft.readFootnotes();

  const { toc } = text.options;
  draft.contentsDepth = toc === undefined ? undefined : toc === "t" ? 3 : Number(toc) || 0;
  const document = await finish(children, draft, { file, line, column: 1 }, options, (nodes) =>
    typesetTitle(nodes, context),
  );

  // A link to the heading that became this page leads to the page's top.
  if (text.heading) {
    const { name, customId } = text.heading;
    document.anchors.unshift({
      id: "",
      kind: "heading",
      names: [name, document.typedTitle, document.title],
      text: document.title,
      level: 0,
      customId,
    });
  }
  return document;
}
