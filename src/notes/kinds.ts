import { statSync } from "node:fs";
import { extname } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import { anyOf } from "../files/any-of.js";
import { decode } from "../files/decode.js";
import { readStart } from "../files/read-start.js";
import { denoteIdentifier } from "../syntax/filename.js";
import { FRONT_MATTER } from "../syntax/front-matter.js";

/** A fragment is Org text that is there to be included, and has no header of its own. */
export type Kind = "note" | "fragment" | "bibliography" | "other";

const COMPRESSED = /\.(?:gz|bz2|xz|zst)$/i;
/** A canvas and a base are no prose, but they name private notes and say things of them. */
const NOTE_NAME = /\.(?:org|org_archive|md|markdown|canvas|base)$/i;
const UNREAD_NOTE_NAME = /\.(?:mdx|mdown|mdwn|mkdn?|mkdown|mdte?xt|mdoc|markdoc|[qrj]md|rmarkdown|livemd)$/i;
const BIBLIOGRAPHY_NAME = /\.(?:bib|bibtex|biblatex|ris|nbib|enw)(?:\.(?:gz|bz2|xz|zst))?$/i;
const FRAGMENT_NAME = /\.(?:inc|include|setup|theme|config)$/i;
/** A program may quote a note, so only its first lines say what it is. */
const PROGRAMS =
  anyOf(`el lisp scm clj py rb pl php lua r jl [cm]?[jt]sx? java kt go rs hs ml [ch] [ch]pp cc sh bash zsh
  awk vim tex sty css scss html? svg patch diff`);
const PROGRAM_NAME = new RegExp(String.raw`\.${PROGRAMS}$`, "i");
const MARKUP_NAME = /\.(?:te?xt|re?st|adoc|asciidoc|textile|wiki|norg)$/i;
const PROSE_NAME = /^(?:\.te?xt|\.\d+|\.notes?)?$/i;

