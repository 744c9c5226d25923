import type { ElementContent } from "hast";
import { h } from "hastscript";
import { slugOf } from "../../document/ids.js";
import { dedent } from "../../syntax/lines.js";
import type { NodeOf } from "../../syntax/tree.js";
import { withoutColourCodes } from "../colour-codes.js";
import type { Context } from "../context.js";
import { addAttributes, captionOf, described, htmlAttributes, named } from "./affiliated.js";

const linesOf = (value: string) => (value ? value.replace(/\n$/, "").split("\n") : []);

/** A block's lines, without the commas that escape `*` and `#+`. */
export function verbatimLines(value: string, { params = "", isIncluded = false } = {}): string[] {
  const lines = isIncluded
    ? linesOf(value)
    : linesOf(value).map((line) => line.replace(/^([ \t]*),(?=,*(?:\*|#\+))/, "$1"));
  return /(?<!\S)-i(?!\S)/.test(params) ? lines : dedent(lines);
}

export const code = (element: NodeOf<"code">, context: Context) =>
  element.name === "fixed-width" ? fixedWidth(element, context) : codeBlock(element, context);

function codeBlock(element: NodeOf<"code">, context: Context): ElementContent[] {
  const { name, language, params: parameters } = element;
  const written = verbatimLines(withoutColourCodes(element.value), element);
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
  const inner = h("code", { className: language && [`language-${language}`] }, lines.join("\n"));
  const pre = addAttributes(
    h("pre", { className: name === "example" ? ["example"] : undefined }, anchors, numbers, inner),
    htmlAttributes(element, context),
  );
  const caption = captionOf(element, "listing", context);
  return named(
    caption ? h("figure.listing", h("figcaption", caption.nodes), pre) : pre,
    element,
    context,
    caption?.counted,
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

function fixedWidth(element: NodeOf<"code">, context: Context): ElementContent[] {
  const lines = dedent(
    withoutColourCodes(element.value)
      .split("\n")
      .map((line) => line.replace(/^[ \t]*: ?/, "")),
  );
  return described(h("pre.example", h("code", lines.join("\n"))), element, context);
}
