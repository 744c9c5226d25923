import { readRemains } from "./tex-text.js";
import type { Name, Names, Phrase, Work } from "./work.js";

export type CslItem = Record<string, unknown>;

const isItem = (value: unknown): value is CslItem => typeof value === "object" && value !== null;
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The items of a file, or the line at which it stops being JSON. */
export function readCslJson(source: string): CslItem[] | { line: number } {
  try {
    const data: unknown = JSON.parse(source);
    const items = isItem(data) && !Array.isArray(data) ? (data.items ?? data.references ?? [data]) : data;
    return listOf(items).filter(isItem);
  } catch (thrown) {
    // The message itself may quote the file.
    const position = Number(/at position (\d+)/.exec(String(thrown))?.[1] ?? 0);
    return { line: source.slice(0, position).split("\n").length };
  }
}

/** A variable's value, where it is text. Crossref wraps some in a list. */
export function textOf(value: unknown): string {
  const [only] = [value].flat();
  return typeof only === "string" || typeof only === "number" ? String(only).replace(/\s+/g, " ").trim() : "";
}

export function workOfItem(item: CslItem): Work {
  const plain = (name: string) => textOf(item[name]).replace(TAG, "");
  const container = richText(textOf(item["container-title"]) || textOf(item["event-title"]));
  const isInBook = /^(?:chapter|paper-conference|entry)/.test(plain("type"));
  return {
    authors: namesOf(item.author),
    editors: namesOf(item.editor),
    translators: namesOf(item.translator),
    date: dateOf(item.issued),
    title: richText(textOf(item.title)),
    book: isInBook ? container : [],
    journal: isInBook ? [] : container,
    genre: /thesis|report/.test(plain("type")) ? plain("genre") : "",
    edition: plain("edition"),
    volume: plain("volume"),
    number: plain("issue") || plain("number"),
    pages: plain("page"),
    publisher: richText(textOf(item.publisher)),
    doi: textOf(item.DOI),
    arxiv: "",
    url: textOf(item.URL),
  };
}

const TAG = /<\/?(?:i|b|em|sub|sup|sc|span)(?: [^<>]*)?>/g;
const MARKED = /<(i|em|sub|sup)>([^<]*)<\/\1>/;

/** CSL has a few tags of HTML. All else is text. */
function richText(written: string): Phrase[] {
  const parts = written.replace(/<\/?(?:b|sc|span)(?: [^<>]*)?>/g, "").split(MARKED);
  const phrases = parts.flatMap((part, at): Phrase[] => {
    if (at % 3 === 0) return [part.replace(TAG, "")];
    return at % 3 === 1
      ? [{ tag: part === "sub" || part === "sup" ? part : "em", children: [parts[at + 1] ?? ""] }]
      : [];
  });
  return readRemains(phrases);
}

function namesOf(value: unknown): Names {
  const names = listOf(value).map((each) => nameOf(isItem(each) ? each : { literal: each }));
  return { names: names.filter(({ family }) => family), hasOthers: false };
}

function nameOf(name: CslItem): Name {
  const joined = (...parts: string[]) => textOf(parts.map((part) => textOf(name[part])).join(" "));
  const family = joined("literal") || joined("non-dropping-particle", "family");
  const given = [joined("given", "dropping-particle"), joined("suffix")].filter(Boolean).join(", ");
  return family ? { family, given } : { family: given, given: "" };
}

function dateOf(issued: unknown): string {
  const date = isItem(issued) ? issued : { raw: issued };
  const parts = listOf(listOf(date["date-parts"])[0]).map(textOf).filter(Boolean);
  if (parts.length) return parts.map((part) => part.padStart(2, "0")).join("-");
  const written = textOf(date.raw) || textOf(date.literal);
  return /\d{4}(?:-\d\d(?!\d)){0,2}/.exec(written)?.[0] ?? written;
}
