import type { Element } from "hast";
import { h } from "hastscript";
import { literal } from "./punctuate.js";

/** `key=value` or `key:value`. A value may stand in quotes, or in brackets of either kind. */
const SETTING = /([\w-]+)(?:(?:\s*=\s*|:)(?:"([^"]*)"|'([^']*)'|\[([^\]]*)\]|([^\s,{}]+(?:,\d[\d-]*)*))|\{(\d+)\})?/g;

/** The words after a fence, by key in lower case. A lone word has an empty value. */
function settingsOf(params: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const [, key = "", ...values] of params.matchAll(SETTING))
    settings.set(key.toLowerCase(), values.find((value) => value !== undefined) ?? "");
  return settings;
}

/** Lines such as `1,3-5`, as a bare `{1,3-5}` or under any of the keys that tools have for them. */
function markedLines(params: string, settings: Map<string, string>): string | undefined {
  const unquoted = params.replace(/"[^"]*"|'[^']*'/g, "");
  const bare = /(?<!showLineNumbers)\{([\d\s,-]+)\}/i.exec(unquoted)?.[1];
  const written = bare ?? settings.get("hl_lines") ?? settings.get("hl") ?? settings.get("highlight");
  return written?.match(/\d+(?:-\d+)?/g)?.join(",");
}

function firstLineNumber(settings: Map<string, string>): number | undefined {
  const asked = ["linenos", "linenums", "showlinenumbers", "ln"].map((key) => settings.get(key));
  const value = asked.find((each) => each !== undefined);
  if (value === undefined || value === "false") return undefined;
  return Number(/^\d{1,9}$/.exec(settings.get("linenostart") ?? value)?.[0] ?? 1);
}

/** A block of code with the title, marked lines and line numbers that the words after its fence ask for. */
export function dressedCode(code: Element, source: string, params: string): Element {
  const settings = settingsOf(params);
  code.properties.dataMarked = markedLines(params, settings);

  const first = firstLineNumber(settings);
  const numbers = first === undefined ? undefined : source.split("\n").map((_, at) => first + at);
  const margin = numbers && h("span.line-numbers", { dataUi: "", ariaHidden: "true" }, numbers.join("\n"));
  const pre = h("pre", margin, code);

  const title = settings.get("title") || settings.get("filename");
  return title ? h("figure.listing.titled", h("figcaption", literal(title)), pre) : pre;
}
