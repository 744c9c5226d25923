import type { ObjectReader } from "./source.js";

const LINE_BREAK = /(?<!\\)\\\\[ \t]*(?=\n|$)/y;

export const lineBreak: ObjectReader = (source, at) => {
  const written = source.match(LINE_BREAK, at)?.[0];
  return written ? source.found(at, at + written.length, { type: "break" }) : undefined;
};

const SNIPPET = /@@([-A-Za-z0-9]+):/y;
const SNIPPET_END = /@@/g;

export const exportSnippet: ObjectReader = (source, at) => {
  const [start, backend = ""] = source.match(SNIPPET, at) ?? [];
  const close = start ? source.find(SNIPPET_END, at + start.length) : -1;
  if (!start || close < 0) return undefined;
  const literal = source.literal(at + start.length, close);
  return source.found(at, close + 2, { type: "export", backend: backend.toLowerCase(), form: "snippet", ...literal });
};

const FOOTNOTE = /\[fn:(?:([-\p{L}\p{N}_]+)\]|([-\p{L}\p{N}_]*):)/uy;

export const footnoteReference: ObjectReader = (source, at) => {
  const [start, standard, inline] = (!source.scope.inLink && source.match(FOOTNOTE, at)) || [];
  const close = start ? source.closing(at, "[]") : -1;
  if (!start || close < 0) return undefined;
  const label = standard || inline || undefined;
  const children = standard ? undefined : source.objects(at + start.length, close);
  return source.found(at, close + 1, { type: "footnote.reference", label, written: `[fn:${label ?? ""}]`, children });
};

const MACRO = /\{\{\{([a-zA-Z][-\w]*)(\(|\}\}\})/y;
const MACRO_END = /\)\}\}\}/g;

export const macro: ObjectReader = (source, at) => {
  const [start, name, opener] = source.match(MACRO, at) ?? [];
  if (!start || !name) return undefined;
  const from = at + start.length;
  if (opener !== "(") return source.found(at, from, { type: "macro", name, args: "", children: [] });
  const close = source.find(MACRO_END, from);
  if (close < 0) return undefined;
  return source.found(at, close + 4, { type: "macro", name, args: source.text.slice(from, close), children: [] });
};

const COOKIE = /\[\d*(?:%|\/\d*)\]/y;

export const statisticsCookie: ObjectReader = (source, at) => {
  const value = source.match(COOKIE, at)?.[0];
  return value ? source.found(at, at + value.length, { type: "cookie", value }) : undefined;
};

const STAMP = "\\d{4}-\\d\\d-\\d\\d(?: [^\\]>\\n]{0,80})?";
const TIMESTAMP = new RegExp(`[<[](${STAMP})[\\]>](?:--[<[](${STAMP})[\\]>])?`, "y");

export const timestamp: ObjectReader = (source, at) => {
  const [written, value, until] = (!source.scope.inLink && source.match(TIMESTAMP, at)) || [];
  if (!written || !value) return undefined;
  return source.found(at, at + written.length, { type: "timestamp", value, until, isActive: written[0] === "<" });
};

const TARGET = /<<(<?)([^<>\s](?:[^<>\n]*[^<>\s])?)>>(>?)/y;

/** A `<<target>>` is invisible; a `<<<radio target>>>` shows its words. */
export const target: ObjectReader = (source, at) => {
  const [written, opens, value, closes] = (!source.scope.inLink && source.match(TARGET, at)) || [];
  if (!written || !value || (opens && !closes)) return undefined;
  const isRadio = opens !== "";
  const children = isRadio ? source.objects(at + 3, at + 3 + value.length, true) : [];
  return source.found(at, at + value.length + (isRadio ? 6 : 4), { type: "target", value, isRadio, children });
};
