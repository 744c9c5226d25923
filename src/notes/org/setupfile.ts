import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { expansionBudget, LIMITS } from "../../limits.js";
import { resolveFrom } from "../../paths.js";
import { warning } from "../../problems.js";
import { isNoteSource, readText } from "../access.js";
import type { Reading } from "../note.js";
import { type Keyword, type Outline, outlineOf } from "./outline.js";

/** Settings that can only keep text off the site. They count even in a setup file that may lend nothing else. */
const HIDING = /^(?:exclude_tags|filetags|(?:seq_|typ_)?todo|draft|hugo_draft|setupfile)$/;
const SHARED = /^(?:macro|link|options|property|bibliography|select_tags|author|language|layout|startup)$/;

/** Puts the settings of each `#+setupfile` in its place among a file's keywords. */
export function readSetupFiles(keywords: Keyword[], reading: Reading): Keyword[] {
  const spend = expansionBudget("setup files", LIMITS.inclusions);

  function expand(keyword: Keyword, chain: string[], trusted: boolean): Keyword[] {
    if (keyword.name !== "setupfile") return [keyword];
    const written = keyword.value.replace(/^"(.*)"$/, "$1");
    const skip = (why: string) => {
      reading.problems.push(warning("setupfile", keyword, `the setup file ${written} is not used: ${why}`));
      return [];
    };
    if (/^https?:/.test(written)) return skip("a build never uses the network; save a copy in the notes folder");
    const wanted = resolveFrom(dirname(keyword.file), written);
    const found = reading.access.find(wanted, false);
    if ("refused" in found) {
      skip(found.refused);
      if (reading.access.isExcluded(wanted) || !existsSync(wanted) || !statSync(wanted).isFile()) return [];
    }
    const path = "refused" in found ? wanted : found.path;
    if (chain.includes(path) || chain.length > LIMITS.nesting)
      return skip("it leads back to itself, which forms a loop");

    const text = readText(path);
    spend(text.length, keyword);
    const outline = outlineOf(path, text);
    const isPrivateNote = isNoteSource(path) && hasContent(outline) && !reading.access.isAllowed(path);
    if (isPrivateNote && !("refused" in found))
      skip("it is a note with text of its own; name it in allow to use its settings");
    const lends = trusted && !isPrivateNote && !("refused" in found);
    return outline.keywords
      .filter((inner) => hides(inner) || (lends && SHARED.test(inner.name) && !isHidden(inner)))
      .flatMap((inner) => expand({ ...inner, section: keyword.section, indirect: true }, [...chain, path], lends));
  }

  return keywords.flatMap((keyword) => expand(keyword, [keyword.file], true));
}

const hides = ({ name, value }: Keyword) =>
  HIDING.test(name) || (name === "property" && /:exports\s+"?none/.test(value));

const isHidden = ({ section }: Keyword) => section.heading?.commented === true;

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