const ORG_HEADER = /^[ \t]*(?:#\+(?:title|filetags|date|identifier|roam_\w+):|:(?:PROPERTIES:[ \t]*$|ID:[ \t]))/im;
const ORG_MARKUP =
  /^(?:\*{2,} \S|\* .*[ \t]:[^\s:]\S*:[ \t]*$|\* (?:COMMENT|TODO|DONE) |#\+\w+:|#\+begin_\w|:LOGBOOK:)/im;
const ORG_MODE = /^.*-\*-(?:.*\bmode:)?\s*(?:org|markdown|gfm)\s*(?:;.*)?-\*-/i;
const OPENS_AS_NOTE = /^(?:\*+ \S|#\+\w+:|:PROPERTIES:\s*$|(?:- )?(?:title|tags|public|alias|id):: )/i;
const NOTE_KEY = /^(?:title|tags?|date|aliases|identifier|publish(?:ed)?|draft|private|dg-publish)\s*[:=]/im;
/** A line of the header that Denote's plain text, Pelican and AsciiDoc have in place of front matter. */
const TAG_LINE = /^(?:.*\n){0,10}?:?tags:[ \t]+(\S.*)/i;
const IN_PROSE = /^\* \S|\[\[\p{L}[^\]\n]*\]\]|(?<!\S)#(?:private|noexport|draft)\b|^%%|^(?:- )?[\w-]+:: /imu;
const MARKDOWN_HEADING = /^#{1,3} \S.*\n\n(?![#$])(?:\S+ ){3}/m;

const OPENS_AS_DATA = String.raw`(?=\s*[[{]|(?:---\s+)?(?:references:|- id:))`;
const HAS_CSL_KEY = String.raw`(?=.*?\b(?:date-parts|citation-key|citationKey|itemType|container-title)\b)`;
const HAS_AUTHOR_AND_TITLE = String.raw`(?=.*?\bfamily"?:)(?=.*?\btitle"?:)`;

const BIBLIOGRAPHIES = [
  /^[ \t]*@\w+\s*[{(]\s*[^\s,=(){}"]+\s*,\s*[\w-]+\s*=\s*[{"\w]/m, // BibTeX
  /^(?:TY {2}- \w+|PMID- \d+|%0 [A-Z][\w ]+)\s*$/m, // RIS, MEDLINE and EndNote
  new RegExp(`^${OPENS_AS_DATA}(?:${HAS_CSL_KEY}|${HAS_AUTHOR_AND_TITLE})`, "s"), // CSL and Zotero
  /^\s*<.*(?:zotero\.org\/namespaces\/export|<modsCollection|<records>\s*<record>\s*<database)/s,
];

/** Whether the name is that of a note in a format that we do not read. */
export const isUnreadNoteName = (path: string) =>
  UNREAD_NOTE_NAME.test(path) || (/\.txt$/i.test(path) && denoteIdentifier(path) !== undefined);

export function isNoteName(path: string): boolean {
  const name = path.replace(COMPRESSED, "");
  return NOTE_NAME.test(name) || isUnreadNoteName(name);
}

/** Obsidian's saved queries. */
export const isBaseName = (path: string) => /\.base$/i.test(path);

export const isCanvasName = (path: string) => /\.canvas$/i.test(path);

export const tagLineOf = (text: string) => TAG_LINE.exec(text)?.[1];

/** Whether the file is the source of a note, in any format that people keep them in, and under any name. */
export const isNoteSource = (path: string) => kindOf(path) === "note";

/** What a file is, by its name and its first megabyte. One that is there and cannot be read may be a note. */
export function kindOf(path: string): Kind {
  if (isNoteName(path)) return "note";
  if (BIBLIOGRAPHY_NAME.test(path)) return "bibliography";
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return "other";
    return kindOfText(startOf(path), path);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EACCES" && /\.html?$/i.test(path) ? "note" : "other";
  }
}

/** Nothing, if the file is not text. */
function startOf(path: string): string {
  const textOf = (bytes: Buffer) => (/[^\P{Cc}\s\x80-\x9f]/u.test(decode(bytes.subarray(0, 256))) ? "" : decode(bytes));
  const first = readStart(path, 256);
  if (first[0] === 0x1f && first[1] === 0x8b)
    return textOf(gunzipSync(readStart(path, 2 ** 15), { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, 2 ** 20));
  return textOf(first) && textOf(readStart(path, 2 ** 20));
}

function kindOfText(text: string, path: string): Kind {
  if (/\.html?$/i.test(path) ? FRONT_MATTER.test(text) : hasFrontMatter(text, path)) return "note";
  const opening = text.replace(/^(?:\s*#(?: .*)?\n)*\s*/, "").split("\n", 1)[0] as string;
  const opensAsNote = ORG_MODE.test(text) || OPENS_AS_NOTE.test(opening);
  if (text.startsWith("#!") || (PROGRAM_NAME.test(path) && !opensAsNote)) return "other";
  if (ORG_HEADER.test(text) || (MARKUP_NAME.test(path) && tagLineOf(text))) return "note";
  if (BIBLIOGRAPHIES.some((pattern) => pattern.test(text))) return "bibliography";
  const isProse = PROSE_NAME.test(extname(path)) && (IN_PROSE.test(text) || MARKDOWN_HEADING.test(text));
  if (!opensAsNote && !isProse && !ORG_MARKUP.test(text)) return "other";
  const isOnlyMarkup = !isProse && !/^\*+ /m.test(text) && /^#\+/m.test(text);
  return FRAGMENT_NAME.test(path) || isOnlyMarkup ? "fragment" : "note";
}

/** A YAML file of several documents opens as front matter does, and goes on with more YAML. */
function hasFrontMatter(text: string, path: string): boolean {
  if (!FRONT_MATTER.test(text)) return false;
  const [, matter = "", body] = text.trimStart().split(/^(?:---+|\+\+\+).*$/m, 3);
  const goesOnAsYaml = /\.ya?ml$/i.test(path) && /^(?:\s*#.*\n)*\s*(?:- |[\w"-]+:|$)/.test(body ?? "");
  return body !== undefined && NOTE_KEY.test(matter) && !goesOnAsYaml;
}
