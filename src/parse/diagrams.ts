import { dirname, join } from "node:path";
import { isMainThread } from "node:worker_threads";
import type { Element, ElementContent, Root } from "hast";
import { raw as parseRaw } from "hast-util-raw";
import { h } from "hastscript";
import { render } from "pele";
import { contentOf, type Document, type Reference } from "../document/document.js";
import { eachElement, hasClass, mapElements, raw, textOf } from "../document/tree.js";
import { decodePath, hasScheme, isSafeUrl } from "../document/urls.js";
import { hashBytes } from "../files/hash.js";
import { resolveFrom } from "../files/paths.js";
import type { NoteStart, PublicText } from "../notes/note.js";
import { causeOf, type Place, warning } from "../problems.js";
import { findAll } from "../syntax/walk.js";

/** The theme's colours, under the drawing's names for them. They stand here so that every theme has them. */
const COLOURS = {
  bg: "paper",
  fg: "ink",
  muted: "faint",
  line: "faint",
  surface: "wash",
  "surface-alt": "rule",
  border: "faint",
  accent: "accent",
  font: "sans",
};
const STYLE = `${Object.entries(COLOURS)
  .map(([name, token]) => `--pele-${name}:var(--${token});`)
  .join("")}overflow-x:auto`;

/** Below this share of its size a drawing cannot be read, so it scrolls. */
const SMALLEST = 0.65;

/** Draws each block of Mermaid. One that cannot be drawn stays code. */
export function drawDiagrams(document: Document, note: NoteStart, source: PublicText, notes: string): Document {
  if (!isMainThread && document.content.includes("gantt"))
    throw new Error("only the main thread can set the time zone");
  const content = contentOf(document);
  const [references, problems] = [[...document.references], [...document.problems]];
  const blocks = findAll(source.tree.children, "code").filter(({ language }) => language === "mermaid");
  let count = 0;

  function draw(pre: Element): ElementContent[] | undefined {
    const [code] = pre.children;
    if (pre.tagName !== "pre" || code?.type !== "element" || !hasClass(code, "language-mermaid")) return undefined;
    const where = { file: note.file, line: blocks[count++]?.position.start.line ?? note.line, column: 1 };
    const mermaid = textOf(code.children);
    try {
      const svg = drawing(mermaid, `d${count}-${hashBytes(mermaid).slice(0, 6)}`);
      eachElement([svg], (element) => adoptLink(element, where, notes, references));
      return [h("figure.diagram", { id: pre.properties.id, style: STYLE, tabIndex: 0 }, svg)];
    } catch (thrown) {
      const cause = causeOf(thrown).split("\n")[0];
      problems.push(warning("diagram", where, `this diagram is shown as code, since it cannot be drawn: ${cause}`));
      return undefined;
    }
  }

  const body = mapElements(content.body, draw);
  const asides = content.asides.map(([key, nodes]) => [key, mapElements(nodes, draw)]);
  return { ...document, content: JSON.stringify({ body, asides }), references, problems };
}

function drawing(mermaid: string, idPrefix: string): Element {
  const timeless = /^\s*gantt\b/m.test(mermaid) ? `${mermaid}\ntodayMarker off` : mermaid;
  const { svg, width } = inUtc(() => render(timeless, { idPrefix, now: 0, images: false }));
  const element = (parseRaw({ type: "root", children: [raw(svg)] }) as Root).children[0] as Element;
  element.properties.style += `;min-width:${Math.round(width * SMALLEST)}px`;
  return element;
}

/** A Gantt chart is laid out in local time. */
function inUtc<Result>(work: () => Result): Result {
  const { TZ } = process.env;
  process.env.TZ = "UTC";
  try {
    return work();
  } finally {
    if (TZ === undefined) delete process.env.TZ;
    else process.env.TZ = TZ;
  }
}

/** A link to a note or a file becomes a reference like any other. The names that the author gave to nodes stay behind. */
function adoptLink(element: Element, where: Place, notes: string, references: Document["references"]): void {
  const { dataId, dataHref, href, ...rest } = element.properties;
  const written = decodePath(String(href ?? ""));
  element.properties = href && (element.tagName !== "a" || isSafeUrl(written)) ? { ...rest, href } : rest;
  if (element.tagName !== "a" || !href || isSafeUrl(written)) return;
  const [name = "", part] = written.replace(/^file:/, "").split("#");
  const id = /^(?:id|denote):(.+)/.exec(name)?.[1];
  const paths = hasScheme(name) ? [] : [resolveFrom(dirname(where.file), name), join(notes, name)];
  const route = name.startsWith("/") ? name : undefined;
  const target: Reference["target"] = id
    ? { by: "id", id }
    : name
      ? { by: "name", name, paths, route }
      : { by: "self" };
  const search = part ? { by: "id" as const, text: part } : undefined;
  element.properties.dataRef = references.push({ ...where, target, search, use: "link", written }) - 1;
}
