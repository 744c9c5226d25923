import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { visit } from "unist-util-visit";

/** A span or block of code, by its offsets. */
export interface Code {
  kind: "span" | "fenced" | "indented";
  from: number;
  to: number;
  line: number;
  /** The words after a fence's marks. */
  info: string;
}

const parser = unified().use(remarkParse).use(remarkGfm).freeze();

/** Where `body` has code, in order. A fence that is never closed does not count, since what it swallows may be private. */
export function codeIn(body: string): Code[] {
  const found: Code[] = [];
  visit(parser.parse(body), (node) => {
    if (node.type !== "code" && node.type !== "inlineCode") return;
    const [from = 0, to = 0] = [node.position?.start.offset, node.position?.end.offset];
    const place = { from, to, line: node.position?.start.line ?? 1 };
    if (node.type === "inlineCode") return void found.push({ ...place, kind: "span", info: "" });
    const written = body.slice(from, to);
    const marks = /^(?:`{3,}|~{3,})/.exec(written)?.[0];
    const last = written.slice(written.lastIndexOf("\n") + 1).replace(/^[\s>]+/, "");
    if (!marks) found.push({ ...place, kind: "indented", info: "" });
    else if (written.includes("\n") && last.startsWith(marks) && /^[`~]+$/.test(last.trimEnd()))
      found.push({ ...place, kind: "fenced", info: `${node.lang ?? ""} ${node.meta ?? ""}` });
  });
  return found;
}

/** Returns a function that gives the code around an offset. */
export function codeFinder(code: Code[]): (offset: number) => Code | undefined {
  return (offset) => {
    let [low, high] = [0, code.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((code[middle] as Code).to <= offset) low = middle + 1;
      else high = middle;
    }
    return (code[low]?.from ?? Number.POSITIVE_INFINITY) <= offset ? code[low] : undefined;
  };
}
