import { join } from "node:path";
import { Parser } from "htmlparser2";
import { loadConfig } from "../../src/config/index.js";
import { readText } from "../../src/files/read-text.js";
import { linesWithout } from "../../src/privacy/ranges.js";
import { readFrontMatter } from "../../src/syntax/front-matter.js";
import { linesOf } from "../../src/syntax/lines.js";
import { readerIn } from "./read.js";

/** All that a note's public text may hold and its page not show as words. */
const SHARED = {
  "TeX, which is typeset": /\$\$[^$]*(?:\$[^$]+)*?\$\$|\$(?=[^\s$])(?:(?!\n\n|\[\[\w+:)[^$])*(?<!\s)\$/,
  "an item's number and checkbox":
    /(?<=^[ \t>]*)(?:(?:\d+[.)]|[-+*])[ \t]+)+(?:\[@\w+\][ \t]*)?(?:\[[xX]\])?|^\s*\d+[.)]$/,
};
const MARKUP = {
  markdown: {
    "HTML's tags and entities": /<\/?[a-z][a-z\d-]*(?:[\s/][^<>]*)?>|&#?\w+;/,
    "an embed's target, label and size": /!\[\[.*?\]\]/,
    "an image's size": /(?<=!\[(?:[^\]]*\|)?)\s*\d+(?:x\d+)?\s*(?=\])/,
    "the target of a link with a label, and the folders of one without": /\[\[[^\]|]*\||\[\[[^\]|#]*\//,
    "a link's address, and its definition": /\]\((?:[^()]|\([^()]*\))*\)|\]\[[^^\]]*\]|^[ >]*\[[^^\]][^\]]*\]:.*/,
    "a footnote that nothing refers to, which is private":
      /^\[\^(?<label>[^\s\]]+)\]:(?<!\[\^\k<label>\][\s\S]{2,})(?![\s\S]*\[\^\k<label>\])(?:.|\n+[ \t]|\n(?!\n|\[\^))*/,
    "a footnote's label": /\[\^[^\s\]]+\]/,
    "a diagram's source, which is drawn": /^[ \t>]*```mermaid\n[\s\S]*?```/,
    "a callout's type": /\[![^[\]]+\]/,
    "a block's id": /(?<=^|\s|\]\])\^[a-z\d-]+\s*$/,
    ...SHARED,
  },
  org: {
    "HTML and other exports": /^[ \t]*#\+begin_export[\s\S]*?#\+end_export|@@[\w-]+:[\s\S]*?@@/,
    "a block's first and last lines, and keywords but for a caption's text": /^[ \t]*#\+(?:caption(?:\[.*?\])?\S*|.*)/,
    "a drawer's name": /^[ \t]*:[\w-]+:[ \t]*$/,
    "a link's target, and the address of an image that is its text":
      /\[\[(?:[^[\]\\]|\\.)*\](?:\[(?:file:|https?:|\.?\.?\/)[^\]]*\])?/,
    "a target, and a label in code": /<<[^<>]+>>|\(ref:[^)]+\)/,
    "the bare address of an image": /\b(?:https?|file):\S+\.(?:jpe?g|png|gif|svg|webp)\b\S*/,
    "a footnote that nothing refers to, which is private, or a second one of the same label":
      /^\[fn:(?<label>[\w-]+)\](?:(?<!.\[fn:\k<label>\][\s\S]*)(?![\s\S]*.\[fn:\k<label>\])|(?<=^\[fn:\k<label>\][\s\S]+))(?:.|\n(?!\n\n|\[fn:))*/,
    "a footnote's label": /\[fn:[\w-]*/,
    "a citation, which is formatted, and its style":
      /\[cite[/:][^\]]*\]|\b(?:\w*cite\w*|bibliographystyle):[\w&:;,.-]+/,
    "org-ref's labels, and its references, which are numbers": /\b(?:label|(?:eq|auto|c)?ref):[\w:-]+/,
    "an item's letter and checkbox": /(?<=^[ \t]*)[a-z][.)][ \t]+(?:\[x\])?/,
    "a macro's call, and a call of code": /\{\{\{[\s\S]*?\}\}\}|\b(?:src|call)_[\w-]+(?:\[.*?\])?/,
    "LaTeX, and the names of entities":
      /\\begin\{(?<name>.+?)\}[\s\S]*?\\end\{\k<name>\}|\\\([\s\S]*?\\\)|\\\[[\s\S]*?\\\]|\\[a-z]+\d*/,
    "a table's alignments, and its rows for the spreadsheet": /(?<=\|\s*)<[lrc]?\d*>|^\s*\|\s*[!^_$/]\s*\|.*/,
    ...SHARED,
  },
};

