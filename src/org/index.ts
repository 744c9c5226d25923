import type { ElementContent, Root } from "hast";
import { type Plugin, type Processor, unified } from "unified";
import type { Document, ParseOptions } from "../document/document.js";
import { finish } from "../document/finish.js";
import type { NoteStart } from "../notes/note.js";
import type { OrgText } from "../notes/org/text.js";
import { type Context, createContext } from "./context.js";
import { elementsToHast } from "./elements/index.js";
import { headingMaker } from "./headings.js";
import { parseElements } from "./nest.js";
import { parseObjects } from "./objects/index.js";
import { radioPattern } from "./objects/plain-text.js";
import type { OrgRoot } from "./syntax.js";

/** Parses one page of Org. */
export async function parseOrg({ file, line }: NoteStart, text: OrgText, options: ParseOptions): Promise<Document> {
  const context = createContext(file, text, options, { elements: elementsToHast, objects: parseObjects });
  const processor = unified().use(orgParse, context).use(orgRehype, context);
  const { children } = processor.runSync(processor.parse());

  // A title is also an address and a line in a feed, so its dashes and quotes stay as they were typed.
  context.text = { ...text, options: { ...text.options, "-": "nil", "'": "nil", stat: "nil" } };
  context.radio = undefined;
  for (const key of ["title", "subtitle"] as const)
    context.draft.asides.set(key, context.objects([{ text: text[key], line }]));
  context.text = text;
  context.draft.readFootnotes();
  for (const { key, ...value } of text.properties ?? [])
    context.draft.asides.set(`property:${key}`, context.objects([value]));
  const { toc } = text.options;
  context.draft.contentsDepth = toc === undefined ? undefined : toc === "t" ? 3 : Number(toc) || 0;

  const document = await finish(children as ElementContent[], context.draft, { file, line, column: 1 }, options);
  // A link to the heading that became this page leads to the page's top.
  if (text.names)
    document.anchors.unshift({
      id: "",
      kind: "heading",
      names: [text.names.heading, document.title],
      text: document.title,
      level: 0,
      customId: text.names.customId,
    });
  return document;
}

/** The parser's input is the page's sections, not a string: their lines carry the places that messages need. */
const orgParse: Plugin<[Context], string, OrgRoot> = function (this: Processor, { text, file }) {
  this.parser = (): OrgRoot => ({
    type: "root",
    sections: text.sections.map((section) => ({ ...section, children: parseElements(section.lines, file) })),
  });
};

const orgRehype: Plugin<[Context], OrgRoot, Root> =
  (context) =>
  ({ sections }) => {
    const headings = sections.flatMap(({ heading }) => heading ?? []);
    const makeHeading = headingMaker(headings, context);
    const lines = sections.flatMap((section) => [
      section.heading?.text ?? "",
      ...section.lines.map(({ text }) => text),
    ]);
    context.radio = radioPattern(lines.filter((line) => line.includes("<<<")).join("\n"));

    const children = sections.flatMap(({ heading, attachments, children: elements }) => {
      context.attachments = attachments;
      const title = heading ? [makeHeading(heading)] : [];
      context.headingId = title[0]?.properties.id as string | undefined;
      return [...title, ...context.elements(elements)];
    });
    context.draft.readFootnotes();
    return { type: "root", children };
  };
