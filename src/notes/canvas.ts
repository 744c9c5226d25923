import { basename } from "node:path";
import { readText } from "../files/read-text.js";
import { filteredRanges, withoutFiltered } from "../privacy/filters.js";
import { hidingOfMarkdown } from "../privacy/markdown.js";
import { hashTagsIn } from "../privacy/marks.js";
import { publicText } from "../privacy/prune.js";
import { publicCopy } from "../privacy/public-tree.js";
import { isHidingTag } from "../privacy/tags.js";
import { type Diagnostic, problemsOf, warning } from "../problems.js";
import { type Canvas, type Card, type Edge, holds, overlap, readCanvas } from "../syntax/canvas.js";
import { folderOf } from "../syntax/filename.js";
import { readFrontMatter } from "../syntax/front-matter.js";
import type { Node } from "../syntax/tree.js";
import { nodeAt, textAt } from "../syntax/walk.js";
import { type CardContext, contentOf, placeOfCard } from "./canvas-cards.js";
import type { Drawing } from "./drawings.js";
import { readHeader } from "./header.js";
import { isCanvasName } from "./kinds.js";
import type { NoteFile, NotesContext, ReadNote, Selected } from "./note.js";
import { selected } from "./remember.js";

/** A canvas, less its private parts. It reaches the site, and its problems the author, only if a public note names it. */
export interface CanvasFile extends NoteFile {
  page: Selected | undefined;
  problems: Diagnostic[];
}

/** What is known of the folder once its notes are read. */
interface Found {
  notes: Selected[];
  allowed: Selected[];
  drawings: Drawing[];
  others: NoteFile[];
}

export function readCanvases({ notes, allowed, drawings, others }: Found, context: NotesContext): CanvasFile[] {
  if (!context.config.canvases) return [];
  const whole = [...notes, ...allowed].map(({ note }) => note).filter(({ partial }) => !partial);
  const embeddable = [...whole, ...drawings.filter(({ isHidden }) => !isHidden)];
  const shared = { ...context, embeddable: new Set(embeddable.map(({ file }) => file.normalize("NFC"))) };
  return others
    .filter(({ source }) => isCanvasName(source))
    .map(({ file, source }) => {
      const problems: Diagnostic[] = [];
      try {
        const page = pageOfCanvas({ ...shared, canvas: { file, source }, problems });
        return { file, source, page: page && selected(page), problems };
      } catch (thrown) {
        return { file, source, page: undefined, problems: problemsOf(thrown) };
      }
    });
}

function pageOfCanvas(context: CardContext): ReadNote | undefined {
  const { file, source } = context.canvas;
  const leaveOut = (why: string, line = 1) =>
    void context.problems.push(warning("canvas", { file, line }, `this canvas is not shown: ${why}`));
  const placing = context.placings.get(file);
  if (placing) return leaveOut(placing.why);
  const canvas = readCanvas(readText(file));
  if ("cause" in canvas) return leaveOut(canvas.cause, canvas.line);
  const hiding = hidingOf(canvas, context);
  if (hiding) return leaveOut(hiding);
  for (const { cause, line } of canvas.mistakes) context.problems.push(warning("canvas", { file, line }, cause));

  const top = placeOfCard({ line: 1 });
  const name = basename(source).replace(/\.canvas$/i, "");
  const title = nodeAt(top, { type: "value", key: "title", children: [textAt(top, name)] });
  const board = nodeAt(top, { type: "canvas", children: boardOf(canvas, context) });
  const tree = publicCopy<"document">(nodeAt(top, { type: "document", children: [title, board] }));
  const text = { format: "markdown" as const, tree, name, options: {}, abbreviations: [], citations: [] };
  return { file, source, line: 1, partial: false, header: headerOf(context), text };
}

/** Its address keeps the `.canvas`, so that it never takes that of a note with the same name. */
function headerOf(context: CardContext): ReadNote["header"] {
  const { source } = context.canvas;
  return {
    ...readHeader(() => undefined, undefined, context),
    type: "page",
    id: undefined,
    otherIds: [],
    aliases: [],
    tags: [],
    draft: false,
    slug: basename(source),
    path: source,
    folder: context.config.folders ? folderOf(source) : undefined,
  };
}

/** A canvas is withheld by its name and its properties, as a note is. */
function hidingOf({ frontMatter }: Canvas, context: CardContext): string | undefined {
  const matter = readFrontMatter(`---\n${JSON.stringify(frontMatter ?? {})}\n---\n`);
  if ("cause" in matter) return "its properties cannot be read";
  const hiding = hidingOfMarkdown(context.canvas.file, matter, [], context);
  return hiding?.as === "draft" && context.config.drafts ? undefined : hiding?.why;
}

const hasHidingTag = (label: string) => hashTagsIn(label).some(({ tag }) => isHidingTag(tag));

/** The public cards, from the top down, and then the edges between them. */
function boardOf({ cards, edges }: Canvas, context: CardContext): Node[] {
  // A card that only juts into a hidden group may have been meant to lie in it.
  const hiddenGroups = cards.filter((card) => card.type === "group" && hasHidingTag(card.label));
  const isHidden = (card: Card) =>
    hiddenGroups.some((group) => card === group || (overlap(group, card) && !isAround(card, group)));

  const shown = new Map<Card, Node[]>();
  for (const card of cards.filter((each) => !isHidden(each))) {
    const children = card.type === "group" ? labelOf(card.label, card.line, context) : contentOf(card, context);
    if (children.length || card.type === "group") shown.set(card, children);
  }
  const nodes = [...shown].map(([card, children], layer) => {
    const { id, type, x, y, width, height, color } = card;
    const fields = { id, kind: type, layer, x, y, width, height, colour: color };
    return nodeAt(placeOfCard(card), { type: "canvas.card", ...fields, children });
  });

  // Should two cards have one id, an edge may be that of the hidden one.
  const ids = new Set(nodes.map(({ id }) => id));
  for (const card of cards) if (!shown.has(card)) ids.delete(card.id);
  const isShown = ({ fromNode, toNode, label }: Edge) => ids.has(fromNode) && ids.has(toNode) && !hasHidingTag(label);
  return [
    ...nodes.toSorted((a, b) => a.y - b.y || a.x - b.x),
    ...edges.filter(isShown).map((edge) => edgeNode(edge, context)),
  ];
}

const isAround = (card: Card, group: Card) => card.type === "group" && holds(card, group) && !holds(group, card);

function edgeNode(edge: Edge, context: CardContext): Node {
  return nodeAt(placeOfCard(edge), {
    type: "canvas.edge",
    from: { card: edge.fromNode, side: edge.fromSide, hasArrow: edge.fromEnd === "arrow" },
    to: { card: edge.toNode, side: edge.toSide, hasArrow: edge.toEnd !== "none" },
    colour: edge.color,
    children: labelOf(edge.label, edge.line, context),
  });
}

/** A label is plain text, less its comments and what the author's filters match. */
function labelOf(label: string, line: number, { access, canvas }: CardContext): Node[] {
  const filtered = filteredRanges("", access.folders?.filtersFor(canvas.file) ?? []);
  const words = publicText(withoutFiltered(label, undefined, filtered), "markdown").trim();
  return words ? [textAt(placeOfCard({ line }), words)] : [];
}
