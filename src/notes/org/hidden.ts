import type { HiddenRange } from "../../privacy/hiding.js";
import { COMMENT_KINDS, UNSHOWN_KEYWORD } from "../../privacy/index.js";
import type { Section } from "../../syntax/org/outline.js";
import { ownRanges, rangeOfLines, withoutLines } from "../hidden.js";
import type { OrgFile } from "./file.js";
import type { MadePage } from "./page.js";

/** These are on no page themselves, but what they say may be. */
const LENDING_KEYWORDS = /^(?:filetags|macro|link|options|bibliography|setupfile|startup|(?:seq_|typ_)?todo)$/;
const LENDING_PROPERTIES = /^(?:id|custom_id|roam_aliases\+?|unnumbered)$/;

/** All of a file that is on none of its pages: what pruning took out of them, and the sections that they left out. */
export function hiddenRangesOf({ outline, verdictOf }: OrgFile, pages: MadePage[]): HiddenRange[] {
  const { sections, keywords, lines, file, root, frontMatter } = outline;
  const shown = new Set(pages.flatMap(({ part }) => part.sections));
  const lending = [
    ...keywords.filter(
      (keyword) => keyword.file === file && LENDING_KEYWORDS.test(keyword.name) && lends(keyword.section),
    ),
    ...[...shown].flatMap(({ properties }) =>
      [...properties].flatMap(([name, field]) => (LENDING_PROPERTIES.test(name) ? field : [])),
    ),
  ];
  const lent = new Set(pages.flatMap(({ lentLines }) => [...lentLines]));
  const used = new Set([
    ...lent,
    ...pages.flatMap(({ usedLines }) => [...usedLines]),
    ...lending.flatMap(({ line }) => line ?? []),
  ]);

  function lends(section: Section): boolean {
    return section === root || shown.has(section);
  }

  function whyLeftOut(section: Section): string {
    const page = pages.findLast(({ part: { top } }) => top.index <= section.index && section.index <= top.last);
    if (!page) return "it lies outside the published subtrees";
    if (page.part.shown.has(section)) return "of the Footnotes section, only the footnotes that are used are shown";
    return verdictOf(section).hiding?.why ?? "a select tag or #+options leaves it out";
  }

  const runs: { first: number; last: number; why: string }[] = [];
  for (const section of sections.filter((each) => !shown.has(each))) {
    const [run, why] = [runs.at(-1), whyLeftOut(section)];
    if (run?.why === why && run.last + 1 === section.line) run.last = section.lastLine;
    else runs.push({ first: section.line, last: section.lastLine, why });
  }

  const lendsLines = ({ start, end }: HiddenRange) => [...lent].some((line) => start.line < line && line < end.line);
  const isHeader = ({ why }: HiddenRange) => why === UNSHOWN_KEYWORD || why === COMMENT_KINDS.properties;
  const pruned = pages.flatMap(({ hidden }) => hidden).filter((range) => range.file === undefined);
  const partly = [
    ...runs.map(({ first, last, why }) => rangeOfLines(lines, first, last, why)),
    ...pruned.filter(isHeader),
  ];
  const bodyLine = frontMatter && "bodyLine" in frontMatter ? frontMatter.bodyLine : 1;
  return ownRanges([
    ...(bodyLine > 1
      ? [{ start: { line: 1, column: 1 }, end: { line: bodyLine - 1, column: 4 }, why: "it is front matter" }]
      : []),
    ...partly.flatMap((range) => withoutLines(range, lines, used)),
    ...pruned
      .filter((range) => !isHeader(range))
      .flatMap((range) => (lendsLines(range) ? withoutLines(range, lines, lent) : range)),
  ]);
}
