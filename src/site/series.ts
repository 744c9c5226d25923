import type { RenderedNote } from "../render/index.js";
import { alphabetical } from "./alphabet.js";
import { propertyOf } from "./property.js";

export interface Series {
  /** As its first part writes it. */
  name: { text: string; html: string | undefined };
  parts: RenderedNote[];
}

/** The series of each note that has the property `series`. Names that differ only in letter case are one. */
export function seriesOf(entries: RenderedNote[], language: string): Map<RenderedNote, Series> {
  const members = entries.filter((entry) => propertyOf(entry, "series")?.text);
  const byName = new Map<string, Series>();
  const byPart = new Map<RenderedNote, Series>();
  for (const entry of inOrder(members, language)) {
    const name = propertyOf(entry, "series") as Series["name"];
    const key = name.text.normalize("NFC").toLowerCase();
    const series = byName.get(key) ?? { name, parts: [] };
    series.parts.push(entry);
    byName.set(key, series);
    byPart.set(entry, series);
  }
  return byPart;
}

/** The number in a note's `order`, if it has one. */
export function orderOf(entry: RenderedNote): number | undefined {
  const order = Number(propertyOf(entry, "order")?.text);
  return Number.isFinite(order) ? order : undefined;
}

/** By `order`, then oldest first, then by title. What lacks one of these comes after what has it. */
function inOrder(entries: RenderedNote[], language: string): RenderedNote[] {
  const LAST = Number.MAX_SAFE_INTEGER;
  const order = (entry: RenderedNote) => orderOf(entry) ?? LAST;
  const time = ({ note }: RenderedNote) => note.header.date?.time ?? LAST;
  const byTitle = alphabetical(entries, ({ document }) => document.title, language);
  return byTitle.sort((a, b) => order(a) - order(b) || time(a) - time(b));
}
