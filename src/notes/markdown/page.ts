import { type Plugin, type Processor, unified } from "unified";
import type { MarkdownPage } from "../../dialects/dialect.js";
import { meaningsIn } from "../../dialects/index.js";
import { beforeComments } from "../../privacy/comments.js";
import { filteredRanges } from "../../privacy/filters.js";
import type { Pruning } from "../../privacy/prune.js";
import { publicCopy } from "../../privacy/public-tree.js";
import { linesWithout } from "../../privacy/ranges.js";
import { warning } from "../../problems.js";
import { FRONT_MATTER } from "../../syntax/front-matter.js";
import { joinLines, placeOfLines } from "../../syntax/lines.js";
import { readerOf } from "../../syntax/markdown/index.js";
import type { Root } from "../../syntax/tree.js";
import { sourcesOfPage } from "../citations/index.js";
import { expandDialects, type Passing, prune } from "../expand.js";
import { ownRanges } from "../hidden.js";
import type { NotesContext, ReadNote } from "../note.js";
import { expandFences } from "./fences.js";
import type { MarkdownFile } from "./file.js";
import { MarkdownHeader } from "./header.js";

/** The note's one page, or none if what is left of it is in doubt. */
export function pageOf(note: MarkdownFile, context: NotesContext): ReadNote[] {
  const { file, source, matter, format, syntax } = note;
  const { config, problems, leadsToPublic } = context;
  const dialects = meaningsIn("markdown", config);
  const page: MarkdownPage = {
    file,
    matter: { ...matter, body: dialects.length ? beforeComments(matter.body) : "" },
    publicValues: (key) => header.items(key),
  };
  const backends = ["html", ...dialects.flatMap((each) => each.backends ?? [])];
  const filtered = filteredRanges(note.text, context.access.folders?.filtersFor(file) ?? []);
  const scope = { config, file, backends, leadsToPublic };
  const pruning: Pruning = { format: "markdown", scope, scopes: new Map(), filtered, hidden: [], problems: [] };
  const passing: Passing = { file, context, pruning, dialects, reader: readerOf(syntax) };
  const header = new MarkdownHeader(note, page, filtered, context);

  const translate: Plugin<[], Root> = () => (tree) => {
    for (const dialect of dialects) dialect.translate?.(tree, page, context);
  };
  const passes = unified()
    .use(read, note, header)
    .use(expandDialects, passing)
    .use(expandFences, passing)
    .use(prune, passing)
    .use(translate);
  const tree = passes.runSync(passes.parse()) as Root;

  if (hasHiddenFrontMatter(note, pruning)) {
    const message = "not published: a comment stands above what looks like front matter; move it below";
    problems.push(warning("front-matter", { file }, message));
    return [];
  }
  for (const problem of pruning.problems) problems.push(problem);
  const described = header.describe(tree);
  described.header.sources = sourcesOfPage(tree, file, context);
  context.onHidden?.(ownRanges([...header.hiddenRanges(), ...pruning.hidden]));
  const text = { format, tree: publicCopy(tree), name: described.name, options: {}, abbreviations: [], citations: [] };
  return [{ file, source, line: 1, partial: false, header: described.header, text }];
}

/** The body was read when the note was judged, so the parser only adds the header's values. */
const read: Plugin<[MarkdownFile, MarkdownHeader], string, Root> = function (this: Processor, note, header) {
  const { position } = placeOfLines({ text: "", line: 1 }, note.lines.at(-1));
  this.parser = (): Root => ({ type: "document", position, children: [...header.values(), ...note.body] });
};

/** Front matter counts only at the very top. Below a comment, its marks would be shown and not obeyed. */
function hasHiddenFrontMatter({ matter, lines }: MarkdownFile, { hidden }: Pruning): boolean {
  return matter.bodyLine === 1 && hidden.length > 0 && FRONT_MATTER.test(joinLines(linesWithout(lines, hidden)));
}
