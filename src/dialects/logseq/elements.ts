import type { ElementRow, Reader } from "../../syntax/extension.js";
import { type Line, placeOfLines, sliceLine, startOf } from "../../syntax/lines.js";
import { languageAfterFence } from "../../syntax/markdown/nodes.js";
import type { Fields, Node } from "../../syntax/tree.js";

// What Logseq has on lines of their own.

export const PROPERTY = /^[ \t]*([^\s:`"^(){}[\]]{1,100})::(?:[ \t]+(.*)|$)/;
const DRAWER_LINE = /^[ \t]*:([^\s:]+):[ \t]+(.*)/;
export const FENCE = /^[ \t]*(`{3,}(?!.*`)|~{3,})(.*)/;
export const BEGIN = /^[ \t]*#\+begin_(\w+)(.*)/i;

/** What closes the fence or the block that a line opens. */
export function closerOf(text: string): RegExp | undefined {
  const [fence, name] = [FENCE.exec(text)?.[1], BEGIN.exec(text)?.[1]];
  if (fence) return new RegExp(`^\\s*${fence}[\`~]*\\s*$`);
  return name ? new RegExp(String.raw`^\s*#\+end_${name}`, "i") : undefined;
}

function oneLine(opens: RegExp, node: (line: Line, reader: Reader) => Fields): ElementRow {
  const read: ElementRow["read"] = (lines, at, reader) => {
    const line = lines[at] as Line;
    return { nodes: [Object.assign(node(line, reader), placeOfLines(line))], last: at };
  };
  return { opens, read };
}

/** Text that Logseq drops. It stays in the tree, since a comment may open in it. */
const unshown = (line: Line): Node[] =>
  line.text.trim() ? [{ type: "comment", kind: "unshown", written: line.text, ...placeOfLines(line) }] : [];

/** `node` is given the first line's match, and the lines between that and the last. */
function enclosed(
  opens: RegExp,
  closer: (text: string) => RegExp | undefined,
  node: (opening: string[], inner: Line[], reader: Reader) => Fields,
): ElementRow {
  const read: ElementRow["read"] = (lines, at, reader) => {
    const first = lines[at] as Line;
    const closes = closer(first.text);
    let last = at + 1;
    while (last < lines.length && !closes?.test((lines[last] as Line).text)) last++;
    if (last === lines.length) return undefined;
    const fields = node(opens.exec(first.text) ?? [], lines.slice(at + 1, last), reader);
    const closing = lines[last] as Line;
    const rest = sliceLine(closing, closes?.exec(closing.text)?.[0].length ?? 0);
    return { nodes: [Object.assign(fields, placeOfLines(first, closing)), ...unshown(rest)], last };
  };
  return { opens, read };
}

function property(pattern: RegExp, line: Line, reader: Reader): Fields {
  const [, key = "", value = ""] = pattern.exec(line.text) ?? [];
  const from = line.text.length - value.length;
  const children = reader.objects([sliceLine(line, from)]);
  return { type: "property", key: key.toLowerCase(), written: `${key}:: `, children };
}

const textOf = (lines: Line[]) => lines.map(({ text }) => `${text}\n`).join("");

function code(name: "src" | "fenced", params: string, inner: Line[]): Fields {
  // Lines that have lost their indentation no longer follow one another letter for letter.
  const at = inner[0] && inner.every(({ column = 1 }) => column === 1) ? startOf(inner[0]) : undefined;
  return { type: "code", name, language: languageAfterFence(params), params, value: textOf(inner), at };
}

/** The first versions kept a block's properties in a drawer. */
const drawer = (opens: RegExp) =>
  enclosed(
    opens,
    () => /^[ \t]*:end:[ \t]*$/i,
    ([, name = ""], inner, reader) => {
      const children = inner.flatMap((line): Node[] =>
        DRAWER_LINE.test(line.text)
          ? [Object.assign(property(DRAWER_LINE, line, reader), placeOfLines(line))]
          : unshown(line),
      );
      return { type: "drawer", name: name.toLowerCase(), children };
    },
  );

const propertyLine = oneLine(PROPERTY, (line, reader) => property(PROPERTY, line, reader));

export const ORG_ELEMENTS: ElementRow[] = [
  enclosed(FENCE, closerOf, ([, , params = ""], inner) => code("src", params, inner)),
  drawer(/^[ \t]*:(properties):[ \t]*$/i),
  propertyLine,
];

/** Logseq has Org's blocks in Markdown too. */
function orgBlock([, written = "", rest = ""]: string[], inner: Line[], reader: Reader): Fields {
  const [name, params] = [written.toLowerCase(), rest.trim()];
  if (name === "comment") return { type: "comment", kind: "comment" };
  if (name === "src" || name === "example") return code("fenced", params.split(" ")[0] ?? "", inner);
  if (name !== "export") return { type: "block", name, params, children: reader.elements(inner) };
  if (params === "latex") return { type: "latex", display: "block", open: "$$", close: "$$", value: textOf(inner) };
  return { type: "export", backend: params.toLowerCase(), form: "block", value: textOf(inner) };
}

export const MARKDOWN_ELEMENTS: ElementRow[] = [
  enclosed(FENCE, closerOf, ([, , params = ""], inner) => code("fenced", params, inner)),
  enclosed(BEGIN, closerOf, orgBlock),
  drawer(/^[ \t]*:([a-z]+):[ \t]*$/i),
  propertyLine,
  oneLine(/^[ \t]*(?:SCHEDULED|DEADLINE):[ \t]*</i, ({ text }) => ({
    type: "comment",
    kind: "planning",
    written: text,
  })),
  // Below a line of text, Markdown would take it for a heading's underline.
  oneLine(/^[ \t]*-{3,}[ \t]*$/, () => ({ type: "hr" })),
];
