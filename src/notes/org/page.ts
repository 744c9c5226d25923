import { type Plugin, type Processor, unified } from "unified";
import { meaningsIn } from "../../dialects/index.js";
import { topicsOf } from "../../header.js";
import type { HiddenRange } from "../../privacy/hiding.js";
import type { Pruning } from "../../privacy/prune.js";
import { publicCopy } from "../../privacy/public-tree.js";
import { readerOf } from "../../syntax/org/index.js";
import type { Section } from "../../syntax/org/outline.js";
import type { NodeOf, Root } from "../../syntax/tree.js";
import { findAll } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";
import { worksOfOrg } from "../citations/index.js";
import { expandDialects, prune } from "../expand.js";
import type { NoteFile, NotesContext, PublicText, ReadNote } from "../note.js";
import { findAttachments } from "./attachments.js";
import { backendsOf, type OrgFile } from "./file.js";
import { OrgHeader } from "./header.js";
import { expandIncludes } from "./include.js";
import { expandMacros } from "./macros.js";
import { nameResults } from "./named-results.js";
import { expandNoweb } from "./noweb.js";
import { documentOf, Part } from "./part.js";
import { definitionsIn, type OrgPassing } from "./passing.js";
import { findPreamble } from "./preamble.js";
import { dressingAdvice } from "./unsupported.js";

/** A page, and what was learned of its file in making it. */
export interface MadePage {
  note: ReadNote;
  part: Part;
  hidden: HiddenRange[];
  /** The lines outside its body that reach the site. */
  usedLines: Set<number>;
  /** The hidden lines whose definitions it uses. */
  lentLines: Set<number>;
}

/** The page that starts at `top`. `others` are the file's other pages. */
export function pageOf(
  note: NoteFile,
  orgFile: OrgFile,
  top: Section,
  others: Set<Section>,
  context: NotesContext,
): MadePage {
  const { file, source } = note;
  const { config, problems, leadsToPublic } = context;
  const part = new Part(orgFile, top, { config, backends: backendsOf(context), leadsToPublic }, others);
  const pruning: Pruning = { format: "org", scope: part.scope, scopes: new Map(), hidden: [], problems };
  const dialects = meaningsIn("org", config);
  const syntax = orgFile.syntaxOf(top);
  const keywords = part.keywords();
  const reader = readerOf(syntax);
  const lentLines = new Set<number>();
  const passing: OrgPassing = { file, context, pruning, dialects, part, syntax, reader, keywords, lentLines };
  const header = new OrgHeader(note, part, keywords, context);
  problems.push(...part.doubts(), ...dressingAdvice(keywords));

  const translate: Plugin<[], Root> = () => (tree) => {
    for (const dialect of dialects) dialect.translate?.(tree, { outline: orgFile.outline, top }, context);
  };
  const passes = unified()
    .use(read, passing, header)
    .use(expandIncludes, passing)
    .use(addStoredFootnotes, passing)
    .use(expandMacros, passing, () => header.macros())
    .use(expandDialects, passing)
    .use(prune, passing)
    .use(expandNoweb, passing)
    .use(nameResults, passing)
    .use(findPreamble, passing)
    .use(findAttachments, passing)
    .use(translate);
  const tree = passes.runSync(passes.parse()) as Root;

  const headline = top.heading && takeHeadline(tree);
  const described = header.describe(tree, headline);
  for (const each of findAll(tree.children, "headline")) each.tags &&= topicsOf(each.tags, context);
  const { usedLines: shownLines } = header;
  const { citations, sources } = worksOfOrg(tree, { file, keywords, sections: part.sections, shownLines }, context);
  described.header.sources = sources;
  const text: PublicText = {
    format: "org",
    tree: publicCopy(tree),
    heading: headline && { name: headline.written ?? plainWords(headline.children), customId: headline.customId },
    options: Object.assign({}, ...dialects.map(({ options }) => options), part.scope.org.options),
    preamble: passing.preamble,
    abbreviations: abbreviationsIn(tree, passing),
    citations,
  };

  const stored = findAll(tree.children, "footnote").filter((definition) => !definition.file);
  const usedLines = new Set([
    ...header.usedLines,
    ...stored.flatMap(({ position }) => linesFrom(position.start.line, position.end.line)),
  ]);
  const made = { file, source, partial: described.partial, line: header.line, header: described.header, text };
  return { note: made, part, hidden: pruning.hidden, usedLines, lentLines };
}

const linesFrom = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

const read: Plugin<[OrgPassing, OrgHeader], string, Root> = function (this: Processor, { part, pruning }, header) {
  this.parser = () => documentOf([...header.values(), ...part.read(part.sections, pruning)]);
};

const addStoredFootnotes: Plugin<[OrgPassing], Root> =
  ({ part, pruning }) =>
  (tree) => {
    tree.children.push(...part.storedFootnotes(tree.children, pruning));
  };

/** The heading that a subtree's page is made from is its title, and no part of its body. */
function takeHeadline(tree: Root): NodeOf<"headline"> | undefined {
  const section = tree.children.find((node) => node.type === "section");
  return section?.children[0]?.type === "headline" ? (section.children.shift() as NodeOf<"headline">) : undefined;
}

/** The link abbreviations that the public tree uses. */
function abbreviationsIn(tree: Root, { keywords }: OrgPassing): PublicText["abbreviations"] {
  const types = new Set(findAll(tree.children, "link").map(({ url }) => url.split(":", 1)[0]));
  return definitionsIn(keywords, "link").filter(([name]) => types.has(name));
}
