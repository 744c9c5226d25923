import type { Diagnostic } from "../../problems.js";
import { outlineOf } from "../../syntax/org/outline.js";
import type { Format } from "../note.js";
import { openOrg } from "./file.js";
import { hiddenRangesOf } from "./hidden.js";
import { pageOf } from "./page.js";
import { pageTops, selectingTags } from "./tops.js";

export const org: Format = {
  pages(note, text, context) {
    // A private note's setup files are no concern of the site's.
    const problems: Diagnostic[] = [];
    const file = openOrg(note.file, text, { ...context, problems });
    const tops = pageTops(file, context);
    if (!tops.length) return [];
    context.problems.push(...problems);

    // A post inside another is a page of its own, and no part of the outer one.
    const innerOf = (at: number) =>
      (tops[at + 1]?.index ?? Infinity) <= (tops[at]?.last ?? 0) ? tops.slice(at + 1) : [];
    const pages = tops.map((top, at) => pageOf(note, file, top, new Set(innerOf(at)), context));
    context.onHidden?.(hiddenRangesOf(file, pages));
    return pages.map((page) => page.note);
  },
  isPage(note, text, context) {
    const file = openOrg(note.file, text, context);
    return pageTops(file, context).includes(file.outline.root);
  },
  allowed(note, text, context) {
    const quiet = { ...context, problems: [] };
    const file = openOrg(note.file, text, quiet);
    const { root } = file.outline;
    return file.withheld || file.verdictOf(root).hiding ? undefined : pageOf(note, file, root, new Set(), quiet).note;
  },
  tags({ file }, text, { config }) {
    const outline = outlineOf(file, text);
    return outline.sections.flatMap((section) => selectingTags(outline, section, config));
  },
};
