import { FOREIGN_PROSE, type Foreign, foreignFence } from "../dialects/foreign.js";
import type { PublicText } from "../notes/note.js";
import { fieldOf, type Piece, pieceAt, proseOf } from "../privacy/prose.js";
import { advice, type Diagnostic, type Place } from "../problems.js";
import { findAll, placeOf, pointAfter } from "../syntax/walk.js";

interface Finding {
  foreign: Foreign;
  written: string;
  /** Only a page's first finding of a kind needs its place. */
  place(): Place;
}

const LONGEST_QUOTE = 60;

/** Advice on the syntax of other tools that a page still holds. Each kind is named once, where it first stands. */
export function foreignSyntaxAdvice(text: PublicText, page: string): Diagnostic[] {
  const kinds = new Map<string, [Finding, ...Finding[]]>();
  for (const finding of [...inProse(text, page), ...inFences(text, page)]) {
    const kind = `${finding.foreign.tool} ${finding.foreign.what}`;
    if (!kinds.get(kind)?.push(finding)) kinds.set(kind, [finding]);
  }
  return [...kinds.values()].map(([{ foreign, written, place }, ...others]) => {
    const quote = written.length > LONGEST_QUOTE ? `${written.slice(0, LONGEST_QUOTE).toWellFormed()}…` : written;
    const more = others.length ? ` (${others.length} more on this page)` : "";
    const message = `${quote} is not read: it is ${foreign.tool}'s ${foreign.what}${more}; ${foreign.remedy}`;
    return advice("foreign-syntax", place(), message);
  });
}

function inProse({ tree, format }: PublicText, page: string): Finding[] {
  const prose = proseOf(tree.children);
  const findings = new Map<number, Finding>();
  for (const foreign of FOREIGN_PROSE) {
    if (format === "org" && !foreign.inOrg) continue;
    for (const { 0: match, index } of prose.text.matchAll(foreign.pattern)) {
      const piece = pieceAt(prose, index);
      if (findings.has(index) || !mayBeForeign(piece, format)) continue;
      const written = match.replace(/\s+/g, " ").trim();
      findings.set(index, { foreign, written, place: () => placeIn(piece, index, page) });
    }
  }
  return [...findings.values()];
}

/** Code and formulas are meant as they stand. So is Org's plain text, in which each tag would have become a node. */
function mayBeForeign({ kind, node }: Piece, format: PublicText["format"]): boolean {
  if (node.type === "attributes" || (format === "org" && node.type === "text")) return false;
  return kind === "prose" || kind === "html" || kind === "address";
}

function placeIn({ node, field, from, offset }: Piece, index: number, page: string): Place {
  const before = field === "value" ? fieldOf(node, field).slice(0, offset + index - from) : "";
  return { ...placeOf(node, page), ...pointAfter(node.position.start, before) };
}

function inFences({ tree, format }: PublicText, page: string): Finding[] {
  if (format !== "markdown") return [];
  return findAll(tree.children, "code").flatMap((fence) => {
    const foreign = foreignFence(fence.language ?? "");
    return foreign ? { foreign, written: `the fence ${fence.language}`, place: () => placeOf(fence, page) } : [];
  });
}
