import { extname } from "node:path";
import { isInside } from "../../files/paths.js";
import { FRONT_MATTER } from "../../syntax/front-matter.js";
import { isNoteName, isNoteSource } from "../kinds.js";
import type { NotesContext } from "../note.js";
import { selectorOf } from "../tags.js";
import { type Cut, type CutSection, cutSubtree } from "./cut.js";
import type { Request } from "./include-request.js";
import { type Outline, outlineOf, type Placement, type Section } from "./outline.js";
import { showsTask } from "./tasks.js";
import { pageTops, visibilityOf } from "./visibility.js";

/** The part of an Org file that an `#+include` may have, or why there is none. */
export function cutForInclusion(
  path: string,
  text: string,
  request: Request,
  host: Placement,
  context: NotesContext,
): Cut | string {
  const { config, access } = context;
  const isNote = isNoteSource(path);
  if (isNote && extname(path).toLowerCase() !== ".org" && (isNoteName(path) || FRONT_MATTER.test(text)))
    return "only Org notes can be included; use #+transclude for others";
  // The file's own problems are reported where it is published.
  const quiet = { ...context, problems: [] };
  const outline = outlineOf(path, text, quiet, host);
  if (outline.withheld) return "settings that could hide some of it cannot be read";
  const visibility = visibilityOf(outline, context);
  const isOpen = !isNote || access.isAllowed(path);
  const mayHavePages = isNoteName(path) && isInside(path, config.notes);
  // With `all`, a post may draw on the rest of its own file, though that is no page.
  const isOwnText = path === host.outline.file && !!request.search && selectorOf(path, context) === "all";
  const tops = isOpen || isOwnText ? [outline.root] : mayHavePages ? pageTops(outline, visibility, quiet) : [];
  const isPublic = (top: Section) => !visibility.hidden.has(top) && showsTask({ outline, top, section: top });
  const nothing = "it names no public text; to include an unpublished note, name it in allow";

  for (const top of tops.filter(isPublic)) {
    if (!request.search && top !== outline.root) continue;
    const cut = cutSubtree(outline, top, visibility, isOpen ? context : quiet);
    const chosen = request.search ? search(cut.sections, request.search, request.onlyContents, outline) : cut.sections;
    if (!chosen) continue;
    // Footnote definitions come last, under no heading, and go wherever their references do.
    const last = cut.sections.at(-1);
    const definitions = cut.sections.length > 1 && last && !last.heading && !request.block ? [last] : [];
    const own = chosen.filter((section) => !definitions.includes(section));
    return { ...cut, sections: [...inRange(own, request), ...definitions] };
  }
  return nothing;
}

function search(
  sections: CutSection[],
  wanted: string,
  onlyContents: boolean,
  outline: Outline,
): CutSection[] | undefined {
  const named = /^[*#]/.test(wanted) ? undefined : namedElement(sections, wanted, outline);
  if (named) return [named];
  const title = wanted.replace(/^\*\s*/, "");
  const matches = ({ heading }: CutSection) =>
    wanted.startsWith("#")
      ? heading?.customId === wanted.slice(1)
      : heading?.text.replace(/\s*\[\d*(?:%|\/\d*)\]/g, "") === title;
  const start = sections.findIndex(matches);
  const first = sections[start];
  if (!first?.heading) return undefined;
  const { level } = first.heading;
  const after = sections.slice(start + 1);
  const end = after.findIndex(({ heading }) => !heading || heading.level <= level);
  return [onlyContents ? { ...first, heading: undefined } : first, ...after.slice(0, end < 0 ? undefined : end)];
}

/** The block, table or paragraph under `#+name: NAME`. */
function namedElement(sections: CutSection[], name: string, outline: Outline): CutSection | undefined {
  for (const { lines, attachments } of sections) {
    const start = lines.findIndex(({ text }) => text.trim() === `#+name: ${name}`);
    if (start < 0) continue;
    const rest = lines.slice(start);
    const first = rest.find(({ text }) => !/^\s*#\+\w+:/.test(text));
    const block = outline.sections
      .flatMap(({ pieces }) => pieces)
      .find(({ kind, from }) => kind !== "text" && from + 1 === first?.line);
    const end = rest.findIndex(({ text, line }) => (block ? line > block.end + 1 : !text.trim()));
    return { lines: rest.slice(0, end < 0 ? undefined : end), attachments };
  }
  return undefined;
}

/** `:lines` counts the file's own lines, from the start of what was searched for. */
function inRange(sections: CutSection[], { inRange: test, search: searched }: Request): CutSection[] {
  if (!test) return sections;
  const offset = searched ? (sections[0]?.heading?.line ?? sections[0]?.lines[0]?.line ?? 1) - 1 : 0;
  return sections.map(({ heading, lines, attachments }) => ({
    heading: heading && test(heading.line - offset) ? heading : undefined,
    lines: lines.filter(({ line }) => test(line - offset)),
    attachments,
  }));
}
