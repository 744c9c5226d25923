import type { Reader } from "../extension.js";
import { endOf, type Line, sliceLine } from "../lines.js";
import type { Node, NodeOf } from "../tree.js";
import { type Heading, INLINE_LEVEL } from "./heading.js";
import { aliasesOf, valuesOf } from "./keywords.js";
import { readObjects } from "./objects/index.js";
import type { Outline, Section } from "./outline.js";
import { Scanner } from "./scan.js";
import type { OrgSyntax } from "./syntax.js";
import { readPieces } from "./units.js";

/** Reads text that no outline has scanned, such as what a macro expands to. */
export function readerOf(syntax: OrgSyntax): Reader {
  const reader: Reader = {
    objects: (lines) => readObjects(lines, syntax),
    elements(lines) {
      const pieces = new Scanner(lines.map(({ text }) => text)).scan(0, lines.length);
      return readPieces({ lines, first: 0, pieces }, syntax, reader);
    },
  };
  return reader;
}

/** One section's tree: its headline, if it has one, and its elements. */
export function readSection(section: Section, outline: Outline, syntax: OrgSyntax): NodeOf<"section"> {
  const { heading, line, lastLine, pieces } = section;
  const file = outline.host && outline.file;
  const lineAt = (index: number): Line => ({ text: outline.lines[index] ?? "", line: index + 1, file });
  const first = heading ? line : 0;
  const lines = Array.from({ length: lastLine - first }, (_, at) => lineAt(first + at));
  const reader = readerOf(syntax);

  let children: Node[];
  if (syntax.body)
    children = syntax.body([...(heading ? [withoutTags(lineAt(line - 1), heading)] : []), ...lines], reader);
  else {
    const elements = readPieces({ lines, first, pieces }, syntax, reader);
    children = heading ? [headline(lineAt(line - 1), heading, section, outline, syntax), ...elements] : elements;
  }
  const position = { start: { line, column: 1 }, end: endOf(lineAt(Math.max(lastLine, 1) - 1)) };
  return { type: "section", children, position, file };
}

const withoutTags = (line: Line, { column, title }: Heading) => sliceLine(line, 0, column - 1 + title.length);

const hasOddLevels = new WeakMap<Outline, boolean>();

/** With `#+startup: odd`, each level takes two more stars. */
function levelOf({ level }: Heading, outline: Outline): number {
  if (!hasOddLevels.has(outline)) {
    const startup = valuesOf(outline.keywords, "startup").join(" ");
    hasOddLevels.set(outline, startup.split(/\s+/).includes("odd"));
  }
  return hasOddLevels.get(outline) ? 1 + Math.floor(level / 2) : level;
}

function roleOf({ level, title, tags }: Heading): NodeOf<"headline">["role"] {
  if (level >= INLINE_LEVEL) return title === "END" ? "task-end" : "task";
  return tags.some((tag) => /^(?:ignore|(?:B_)?ignoreheading)$/.test(tag)) ? "ignored" : undefined;
}

function headline(line: Line, heading: Heading, section: Section, outline: Outline, syntax: OrgSyntax): Node {
  const { todo, priority, tags, title, column } = heading;
  const { properties } = section;
  const unnumbered = properties.get("unnumbered")?.value;
  return {
    type: "headline",
    level: levelOf(heading, outline),
    todo,
    done: todo === undefined ? undefined : outline.todoKeywords.get(todo),
    priority,
    tags,
    id: properties.get("id")?.value || undefined,
    customId: properties.get("custom_id")?.value || undefined,
    aliases: aliasesOf(section),
    unnumbered: unnumbered === "notoc" ? unnumbered : unnumbered !== undefined && unnumbered !== "nil",
    role: roleOf(heading),
    written: title,
    children: readObjects([sliceLine(withoutTags(line, heading), column - 1)], syntax),
    position: { start: { line: line.line, column: 1 }, end: endOf(line) },
    file: line.file,
  };
}
