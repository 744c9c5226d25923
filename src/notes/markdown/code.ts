import { type Node, readMarkdown } from "./syntax/index.js";

/** A span or block of code, by its offsets. */
export interface Code {
  kind: "span" | "fenced" | "indented";
  from: number;
  to: number;
  /** The line that a block starts on. */
  line: number;
  /** The words after a fence's marks. */
  info: string;
}

/** Where `body` has code, in order. A fence that is never closed does not count, since what it swallows may be private. */
export function codeIn(body: string): Code[] {
  const found: Code[] = [];
  const { nodes, lineStarts } = readMarkdown(body);
  const visit = ({ type, start: from, line, map, markup, content, info, children }: Node) => {
    const after = map?.[1] ?? 0;
    const block = { from, to: lineStarts[after] ?? body.length, line: line + 1, info };
    if (type === "code_inline") {
      const closing = new RegExp(`(?<!\`)${markup}(?!\`)`, "g");
      closing.lastIndex = from + markup.length;
      if (closing.test(body)) found.push({ ...block, kind: "span", to: closing.lastIndex });
    } else if (type === "code_block") found.push({ ...block, kind: "indented" });
    // Only a closed fence has two lines more than its text.
    else if (type === "fence" && after - line === content.replace(/[^\n]$/, "\n").split("\n").length + 1)
      found.push({ ...block, kind: "fenced" });
    else if (type !== "image") children?.forEach(visit);
  };
  nodes.forEach(visit);
  return found;
}

export interface CodeFinder {
  /** The code around an offset. */
  (offset: number): Code | undefined;
  /** A finder for another text, so that its user need not load the parser. */
  within?(body: string): CodeFinder;
}

export function codeFinder(code: Code[]): CodeFinder {
  const codeAt = (offset: number) => {
    let [low, high] = [0, code.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((code[middle] as Code).to <= offset) low = middle + 1;
      else high = middle;
    }
    return (code[low]?.from ?? Number.POSITIVE_INFINITY) <= offset ? code[low] : undefined;
  };
  return Object.assign(codeAt, { within: (body: string) => codeFinder(codeIn(body)) });
}
