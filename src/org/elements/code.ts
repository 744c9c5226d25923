import type { ElementContent } from "hast";
import { h } from "hastscript";
import { slugOf } from "../../document/ids.js";
import { type Context, isOff } from "../context.js";
import { type ElementOf, indentOf } from "../syntax.js";
import { addAttributes, captionOf, described, htmlAttributes, named } from "./affiliated.js";

/** Takes off the indentation that all lines share. Tabs that need not go are kept, as a Makefile needs them. */
export function dedent(lines: string[]): string[] {
  const shared = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least),
    Number.MAX_SAFE_INTEGER,
  );
  if (shared === 0) return lines;
  return lines.map((line) => {
    if (!line.trim()) return "";
    return line.startsWith(" ".repeat(shared)) && shared % 8 === 0
      ? line.slice(shared)
      : " ".repeat(indentOf(line) - shared) + line.replace(/^[ \t]+/, "");
  });
}

/** A block's lines, without the commas that escape `*` and `#+`. */
export function verbatimLines({ lines, parameters }: ElementOf<"block">): string[] {
  const unescaped = lines.slice(1, -1).map(({ text }) => text.replace(/^([ \t]*),(?=,*(?:\*|#\+))/, "$1"));
  return /(?<!\S)-i(?!\S)/.test(parameters) ? unescaped : dedent(unescaped);
}

export function codeBlock(element: ElementOf<"block">, context: Context): ElementContent[] {
  const { name, parameters } = element;
  const language = name === "src" ? /^[^\s:+-]\S*/.exec(parameters)?.[0] : undefined;
  const written = verbatimLines(element);
  const first = firstLineNumber(parameters, written.length, context);
  const [before = "", after = ""] = (/-l +"([^"]+)"/.exec(parameters)?.[1] ?? "(ref:%s)")
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
    .split("%s");
  const coderef = new RegExp(`${before}([-\\w][-\\w ]{0,80})${after}[ \\t]*$`);

  const anchors: ElementContent[] = [];
  const lines = written.map((line, at) => {
    const match = coderef.exec(line);
    if (!match?.[1]) return line;
    const text = first === undefined ? match[1] : String(first + at);
    anchors.push(
      h("span", {
        id: context.draft.anchor({ id: `line-${slugOf(match[1])}`, kind: "target", names: [`(${match[1]})`], text }),
      }),
    );
    return line.slice(0, match.index).trimEnd();
  });

  const numbers =
    first === undefined
      ? []
      : h("span.line-numbers", { dataUi: "", ariaHidden: "true" }, lines.map((_, at) => first + at).join("\n"));
  const code = h("code", { className: language && [`language-${language}`] }, lines.join("\n"));
  const pre = addAttributes(
    h("pre", { className: name === "example" ? ["example"] : undefined }, anchors, numbers, code),
    htmlAttributes(element, context),
  );
  const caption = captionOf(element, "listing", context);
  return named(
    caption ? h("figure.listing", h("figcaption", caption.nodes), pre) : pre,
    element,
    context,
    caption?.number,
  );
}

/** `-n` numbers lines from 1 or from its argument; `+n` goes on from the last numbered block. */
function firstLineNumber(parameters: string, lineCount: number, { counters }: Context): number | undefined {
  const [, sign, start = "1"] = /(?<!\S)([-+])n(?: +(\d+))?(?!\S)/.exec(parameters) ?? [];
  if (!sign) return undefined;
  const first = Number(start) + (sign === "+" ? (counters.get("line") ?? 0) : 0);
  counters.set("line", first + lineCount - 1);
  return first;
}

export function fixedWidth(element: ElementOf<"fixed-width">, context: Context): ElementContent[] {
  if (isOff(context, ":")) return [];
  const lines = dedent(element.lines.map(({ text }) => text.replace(/^[ \t]*: ?/, "")));
  return described(h("pre.example", h("code", lines.join("\n"))), element, context);
}