/** In code nothing is markup, but for the lines around a block. */
const CODE = {
  markdown:
    /(?<fence>`{3,}|~{3,})(?!mermaid\n).*\n(?<block>[\s\S]*?)^[ \t>]*\k<fence>|(?<span>(?<!`)(?<ticks>`{1,2})[^`\n]+\k<ticks>(?!`))/,
  org: /^[ \t]*#\+begin_(?:src|example).*\n(?<block>(?:(?!\(ref:)[\s\S])*?)^[ \t]*#\+end_.*|(?<span>^[ \t]*: .*|(?<=\s)[=~][^\s=~]+[=~](?=\W))/,
};

/** Blanks the markup, and keeps the lines. */
function withoutMarkup(text, format) {
  const markup = Object.values(MARKUP[format]).map(({ source }) => source);
  return text.replace(new RegExp([CODE[format].source, ...markup].join("|"), "gim"), (found, ...rest) => {
    const { block, span } = rest.at(-1);
    return span ?? (block === undefined ? ` ${found.replace(/[^\n]/g, "")}` : `\n${block}`);
  });
}

/** Chinese and Japanese have no spaces, so there each character counts. */
const wordsOf = (text) =>
  text
    .normalize("NFC")
    .toLowerCase()
    .match(/[\u3040-\u9fff]|[^\P{L}\u3040-\u9fff]+|\p{N}+/gu) ?? [];

/** For each word, what `entries` say of it. */
function gather(entries) {
  const found = new Map();
  for (const [word, value] of entries) found.get(word)?.push(value) ?? found.set(word, [value]);
  return found;
}

/** Returns how often a word stands in a page's article. A tag may or may not part two words. */
function counterFor(html) {
  const parts = [];
  new Parser({
    ontext: (text) => parts.push(text),
    onopentag: (_, { alt, title }) => parts.push(alt || title ? ` ${alt ?? ""} ${title ?? ""} ` : "\0"),
    onclosetag: () => parts.push("\0"),
  }).end(html.slice(html.indexOf("<article"), html.lastIndexOf("</article>")));
  const readings = [" ", ""].map((joint) =>
    gather(wordsOf(parts.join("").replaceAll("\0", joint)).map((word) => [word])),
  );
  return (word) => Math.max(...readings.map((reading) => reading.get(word)?.length ?? 0));
}

/** The lines of a note less its hidden ranges and its header. What is left is meant to be on its pages. */
function publicLines(file, hidden, isOrg) {
  const text = readText(file);
  const lines = linesWithout(linesOf(text), hidden);
  if (!isOrg) return lines.filter(({ line }) => line >= readFrontMatter(text).bodyLine);
  // A heading's tags and priority are settings, and a property is part of the header.
  const isProperty = ({ text }) => /^\s*:[\w+-]+: /.test(text);
  const asShown = (line) => ({
    ...line,
    text: line.text.replace(/^(\*+ .*?)\s+:[^\s]+:\s*$/, "$1").replace(/^(\*+ (?:\w+ )?)\[#\w\]/, "$1"),
  });
  return lines.filter((line) => !isProperty(line)).map(asShown);
}

/** Builds `site`. Returns the words of its public text that are on no page and on no line that a warning names. */
export async function lostWords(site, settings) {
  const { pages, diagnostics } = await site.build(settings);
  const config = loadConfig({ cwd: site.root, ...settings });
  const read = readerIn(site.root, settings);
  const lost = [];
  let checked = 0;
  for (const source of new Set(pages.map((page) => page.source))) {
    const file = join(config.notes, source);
    const { hidden, pages: selected } = read(source, readText(file));
    const [note] = selected;
    const isOrg = file.endsWith(".org");
    const lines = publicLines(file, hidden, isOrg);
    const prose = withoutMarkup(lines.map((line) => line.text).join("\n"), isOrg ? "org" : "markdown");
    const warned = new Set(diagnostics.filter(({ file }) => file?.endsWith(note.source)).map(({ line }) => line));
    const written = prose
      .split("\n")
      .flatMap((line, at) => (warned.has(lines[at].line) ? [] : wordsOf(line).map((word) => [word, lines[at].line])));
    const own = pages.filter(({ source }) => source === note.source);
    const shown = counterFor(own.map(({ file }) => site.read(file)).join(""));
    for (const [word, places] of gather(written))
      if (shown(word) < places.length)
        lost.push(`${note.source}: "${word}", of lines ${[...new Set(places)].slice(0, 8)}`);
    checked += written.length;
  }
  return { lost, checked };
}
