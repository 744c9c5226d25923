import { squeeze } from "../../document/tree.js";
import type { Line } from "../../notes/note.js";
import type { Place } from "../../problems.js";
import { type Context, count, placeOf } from "../context.js";
import type { ObjectReader } from "./source.js";

const START = /\{\{\{([a-zA-Z][-\w]*)(\(|\}\}\})/y;
const END = /\)\}\}\}/g;

/** Org's own macros that a site cannot honour, and why. */
const REFUSED: Record<string, string> = {
  time: "a site does not depend on the clock",
  "modification-time": "a site does not depend on file times",
  "input-file": "the names of note files are private",
  property: "properties are private",
};

export const macro: ObjectReader = (source, at) => {
  const { context, scope } = source;
  const [start, written, opener] = source.match(START, at) ?? [];
  if (!start || !written) return undefined;
  const close = opener === "(" ? source.find(END, at + start.length) : at;
  if (close < 0) return undefined;
  const end = opener === "(" ? close + 4 : at + start.length;
  const name = written.toLowerCase();
  const argumentText = opener === "(" ? source.text.slice(at + start.length, close) : "";
  const where = scope.placeAt(at);
  const skip = (why: string) => {
    context.draft.warn("macro", where, `the macro {{{${written}}}} is left out: ${why}`);
    return { nodes: [], end };
  };

  const call = `${name}(${argumentText})`;
  if (
    context.expanding.includes(call) ||
    context.expanding.filter((other) => other.startsWith(`${name}(`)).length > 20
  ) {
    return skip("it calls itself, which forms a loop");
  }
  const expansion = expand(name, argumentText, where, context);
  if (typeof expansion !== "string") return skip(expansion.refused);
  context.expanding.push(call);
  const nodes = source.substitute(expansion, at);
  context.expanding.pop();
  return { nodes, end };
};

/**
 * Emacs expands macros before it parses, so one at the start of a line can make an element, most often `#+html:`.
 * Returns the lines with those macros expanded, or undefined if there are none.
 */
export function expandLeadingMacros(lines: Line[], context: Context): Line[] | undefined {
  const expanded = lines.map((line) => {
    const [, indent, name, argumentText = "", rest] =
      /^([ \t]*)\{\{\{([a-zA-Z][-\w]*)(?:\((.*?)\))?\}\}\}(.*)/s.exec(line.text) ?? [];
    const template = name && context.text.macros.find(([known]) => known === name.toLowerCase())?.[1];
    const text =
      template &&
      /^(?:#\+\w+:|\||[-+] )/.test(template) &&
      expand(name.toLowerCase(), argumentText, placeOf(line, context), context);
    if (typeof text !== "string" || !text) return line;
    return { ...line, text: indent + text + rest };
  });
  return expanded.some((line, at) => line !== lines[at]) ? expanded : undefined;
}

function expand(name: string, argumentText: string, where: Place, context: Context): string | { refused: string } {
  const values = splitArguments(squeeze(argumentText));
  const key = name === "keyword" ? `keyword(${values[0]?.toLowerCase()})` : name;
  const template = context.text.macros.find(([known]) => known === key)?.[1];
  if (template?.startsWith("(eval")) return { refused: "it is Lisp, and nothing in a note is ever run" };
  if (template !== undefined) {
    // Charged before the text is made, since one call can ask for gigabytes.
    const parameters = template.match(/(?<=\$)\d+/g) ?? [];
    context.spendOnMacro(
      parameters.reduce((size, index) => size + (values[Number(index) - 1]?.length ?? 0), template.length),
      where,
    );
    return template.replace(/\$(\d+)/g, (_, index) => values[index - 1] ?? "");
  }
  if (name === "results") return argumentText;
  if (name === "keyword") return "";
  if (name === "n") return String(counter(`n:${values[0]?.trim() ?? ""}`, values[1]?.trim(), context));
  return {
    refused: Object.hasOwn(REFUSED, name)
      ? (REFUSED[name] as string)
      : "no #+macro line in the page's public text defines it",
  };
}

/** Commas separate arguments, unless a backslash escapes them. */
function splitArguments(text: string): string[] {
  const marked = text.replace(
    /(?<!\\)(\\*),/g,
    (_, slashes) => "\\".repeat(slashes.length >> 1) + (slashes.length % 2 ? "," : "\0"),
  );
  return marked.split("\0");
}

/** `{{{n(name, action)}}}`: count on, stay (`-`), or start again. */
function counter(name: string, action: string | undefined, context: Context): number {
  if (!action) return count(context, name);
  const value = action === "-" ? (context.counters.get(name) ?? 1) : /^\d+$/.test(action) ? Number(action) : 1;
  context.counters.set(name, value);
  return value;
}
