import { extname } from "node:path";
import { isInside } from "../../files/paths.js";
import { COMMENTS, hasOpener } from "../../privacy/comments.js";
import { cutSpans } from "../../privacy/cut.js";
import type { HiddenRange } from "../../privacy/hiding.js";
import { showsTask } from "../../privacy/org/tasks.js";
import { proseOf } from "../../privacy/prose.js";
import { type Pruning, pruneNodes } from "../../privacy/prune.js";
import { linesWithout, spansIn } from "../../privacy/ranges.js";
import type { Scope } from "../../privacy/scope.js";
import { FRONT_MATTER } from "../../syntax/front-matter.js";
import type { Line } from "../../syntax/lines.js";
import { holdsName, type Include, isSought } from "../../syntax/org/include.js";
import type { Keyword, Section } from "../../syntax/org/outline.js";
import type { Node, Position } from "../../syntax/tree.js";
import { childrenOf, findAll, nodeAt, visit } from "../../syntax/walk.js";
import { isNoteName, isNoteSource } from "../kinds.js";
import { selectorOf } from "../selecting.js";
import { openOrg } from "./file.js";
import { documentOf, Part } from "./part.js";
import type { OrgPassing } from "./passing.js";
import { pageTops } from "./tops.js";

/** The public text that an `#+include` has of an Org file. */
export interface Excerpt {
  file: string;
  nodes: Node[];
  keywords: Keyword[];
  /** The same as source. It is written out less every hidden range, and so is never the file itself. */
  lines(): Line[];
}

/** The excerpt, or why there is none. */
export function publicExcerpt(
  path: string,
  text: string,
  request: Include,
  host: Scope,
  passing: OrgPassing,
): Excerpt | string {
  const { config, access } = passing.context;
  const isNote = isNoteSource(path);
  if (isNote && extname(path).toLowerCase() !== ".org" && (isNoteName(path) || FRONT_MATTER.test(text)))
    return "only Org notes can be included; use #+transclude for others";

  // The file's own problems are reported where it is published.
  const quiet = { ...passing.context, problems: [], onSelect: () => {} };
  const file = openOrg(path, text, quiet, host.org);
  const { outline } = file;
  if (file.withheld) return "settings that could hide some of it cannot be read";

  const isOpen = !isNote || access.isAllowed(path);
  // With `all`, a post may draw on the rest of its own file, though that is no page.
  const isOwnText = path === host.file && !!request.search && selectorOf(path, quiet) === "all";
  const mayHavePages = isNoteName(path) && isInside(path, config.notes);
  const tops = isOpen || isOwnText ? [outline.root] : mayHavePages ? pageTops(file, quiet) : [];
  for (const top of tops) {
    const isPublic = !file.verdictOf(top).hiding && showsTask({ outline, top, section: top });
    if (!isPublic || (!request.search && top !== outline.root)) continue;
    const part = new Part(file, top, host);
    const pruning = { ...passing.pruning, hidden: [], problems: isOpen ? passing.pruning.problems : [] };
    if (isOpen) pruning.problems.push(...part.doubts());
    const excerpt = excerptOf(part, request, pruning);
    if (excerpt) return excerpt;
  }
  return "it names no public text; to include an unpublished note, name it in allow";
}

/** The text is pruned where it stands, and only then cut down to what is asked for. */
function excerptOf(part: Part, request: Include, pruning: Pruning): Excerpt | undefined {
  const { search, onlyContents, lines: range } = request;
  const { outline } = part.file;
  const holder =
    search && !/^[*#]/.test(search) ? part.sections.find((section) => holdsName(section, search)) : undefined;
  const sections = holder ? [holder] : search ? subtreeSought(part, search) : part.sections;
  const [first, last] = [sections[0], sections.at(-1)];
  if (!first || !last) return undefined;

  if (startsInComment(part, first, pruning)) return undefined;

  const tree = documentOf(part.read(sections, pruning));
  const stillOpen = new Set<string>();
  pruneNodes(tree, { ...pruning, stillOpen });
  // The text that includes a whole file may close a comment that the file has opened.
  const openers = search || range ? [] : [...stillOpen].map((value) => nodeAt(tree, { ...RAW_LINE, value }));
  const named = holder && namedElement(tree.children, search);
  if (holder && !named) return undefined;
  if (named) Object.assign(tree.children[0] ?? {}, { children: [named] });

  // `:lines` counts the file's own lines, from the start of what was searched for.
  const start = named?.position.start.line ?? (search ? first.line : 1);
  const end = named?.position.end.line ?? last.lastLine;
  const skipsHeading = onlyContents && search && !named;
  const from = Math.max(start + (range?.first ?? 1) - 1, skipsHeading ? start + 1 : 1);
  const to = Math.min(end, start + (range?.last ?? Infinity) - 1);
  const outside: Position[] = [
    { start: { line: 0, column: 1 }, end: { line: from, column: 1 } },
    { start: { line: to + 1, column: 1 }, end: { line: Infinity, column: 1 } },
  ];
  const withheld = [...pruning.hidden, ...notInSource(tree.children)];
  const prose = proseOf(range || skipsHeading ? tree.children : []);
  const nodes = cutSpans(tree.children, [{ prose, spans: spansIn(prose, outside) }]);

  return {
    file: outline.file,
    nodes: [...nodes, ...part.storedFootnotes(nodes, pruning), ...openers],
    keywords: part.keywords(),
    lines: () =>
      linesWithout(
        sections.flatMap((section) => sourceOf(section, outline.lines)),
        [...withheld, ...outside],
      ),
  };
}

const RAW_LINE = { type: "export", backend: "html", form: "line" } as const;

/** Whether a comment that opens in an earlier section reaches into this one. */
function startsInComment(part: Part, section: Section, pruning: Pruning): boolean {
  // Most files have no such mark at all, and then their other sections need not be read.
  if (!hasOpener(part.file.outline.lines.slice(0, section.line).join("\n"), COMMENTS.org)) return false;
  const above = part.sections.filter(({ index }) => index < section.index);
  const stillOpen = new Set<string>();
  const apart: Pruning = { ...pruning, hidden: [], problems: [], stillOpen };
  pruneNodes(documentOf(part.read(above, apart)), apart);
  return stillOpen.size > 0;
}

function subtreeSought({ sections }: Part, search: string): Section[] {
  const top = sections.find((section) => isSought(section, search));
  return sections.filter(({ index }) => top && index >= top.index && index <= top.last);
}

/** The block, table or paragraph under `#+name: NAME`. */
function namedElement(nodes: Node[], name: string | undefined): Node | undefined {
  const isName = (node: Node) => node.type === "keyword" && node.key === "name" && node.value === name;
  return findAll(nodes, "affiliated").find((node) => childrenOf(node).some(isName));
}

/** A footnote that nothing refers to is not public, and nor is the path of an include. */
function notInSource(nodes: Node[]): Omit<HiddenRange, "why">[] {
  const ranges: Position[] = [];
  visit(nodes, (node) => {
    if (node.type === "footnote" || (node.type === "keyword" && node.key === "include")) ranges.push(node.position);
  });
  return ranges;
}

/** A section's lines, less its heading's tags. */
function sourceOf({ heading, line, lastLine }: Section, lines: string[]): Line[] {
  const own = lines.slice(line - 1, lastLine).map((text, at) => ({ text, line: line + at }));
  if (heading && own[0]) own[0].text = own[0].text.slice(0, heading.column - 1 + heading.title.length);
  return own;
}
