import { dirname } from "node:path";
import { readText } from "../../files/read-text.js";
import { checkNesting, expansionBudget, LIMITS } from "../../limits.js";
import { warning } from "../../problems.js";
import { linesOf, region } from "../excerpt.js";
import { kindOf } from "../kinds.js";
import type { Line, NotesContext } from "../note.js";
import { type Cut, type CutSection, textOf } from "./cut.js";
import { withoutDefinitions } from "./footnotes.js";
import { parseRequest, readsAsOrg } from "./include-request.js";
import { cutForInclusion } from "./included.js";
import type { CutLine } from "./lines.js";
import type { Keyword } from "./outline.js";

/** Replaces each `#+include` of a page by the public text that it names. */
export function expandIncludes(page: Cut, file: string, context: NotesContext): Cut {
  const spend = expansionBudget("includes", LIMITS.inclusions);
  const keywords: Keyword[] = [...page.keywords];
  let count = 0;

  function expand(sections: CutSection[], file: string, chain: string[]): CutSection[] {
    return sections.flatMap((section) => {
      if (!section.lines.some((line) => line.include !== undefined)) return section;
      const result: CutSection[] = [{ ...section, lines: [] }];
      const append = (line: Line) => result.at(-1)?.lines.push(line);
      for (const { include, ...line } of section.lines) {
        if (include === undefined) {
          append(line);
          continue;
        }
        const included = load(include, line, section, file, chain);
        if (!included.length) append(line);
        for (const part of included) {
          if (part.heading || part.attachments.length) result.push(part);
          else part.lines.forEach(append);
        }
      }
      return result;
    });
  }

  function load(
    { written, host }: NonNullable<CutLine["include"]>,
    at: Line,
    above: CutSection,
    file: string,
    chain: string[],
  ): CutSection[] {
    const where = { file, line: at.line };
    const request = parseRequest(written, dirname(file));
    const skip = (why: string) => {
      context.problems.push(warning("include", where, `#+include: ${written} is left out: ${why}`));
      return [];
    };
    if (typeof request === "string") return skip(request);
    // Org text is cut down to its public part. Anything else would be shown as it is.
    const { access } = context;
    const kind = kindOf(request.path);
    const isOrg = kind === "note" || kind === "fragment";
    const found = isOrg ? access.findSource(request.path) : access.find(request.path, false, file);
    if ("refused" in found) return skip(found.refused);
    // A fragment has no marks of its own, so where it lies decides.
    const hidden = kind === "fragment" && access.hiddenFrom(request.path, false, file);
    if (hidden) return skip(hidden.refused);
    const key = `${found.path}::${request.search ?? ""}${/:lines\s+\S+/.exec(written)?.[0] ?? ""}`;
    if (!request.block && chain.includes(key)) return skip("it includes itself, which forms a loop");
    checkNesting(chain.length, where);

    const text = readText(found.path);
    spend(text.length, where);
    const indent = at.text.slice(0, -1);
    if (request.block && kindOf(found.path) !== "note") {
      const whole = linesOf(text, found.path);
      const lines = request.search ? region(whole, request.search) : whole;
      if (!lines)
        return skip(`the file has no region between "!begin: ${request.search}" and "!end: ${request.search}"`);
      const chosen = lines.filter((line, index) => request.inRange?.(request.search ? index + 1 : line.line) ?? true);
      const hidesNothing = !isOrg || chosen.every(({ text }) => /^\s*(?:#\+\w+:.*)?$/.test(text));
      if (hidesNothing && !readsAsOrg(request)) return [wrap(chosen, request.block, indent, at)];
      const part = chosen.map((line) => line.text).join("\n");
      const cut = cutForInclusion(
        found.path,
        part,
        { ...request, search: undefined, inRange: undefined },
        host,
        context,
      );
      return typeof cut === "string" ? skip(cut) : [wrap(asSource(cut.sections), request.block, indent, at)];
    }

    const cut = cutForInclusion(found.path, text, request, host, context);
    if (typeof cut === "string") return skip(cut);
    if (request.block) return [wrap(asSource(cut.sections), request.block, indent, at)];
    keywords.push(...cut.keywords.filter(({ name }) => /^(?:macro|link|bibliography)$/.test(name)));
    const sections = expand(cut.sections, found.path, [...chain, key]);
    return adopt(sections, found.path, request.minLevel ?? (above.heading?.level ?? 0) + 1, indent, `in${++count}-`);
  }

  return { ...page, sections: expand(page.sections, file, [`${file}::`]), keywords };
}

function wrap(lines: Line[], block: string, indent: string, at: Line): CutSection {
  const escaped = lines.map((line) => ({ ...line, text: line.text.replace(/^([ \t]*)(?=,*(?:\*|#\+))/, "$1,") }));
  const edge = (text: string) => ({ ...at, text: indent + text });
  return { lines: [edge(`#+begin_${block}`), ...escaped, edge(`#+end_${block.split(/\s/)[0]}`)], attachments: [] };
}

/** A note shown as source is its public text written out again, never the file itself. */
function asSource(sections: CutSection[]): Line[] {
  return sections.flatMap(({ heading, lines }) => {
    // A footnote that nothing refers to is not public.
    const shown = withoutDefinitions(lines).filter(({ text }) => !/^\s*#(?:\+attr_none:)?$/.test(text));
    if (!heading) return shown;
    const words = ["*".repeat(heading.level), heading.todo, heading.priority && `[#${heading.priority}]`, heading.text];
    return [{ text: words.filter(Boolean).join(" "), line: heading.line }, ...shown];
  });
}

/** Fits included sections to their host: heading levels, indentation, and footnote labels of their own. */
function adopt(sections: CutSection[], file: string, level: number, indent: string, prefix: string): CutSection[] {
  const shift =
    level - sections.reduce((least, { heading }) => Math.min(least, heading?.level ?? least), Number.MAX_SAFE_INTEGER);
  const defined = new Set(textOf(sections).match(/(?<=^\[fn:)[^\s\]:]+(?=\])|(?<=\[fn:)[^\s\]:]+(?=:)/gm));
  const relabel = (text: string) =>
    text.replace(/(?<=\[fn:)[^\s\]:]+/g, (label) => (defined.has(label) ? prefix + label : label));
  return sections.map(({ heading, lines, attachments }, index) => ({
    heading: heading && { file, ...heading, text: relabel(heading.text), level: heading.level + shift },
    lines: [
      ...lines.map((line) => ({
        file,
        ...line,
        text: (index || heading || line.text.startsWith("[fn:") ? "" : indent) + relabel(line.text),
      })),
      // Two blank lines end a footnote definition, which would otherwise take in the host's next lines.
      ...(defined.size ? [1, 2].map(() => ({ file, text: "", line: 1 })) : []),
    ],
    attachments,
  }));
}
