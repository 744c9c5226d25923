import { memoized } from "../files/memo.js";

const JOINTS: Record<string, string[]> = {
  mfrac: ["/"],
  msub: ["_"],
  munder: ["_"],
  msup: ["^"],
  msubsup: ["_", "^"],
  munderover: ["_", "^"],
};
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#x27": "'" };

/** A formula as one would type it in a message, for summaries and backlinks: `x^2/(n−1)`. It reads Temml's output only. */
export const wordsOfMathml = memoized(2000, read);

function read(markup: string): string {
  const open: string[][] = [[]];
  for (let start = 0; start >= 0; ) {
    const end = markup.indexOf(">", start);
    if (markup[start + 1] === "/") {
      const words = join(markup.slice(start + 2, end), open.pop() ?? []);
      open.at(-1)?.push(words);
    } else if (markup[end - 1] !== "/") open.push([]);
    start = markup.indexOf("<", start + 1);
    if (start > end + 1) open.at(-1)?.push(decoded(markup.slice(end + 1, start)));
  }
  return (open[0] ?? []).join("").replace(/[\u2061-\u2064]/g, "");
}

const decoded = (text: string) =>
  text.includes("&") ? text.replace(/&(\w+|#x27);/g, (whole, entity) => ENTITIES[entity] ?? whole) : text;

function join(name: string, parts: string[]): string {
  if (name === "msqrt") return `√${grouped(parts.join(""))}`;
  if (name === "mtable") return parts.join("; ");
  const joints = JOINTS[name];
  if (!joints) return parts.join(name === "mtr" ? " " : "");
  return parts.map((part, at) => (joints[at - 1] ?? "") + (at || name === "mfrac" ? grouped(part) : part)).join("");
}

const grouped = (part: string) => (/^(?:.|[\p{L}\p{N}.]*)$/u.test(part) ? part : `(${part})`);
