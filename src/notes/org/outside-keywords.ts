import { realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { resolveFrom } from "../../files/paths.js";
import { readText } from "../../files/read-text.js";
import { checkNesting, expansionBudget, LIMITS } from "../../limits.js";
import { variableSettings } from "../../privacy/org/emacs-variables.js";
import { INCLUDED_FILE_TAGS, INCLUDED_TAGS, isHidingSetting } from "../../privacy/org/settings.js";
import { type Diagnostic, warning } from "../../problems.js";
import { holdsName, type Include, isSought, parseInclude, readsAsOrg } from "../../syntax/org/include.js";
import { isLatexHeader } from "../../syntax/org/keywords.js";
import {
  type Keyword,
  lineage,
  type Outline,
  outlineOf,
  type Placement,
  type Section,
} from "../../syntax/org/outline.js";
import { isNoteSource } from "../kinds.js";
import type { NotesContext } from "../note.js";
import { PAGE_DRESSING } from "./unsupported.js";

const SHARED =
  /^(?:macro|link|options|property|bibliography|cite_export|select_tags|tags|author|language|layout|startup|hugo_(?:section|categories))$/;

const isShared = (keyword: Keyword) =>
  SHARED.test(keyword.name) || isLatexHeader(keyword) || PAGE_DRESSING.test(keyword.name);

/** A file's outline, with the keywords that its Emacs variables stand for. */
export function ownOutline(file: string, text: string, host?: Placement): Outline {
  const outline = outlineOf(file, text, host);
  outline.keywords = [...outline.keywords, ...variableSettings(outline)];
  return outline;
}

export const namesFile = ({ name }: Keyword) => name === "setupfile" || name === "include";

/** Puts in their place the settings of each `#+setupfile`, and those of each `#+include` that can hide text. */
export function withOutsideKeywords(note: Outline, context: NotesContext) {
  const spend = {
    setupfile: expansionBudget("setup files", LIMITS.inclusions),
    include: expansionBudget("includes", LIMITS.inclusions),
  };
  const sources = new Map<string, OutsideFile>();
  let withheld: Diagnostic | undefined;

  function open(path: string, keyword: Keyword): OutsideFile {
    const source = sources.get(path) ?? openOutside(path, context);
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
      if (!isHidingSetting(inner.name) && !(lends && isShared(inner))) return [];
      return expand({ ...keyword, ...inner, section: keyword.section, indirect: true, hidesOnly: !lends }, [
        ...chain,
        outline.file,
      ]);
    });
  }

  /** Whatever keeps an include's text out is reported where that text is wanted. */
  function included(keyword: Keyword, chain: string[]): Keyword[] {
    const request = parseInclude(keyword.value, dirname(keyword.file));
    if (typeof request === "string" || !readsAsOrg(request)) return [];
    const { outline } = open(request.path, keyword);
    const link = `${outline?.file} ${keyword.value}`;
    if (!outline || chain.includes(link) || (outline.file === note.file && !request.search && !request.lines))
      return [];
    checkNesting(chain.length, keyword);

    const part = new Set(sectionsFor(request, outline));
    const { first = 1, last = Infinity } = request.search === undefined ? (request.lines ?? {}) : {};
    const isAsked = (line: number) => line >= first && line <= last;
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
function sectionsFor({ search }: Include, { sections }: Outline): Section[] {
  if (!search) return sections;
  const found = sections.flatMap((section) => {
    if (isSought(section, search)) return sections.slice(section.index, section.last + 1);
    return holdsName(section, search) ? section : [];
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

/** A file that a note takes settings from. */
interface OutsideFile {
  outline?: Outline;
  size: number;
  /** Why it lends nothing. */
  refused?: string | undefined;
  /** Why its settings are unknown, though it is there. */
  unreadable?: string;
}

/** A file is read for what it hides wherever it lies, unless `exclude` forbids that. */
function openOutside(wanted: string, { access }: NotesContext): OutsideFile {
  const found = access.findSource(wanted);
  const refused = "refused" in found ? found.refused : undefined;
  if ("missing" in found) return { size: 0, refused };
  const unreadable = (why: string) => ({ size: 0, refused, unreadable: why });
  try {
    const path = "path" in found ? found.path : realpathSync.native(wanted);
    if (access.isExcluded(wanted) || access.isExcluded(path)) return unreadable("it is excluded by the configuration");
    if (!statSync(path).isFile()) return unreadable("it is not a plain file");
    if ([wanted, path].some((name) => PACKED.test(name))) return unreadable("it is encrypted or compressed");
    const text = readText(path);
    return { outline: ownOutline(path, text), size: text.length, refused };
  } catch {
    return unreadable("it cannot be opened, or is too large");
  }
}

/** Emacs opens these as it does plain text. */
const PACKED = /\.(?:gpg|pgp|age|asc|gz|bz2|xz|zst)$/i;
