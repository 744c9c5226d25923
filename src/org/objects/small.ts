import { h } from "hastscript";
import { slugOf } from "../../document/ids.js";
import { raw, squeeze } from "../../document/tree.js";
import { isOff } from "../context.js";
import type { ObjectReader } from "./source.js";

const LINE_BREAK = /(?<!\\)\\\\[ \t]*(?=\n|$)/y;

export const lineBreak: ObjectReader = (source, at) => {
  const written = source.match(LINE_BREAK, at)?.[0];
  return written ? { nodes: [h("br")], end: at + written.length } : undefined;
};

const SNIPPET = /@@([-A-Za-z0-9]+):/y;
const SNIPPET_END = /@@/g;

export const exportSnippet: ObjectReader = (source, at) => {
  const [start, backend] = source.match(SNIPPET, at) ?? [];
  const close = start ? source.find(SNIPPET_END, at + start.length) : -1;
  if (!start || close < 0) return undefined;
  return {
    nodes:
      backend?.toLowerCase() === "html"
        ? [raw(source.text.slice(at + start.length, close), source.scope.placeAt(at).line)]
        : [],
    end: close + 2,
  };
};

const INLINE_SOURCE = /src_([^\s[{]{1,40})(?=[[{])/y;

/** notes/ has applied `:exports`, and marked the code that may show. */
export const inlineSource: ObjectReader = (source, at) => {
  const [start, language] = source.match(INLINE_SOURCE, at) ?? [];
  if (!start) return undefined;
  const header = at + start.length;
  const open = source.text[header] === "[" ? source.closing(header, "[]") + 1 : header;
  const close = open > 0 ? source.closing(open, "{}") : -1;
  if (close < 0) return undefined;
  const shown = source.text.slice(header, open) === "[:exports code]";
  return {
    nodes: shown ? [h("code", { className: [`language-${language}`] }, source.text.slice(open + 1, close))] : [],
    end: close + 1,
  };
};

const COOKIE = /\[\d*(?:%|\/\d*)\]/y;

export const statisticsCookie: ObjectReader = (source, at) => {
  const written = source.match(COOKIE, at)?.[0];
  if (!written) return undefined;
  return { nodes: isOff(source.context, "stat") ? [] : [h("span.cookie", written)], end: at + written.length };
};

const STAMP = "\\d{4}-\\d\\d-\\d\\d(?: [^\\]>\\n]{0,80})?";
const TIMESTAMP = new RegExp(`[<[](${STAMP})[\\]>](?:--[<[](${STAMP})[\\]>])?`, "y");

export const timestamp: ObjectReader = (source, at) => {
  const [written, from, to] = (!source.scope.inLink && source.match(TIMESTAMP, at)) || [];
  if (!written || !from) return undefined;
  const end = at + written.length;
  // The `<` option concerns only paragraphs that hold nothing but a timestamp.
  const wanted = source.context.text.options["<"] ?? "t";
  const isAlone = source.scope.depth === 0 && written.length === source.text.length;
  if (isAlone && wanted !== "t" && wanted !== (written[0] === "<" ? "active" : "inactive")) return { nodes: [], end };
  const time = (stamp: string) => h("time", { dateTime: stamp.slice(0, 10) }, stamp);
  return { nodes: [h("span.timestamp", to ? [time(from), "–", time(to)] : [time(from)])], end };
};

const TARGET = /<<(<?)([^<>\s](?:[^<>\n]*[^<>\s])?)>>(>?)/y;

/** A `<<target>>` is invisible; a `<<<radio target>>>` shows its words. */
export const target: ObjectReader = (source, at) => {
  const [written, opens, words, closes] = (!source.scope.inLink && source.match(TARGET, at)) || [];
  if (!written || !words || (opens && !closes)) return undefined;
  const name = squeeze(words);
  const id = source.context.draft.anchor({ id: slugOf(name), kind: "target", names: [name], text: name });
  const children = opens ? source.objects(at + 3, at + 3 + words.length, true) : [];
  return { nodes: [h("span", { id }, children)], end: at + words.length + (opens ? 6 : 4) };
};
