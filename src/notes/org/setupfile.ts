import { dirname } from "node:path";
import { resolveFrom } from "../../files/paths.js";
import { checkNesting, expansionBudget, LIMITS } from "../../limits.js";
import { type Diagnostic, warning } from "../../problems.js";
import { isNoteSource } from "../kinds.js";
import type { NotesContext } from "../note.js";
import { parseRequest, type Request, readsAsOrg } from "./include-request.js";
import { type Keyword, lineage, type Outline, type Section } from "./outline.js";
import { isHidingSetting } from "./settings.js";
import { readSource, type Source } from "./settings-source.js";

const SHARED =
  /^(?:macro|link|options|property|bibliography|select_tags|tags|author|language|layout|startup|hugo_(?:section|categories))$/;

/** Keywords of our own, which no file can spell: the tags of an included note, and those of its headings. */
export const INCLUDED_FILE_TAGS = "included filetags";
export const INCLUDED_TAGS = "included tags";

export const namesFile = ({ name }: Keyword) => name === "setupfile" || name === "include";

/** Puts in their place the settings of each `#+setupfile`, and those of each `#+include` that can hide text. */
export function gatherSettings(note: Outline, context: NotesContext): Pick<Outline, "keywords" | "withheld"> {
  const spend = {
    setupfile: expansionBudget("setup files", LIMITS.inclusions),
    include: expansionBudget("includes", LIMITS.inclusions),
  };
  const sources = new Map<string, Source>();
  let withheld: Diagnostic | undefined;

  function open(path: string, keyword: Keyword): Source {
    const source = sources.get(path) ?? readSource(path, context);
    spend[keyword.name as keyof typeof spend](sources.has(path) ? 0 : source.size, keyword);
    sources.set(path, source);
    if (source.unreadable) {
      const why = `#+${keyword.name}: ${keyword.value} could hide some of it, and is not read: ${source.unreadable}`;
      withheld ??= warning(keyword.name, keyword, `this note is not published, since ${why}`);
    }
    return source;
  }

  function expand(keyword: Keyword, chain: string[]): Keyword[] {
    if (keyword.name === "include") return [keyword, ...(isDropped(keyword.section) ? [] : included(keyword, chain))];
    if (keyword.name !== "setupfile") return [keyword];
    // Emacs looks for an included file's setup file beside the note that is being exported.
    const folders = new Set([keyword.file, ...(keyword.includedAt ? [note.file] : [])].map((file) => dirname(file)));
    return [...folders].flatMap((folder) => setUp(keyword, folder, chain));
  }

  function setUp(keyword: Keyword, folder: string, chain: string[]): Keyword[] {
    const written = keyword.value.replace(/^"(.*)"$/, "$1");
    const skip = (why: string) => {
      if (!keyword.includedAt)
        context.problems.push(warning("setupfile", keyword, `the setup file ${written} is not used: ${why}`));
      return [];
    };
    if (!written) return skip("it names no file");
    if (/^https?:/.test(written)) return skip("a build never uses the network; save a copy in the notes folder");
    const { outline, refused, unreadable } = open(resolveFrom(folder, written), keyword);
    if (refused && !unreadable) skip(refused);
    if (!outline) return [];
    if (chain.includes(outline.file) || chain.length > LIMITS.nesting)
      return skip("it leads back to itself, which forms a loop");

    const isPrivateNote = isNoteSource(outline.file) && hasContent(outline) && !context.access.isAllowed(outline.file);
    if (isPrivateNote && !refused) skip("it is a note with text of its own; name it in allow to use its settings");
    const trusted = !keyword.hidesOnly && !isPrivateNote && !refused;
    return outline.keywords.flatMap((inner) => {
      const lends = trusted && !inner.hidesOnly && !inner.section.heading?.commented;
      if (!isHidingSetting(inner.name) && !(lends && SHARED.test(inner.name))) return [];
      return expand({ ...keyword, ...inner, section: keyword.section, indirect: true, hidesOnly: !lends }, [
        ...chain,
        outline.file,
      ]);
    });
  }

  /** Whatever keeps an include's text out is reported where that text is wanted. */
  function included(keyword: Keyword, chain: string[]): Keyword[] {
    const request = parseRequest(keyword.value, dirname(keyword.file));
    if (typeof request === "string" || !readsAsOrg(request)) return [];
    const { outline } = open(request.path, keyword);
    const link = `${outline?.file} ${keyword.value}`;
    if (!outline || chain.includes(link) || (outline.file === note.file && !request.search && !request.inRange))
      return [];
    checkNesting(chain.length, keyword);

    const part = new Set(sectionsFor(request, outline));
    const isAsked = (line: number) => request.search !== undefined || (request.inRange?.(line) ?? true);
    const isNote = hasContent(outline) || outline.sections.length > 1;
    const place = {
      section: keyword.section,
      indirect: true,
      hidesOnly: true,
      ofOtherNote: isNote || keyword.ofOtherNote,
      includedAt: keyword.includedAt ?? keyword.line,
    };
    const headings = [...part].flatMap(({ heading, line }) => (heading && isAsked(line) ? heading : []));
    const settings = outline.keywords.flatMap((inner) => {
      const { name, section, line } = inner;
      if (!part.has(section) || !isAsked(line) || isDropped(section)) return [];
      if (isNote && name === "filetags") return { ...inner, ...place, name: INCLUDED_FILE_TAGS };
      return isHidingSetting(name) || name === "include" ? expand({ ...inner, ...place }, [...chain, link]) : [];
    });
    const value = headings.flatMap(({ tags }) => tags).join(" ");
    return headings.length ? [{ ...keyword, ...place, name: INCLUDED_TAGS, value }, ...settings] : settings;
  }

  const keywords = note.keywords.flatMap((keyword) => expand(keyword, [note.file]));
  return { keywords, withheld };
}

/** Whether Emacs is sure to drop the section. After a word that may be no TODO keyword, COMMENT may be plain text. */
const isDropped = (section: Section) =>
  [...lineage(section)].some(({ heading }) => /^COMMENT(?!\S)/.test(heading?.title ?? ""));

/** The sections that hold what an include searches for; all of them, where that is not sure. */
function sectionsFor({ search }: Request, { sections }: Outline): Section[] {
  if (!search) return sections;
  const found = sections.flatMap(({ heading, properties, pieces, index, last }) => {
    const isHeading = search.startsWith("#")
      ? properties.get("custom_id")?.value === search.slice(1)
      : heading?.title.replace(/\s*\[\d*(?:%|\/\d*)\]/g, "") === search.replace(/^\*\s*/, "");
    const holdsName = pieces.some(({ kind, name, value }) => kind === "keyword" && name === "name" && value === search);
    return isHeading || holdsName ? sections.slice(index, (isHeading ? last : index) + 1) : [];
  });
  return found.length ? found : sections;
}

/** A file of nothing but keywords, comments and headings to sort them under is a setup file, whatever it is called. */
function hasContent({ sections, lines, root }: Outline): boolean {
  const pieces = sections.flatMap((section) => section.pieces);
  const hasProse = pieces.some(
    ({ kind, from, to }) =>
      kind === "text" &&
      lines
        .slice(from, to + 1)
        .join("")
        .trim(),
  );
  return hasProse || root.properties.has("id");
}
