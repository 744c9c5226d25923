import { dirname, join } from "node:path";
import { resolveFrom } from "../../files/paths.js";
import { topicsOf } from "../../header.js";
import { meaningsIn } from "../dialects/index.js";
import type { Line, NotesContext } from "../note.js";
import { cutInlineCode } from "./exports.js";
import { isFootnoteSection, usedDefinitions } from "./footnotes.js";
import { type CutLine, lineCutter } from "./lines.js";
import { optionsOf } from "./options.js";
import { type Keyword, lineage, type Outline, type Section } from "./outline.js";
import { aliasesOf, valuesOf } from "./settings.js";
import { shownUnder } from "./shown.js";
import type { PublicHeading, PublicSection } from "./text.js";
import type { Visibility } from "./visibility.js";

export interface CutSection extends PublicSection {
  lines: CutLine[];
}

export interface Cut {
  /** The first is `top`'s own; footnote definitions from elsewhere in the file come last. */
  sections: CutSection[];
  /** The keywords that may lend text to the page. */
  keywords: Keyword[];
  options: Record<string, string>;
}

/** The public text of the subtree under `top`, which may be the whole file. */
export function cutSubtree(outline: Outline, top: Section, { hidden, doubts }: Visibility, context: NotesContext): Cut {
  const { root } = outline;
  const options = optionsOf(outline, top);
  const shown = shownUnder(top, outline, hidden);
  const backends = meaningsIn("org", context).flatMap((meanings) => meanings.backends ?? []);
  const cutLines = lineCutter(outline, top, context.problems, backends);

  const sections: CutSection[] = [];
  let skipTo = -1;
  for (const [section, extent] of shown) {
    if (section !== top && isFootnoteSection(section)) skipTo = Math.max(skipTo, section.last);
    if (section.index <= skipTo) continue;
    const lines =
      extent === "all"
        ? cutLines(section)
        : extent.length
          ? cutLines(section).filter(({ line }) => extent.includes(line))
          : [];
    const attaches = lines.some(mentionsAttachment) || section.heading?.title.includes("attachment:");
    sections.push({
      heading: headingOf(section, outline, context),
      lines,
      attachments: attaches ? attachmentFolders(section, outline, context) : [],
    });
  }
  for (const [section, doubt] of doubts) if (section.parent && shown.has(section.parent)) context.problems.push(doubt);

  // Emacs files every definition under one heading, so a subtree's own notes are usually outside it.
  const stores = outline.sections.filter(
    (section) => section !== top && isFootnoteSection(section) && !hidden.has(section),
  );
  if (stores.length) {
    const quietly = lineCutter(outline, top, top === root ? context.problems : []);
    const separator: Line[] = [
      { text: "", line: 1 },
      { text: "", line: 1 },
    ];
    const stored = stores.flatMap((section) => [...quietly(section), ...separator]);
    const titles = ["title", "subtitle"].flatMap((name) =>
      top === root
        ? outline.keywords.filter((keyword) => keyword.name === name && keyword.section === root && !keyword.hidesOnly)
        : (top.properties.get(`export_${name}`) ?? []),
    );
    const lines = usedDefinitions([...titles.map(({ value }) => value), textOf(sections)].join("\n"), stored);
    sections.push({
      lines,
      attachments: lines.some(mentionsAttachment) ? attachmentFolders(top, outline, context) : [],
    });
  }

  const inDrawer = (keyword: Keyword) =>
    keyword.section.pieces.some(
      ({ kind, from, end }) =>
        kind === "drawer" &&
        keyword.file === outline.file &&
        from < keyword.line &&
        keyword.line <= end &&
        !isSettingsDrawer(keyword),
    );
  const keywords = outline.keywords.filter(
    (keyword) =>
      !keyword.hidesOnly &&
      (keyword.section === root || shown.has(keyword.section)) &&
      !(keyword.indirect && inDrawer(keyword)),
  );
  return { sections, keywords, options };
}

/** People fold a long header away in a drawer, and Emacs still reads the settings in it. */
const isSettingsDrawer = ({ section, name }: Keyword) =>
  !section.heading && /^(?:macro|link|options|bibliography)$/.test(name);

const mentionsAttachment = (line: Line) => line.text.includes("attachment:");

export function textOf(sections: PublicSection[]): string {
  return sections
    .map(({ heading, lines }) => `${heading?.text ?? ""}\n${lines.map((line) => line.text).join("\n")}`)
    .join("\n");
}

function headingOf(section: Section, outline: Outline, context: NotesContext): PublicHeading | undefined {
  const { heading, properties, line } = section;
  if (!heading) return undefined;
  const { todo, priority, column } = heading;
  // With `#+startup: odd`, each level takes two more stars.
  const isOdd = valuesOf(outline.keywords, "startup").some((value) => /(?<!\S)odd(?!\S)/.test(value));
  const level = isOdd ? 1 + Math.floor(heading.level / 2) : heading.level;
  const unnumbered = properties.get("unnumbered")?.value;
  return {
    text: cutInlineCode(heading.title, section, outline),
    ...{ line, column, level, todo, priority },
    done: todo === undefined ? undefined : outline.todoKeywords.get(todo),
    tags: topicsOf(heading.tags, context),
    id: properties.get("id")?.value || undefined,
    customId: properties.get("custom_id")?.value || undefined,
    aliases: aliasesOf(section),
    unnumbered: unnumbered !== undefined && unnumbered !== "nil",
  };
}

/** Where org-attach keeps the files of this section or, as many people have it inherit, of one above. */
function attachmentFolders(section: Section, { file }: Outline, { config }: NotesContext): string[] {
  const stores = [
    ...new Set([
      join(dirname(file), "data"),
      ...config.attachments,
      join(config.notes, "data"),
      join(config.notes, ".attach"),
    ]),
  ];
  return [...lineage(section)].flatMap(({ properties }) => {
    const named = ["dir", "attach_dir"].flatMap((name) => properties.get(name)?.value || []);
    const id = properties.get("id")?.value;
    const layouts = id
      ? [join(id.slice(0, 2), id.slice(2)), join(id.slice(0, 6), id.slice(6)), join("__", id.slice(0, 1), id)]
      : [];
    return [
      ...named.map((path) => resolveFrom(dirname(file), path)),
      ...stores.flatMap((store) => layouts.map((layout) => join(store, layout))),
    ];
  });
}
