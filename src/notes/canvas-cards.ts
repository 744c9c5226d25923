import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { portablePath } from "../files/paths.js";
import { passOver } from "../privacy/hiding.js";
import { type Diagnostic, warning } from "../problems.js";
import type { Card } from "../syntax/canvas.js";
import { readFrontMatter } from "../syntax/front-matter.js";
import { placeOfLines } from "../syntax/lines.js";
import type { Node, Placed } from "../syntax/tree.js";
import { nodeAt, visit } from "../syntax/walk.js";
import { isBaseName, isCanvasName, isNoteName } from "./kinds.js";
import { openMarkdown } from "./markdown/file.js";
import { pageOf } from "./markdown/page.js";
import type { NoteFile, NotesContext } from "./note.js";

/** What the cards of one canvas are judged by. */
export interface CardContext extends NotesContext {
  canvas: NoteFile;
  /** The files of the notes and drawings that public text can embed. */
  embeddable: Set<string>;
}

type CardOf<Type> = Extract<Card, { type: Type }>;

export const placeOfCard = ({ line }: Pick<Card, "line">): Placed => placeOfLines({ text: "", line });

/** The public nodes of a card. With none, it is left out. */
export function contentOf(card: Exclude<Card, { type: "group" }>, context: CardContext): Node[] {
  if (card.type === "text") return textCard(card, context);
  const object = card.type === "file" ? fileCard(card, context) : linkCard(card, context);
  return object ? [nodeAt(object, { type: "paragraph", children: [object] })] : [];
}

/** A text card is a small note, and goes through the same passes. */
function textCard(card: CardOf<"text">, context: CardContext): Node[] {
  const { canvas } = context;
  const text = card.text.replace(/\r\n?/g, "\n");
  const matter = readFrontMatter(text);
  if ("cause" in matter) {
    const message = "this card is left out: it opens with front matter that cannot be read";
    context.problems.push(warning("front-matter", { ...canvas, line: card.line }, message));
    return [];
  }
  const problems: Diagnostic[] = [];
  const own = { ...context, problems, onHidden: undefined };
  const opened = openMarkdown(canvas, text, matter, own);
  const [page] = opened ? pageOf(opened, own) : [];
  for (const problem of problems) context.problems.push({ ...problem, file: canvas.file, line: card.line, column: 1 });

  const nodes = page?.text.tree.children.filter(({ type }) => type !== "value") ?? [];
  const { position } = placeOfCard(card);
  visit(nodes, (node) => {
    node.position = position;
    // Each card has footnotes of its own.
    if ((node.type === "footnote" || node.type === "footnote.reference") && node.label)
      node.label = `${card.id} ${node.label}`;
  });
  return nodes;
}

/** A card's path starts from the vault, of which the notes folder may be a part. */
function vaultOf(notes: string): string {
  for (let folder = notes; folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, ".obsidian"))) return folder;
  return notes;
}

/** The author never typed the file's name, so unlike a link's text it shows only if the file does. */
function fileCard(card: CardOf<"file">, context: CardContext): Node | undefined {
  const { canvas, config } = context;
  const path = join(vaultOf(config.notes), card.file);
  const isShown = context.embeddable.has(path.normalize("NFC")) || isCanvasName(path);
  // Whether a file is fit to leave is judged in full when it is copied.
  const found = isShown ? undefined : context.access.find(path, true, canvas.file);
  if (found && "refused" in found) {
    // These messages may be cached, so they do not name the file.
    const where = { ...canvas, line: card.line };
    if (found.missing) context.problems.push(warning("missing-file", where, "this card's file does not exist"));
    else if (isNoteName(path) && !isBaseName(path)) passOver(where, "this card, whose note is not public", context);
    else passOver(where, `this card's file, since ${isBaseName(path) ? "it is a base" : found.refused}`, context, true);
    return undefined;
  }
  const encoded = (text: string, mark: string) => text.toWellFormed().split(mark).map(encodeURIComponent).join(mark);
  const url = `./${encoded(portablePath(dirname(canvas.file), path), "/")}${encoded(card.subpath, "#")}`;
  return nodeAt(placeOfCard(card), { type: "image", url, alt: "" });
}

/** An address such as `obsidian://open?file=…` may name a private note. */
function linkCard(card: CardOf<"link">, context: CardContext): Node | undefined {
  const place = placeOfCard(card);
  if (/^https?:\/\//i.test(card.url)) return nodeAt(place, { type: "link", form: "bare", url: card.url, children: [] });
  passOver({ ...context.canvas, line: card.line }, "this card, whose link is no web address", context, true);
  return undefined;
}
