import type { Literal } from "mdast";
import type { Handle } from "mdast-util-from-markdown";
import { mathFromMarkdown } from "mdast-util-math";
import { math } from "micromark-extension-math";
import type { Code, Construct, State, TokenType } from "micromark-util-types";
import type { Processor } from "unified";
import type { ParseOptions } from "../document/document.js";

/** Inline syntax that remark has no fitting plugin for. Its `value` is the text as written. */
export interface Span extends Literal {
  type: "span";
  kind: keyof typeof SPANS;
}

declare module "mdast" {
  interface PhrasingContentMap {
    span: Span;
  }
  interface RootContentMap {
    span: Span;
  }
}

/** Each kind's first characters, and its pattern. The first that matches wins. */
const SPANS = {
  // `[[1]](url)` is an ordinary link.
  wikilink: ["[!", /!?\[\[(?!\s*\]\])(?:[^[\]\n]|\[[^[\]\n]*\]){1,1000}\]\](?!\()/y],
  footnote: ["^", /\^\[(?:[^[\]\n]|\n(?!\n)|\[(?:[^[\]\n]|\[[^[\]\n]*\])*\]){1,10000}\]/y],
  display: ["$", /(?<!\$)\$\$(?:\\.|[^$\\`\n]|\$(?!\$)|\n(?!\n)){1,20000}\$\$/y],
  // As in Pandoc and Obsidian, so that "$5 or $10" is money.
  math: ["$", /(?<!\$)\$(?![\s$])(?:\\.|[^$\\`\n]|\n(?!\n)){1,10000}(?<!\s)\$(?![\d$])/y],
  tag: ["#", /(?<=^|\s)#(?!(?:\p{N}|[-_/])*(?![\p{L}\p{N}\p{M}_/-]))[\p{L}\p{N}\p{M}_/-]{1,200}(?<![-/])/uy],
  attributes: ["{", /\{:[^{}\n]{1,1000}\}/y],
  sub: ["~", /(?<!~)~[^\s~]{1,200}~(?!~)/y],
  sup: ["^", /\^[^\s^[\]]{1,200}\^/y],
} as const;

/** A remark plugin for spans and math in `source`, which is the text that will be parsed. */
export function remarkSpans(this: Processor, source: string, { attributes, sub_sup }: ParseOptions["markdown"]): void {
  const isOn: Partial<Record<Span["kind"], boolean>> = { attributes: !!attributes, sub: !!sub_sup, sup: !!sub_sup };
  const kinds = (Object.keys(SPANS) as Span["kind"][]).filter((kind) => isOn[kind] ?? true);
  const text: Record<number, Construct[]> = {};
  for (const kind of kinds) {
    for (const first of SPANS[kind][0])
      text[first.charCodeAt(0)] = [...(text[first.charCodeAt(0)] ?? []), span(kind, source)];
  }

  const flow = { 36: onlyIfFenced(math().flow?.[36] as Construct, source) };

  const data = this.data();
  data.micromarkExtensions = [...(data.micromarkExtensions ?? []), { flow, text }];
  const spans: Record<"enter" | "exit", Record<string, Handle>> = { enter: {}, exit: {} };
  for (const kind of kinds) {
    spans.enter[`span-${kind}`] = function (token) {
      this.enter({ type: "span", kind, value: this.sliceSerialize(token) }, token);
    };
    spans.exit[`span-${kind}`] = function (token) {
      this.exit(token);
    };
  }
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), mathFromMarkdown(), spans];
}

/** Takes what the kind's pattern matches here, if the paragraph or the table cell lasts that long. */
function span(kind: Span["kind"], source: string): Construct {
  const [type, data] = [`span-${kind}`, "span-data"] as unknown as [TokenType, TokenType];
  const pattern = SPANS[kind][1];
  return {
    name: type,
    tokenize(effects, ok, nok) {
      pattern.lastIndex = this.now().offset;
      if (!pattern.test(source)) return nok;
      const end = pattern.lastIndex;
      const isLineEnd = (code: number) => code < -2;
      const between: State = (code: Code) => {
        if (this.now().offset >= end) {
          effects.exit(type);
          return ok(code);
        }
        if (code === null) return nok(code);
        effects.enter(isLineEnd(code) ? "lineEnding" : data);
        if (!isLineEnd(code)) return inside(code);
        effects.consume(code);
        effects.exit("lineEnding");
        return between;
      };
      const inside: State = (code: Code) => {
        if (code === null || isLineEnd(code) || this.now().offset >= end) {
          effects.exit(data);
          return between(code);
        }
        effects.consume(code);
        return inside;
      };
      return (code) => {
        effects.enter(type);
        return between(code);
      };
    },
  };
}

/** The plugin drops what follows an opening `$$`, and swallows the note unless the closing one stands alone too. */
function onlyIfFenced(construct: Construct, source: string): Construct {
  const fenced = /\$\$[ \t]*\n(?:[^$]|\$(?!\$)){0,20000}?(?<=\n[ \t>]*)\$\$[ \t]*(?:\n|$)/y;
  return {
    ...construct,
    tokenize(effects, ok, nok) {
      fenced.lastIndex = this.now().offset;
      return fenced.test(source) ? construct.tokenize.call(this, effects, ok, nok) : nok;
    },
  };
}

const AUTOLINK_SIGNS: Record<string, RegExp> = { emailAutolink: /@/, wwwAutolink: /www\./i, protocolAutolink: /:\/\// };

/** GFM tries for a bare address at every word, and micromark is slow to rejoin the text. Most notes need no such tries. */
export function dropIdleAutolinks(this: Processor, source: string): void {
  const idle = Object.keys(AUTOLINK_SIGNS).filter((name) => !AUTOLINK_SIGNS[name]?.test(source));
  for (const { text = {} } of this.data().micromarkExtensions ?? []) {
    for (const [code, constructs = []] of Object.entries(text))
      text[code] = [constructs].flat().filter(({ name = "" }) => !idle.includes(name));
  }
}
