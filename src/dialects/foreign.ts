/** Something that another tool reads, and that a page of ours shows as it was written. */
export interface Foreign {
  tool: string;
  /** In words that follow the tool's name. */
  what: string;
  remedy: string;
}

export interface ForeignProse extends Foreign {
  /** It is sought in a page's public prose, where each block starts a line. */
  pattern: RegExp;
  /** Whether it is sought in Org too. */
  inOrg?: boolean;
}

const WRITE_OUT = "write what it stands for";
const CALLOUT = "write a callout, as in > [!note] Title";

/** Where two rows match at one place, the first counts. */
export const FOREIGN_PROSE: ForeignProse[] = [
  {
    tool: "Hugo",
    what: "shortcode",
    pattern: /\{\{[<%](?:.{0,60}?[>%]\}\}|\s*\/?[\w./-]*)/g,
    remedy: `set dialect = "hugo", or ${WRITE_OUT}`,
    inOrg: true,
  },
  {
    tool: "Liquid",
    what: "tag, as Jekyll and other generators run it",
    pattern: /(?<!\{)\{%-?\s*\w(?:.{0,60}?%\}|\w*)/g,
    remedy: `${WRITE_OUT}, such as a link to the file, a fence or the included text`,
    inOrg: true,
  },
  {
    tool: "Liquid",
    what: "variable, as Jekyll and other generators fill it in",
    pattern:
      /(?<!\{)\{\{-?\s*(?:[a-z_]\w*\.\w[^{}\n]{0,200}|[^{}|\n]{1,200}\|\s*[a-z][^{}\n]{0,200}|(?<= )[a-z_]\w* )\}\}|\{\{\s*(?:site|page|post)\.\w*/g,
    remedy: `${WRITE_OUT}; an address can start with / or be the path of a file`,
  },
  {
    tool: "kramdown",
    what: "directive",
    pattern: /\{::\w+[^{}\n]{0,200}\}|\{:\s*toc\s*\}/g,
    remedy: "take it out; a long page gets its contents by itself",
  },
  {
    tool: "kramdown",
    what: "attributes",
    pattern: /\{:[ \t]*[.#a-z][^{}\n]{0,500}\}/gi,
    remedy: "set markdown = { attributes = true }",
  },
  {
    tool: "MkDocs",
    what: "admonition",
    pattern: /^[ \t]*(?:!!!|\?\?\?\+?)(?: +[\p{L}\d_"“]|[a-z]).*/gmu,
    remedy: CALLOUT,
  },
  { tool: "MkDocs", what: "block", pattern: /^[ \t]*\/{3,} +[a-z][\w-]*(?: *\|.*)?$/gm, remedy: CALLOUT },
  {
    tool: "MkDocs",
    what: "tab",
    pattern: /^[ \t]*===[!+]{0,2} +[\p{L}\d_"“'].*/gmu,
    remedy: "write a heading for each tab, and do not indent its text",
  },
  {
    tool: "MkDocs",
    what: "snippet",
    pattern: /^[ \t]*-+8<-+.*|\{!\s*[\w./-]+\s*!\}/gm,
    remedy: "embed a note with ![[Name]], or code with a fence that has file=PATH",
  },
  {
    tool: "MkDocs",
    what: "icon",
    pattern: /:(?:material|octicons|fontawesome|simple)-[\w-]+:/g,
    remedy: "write a character or an image in its place",
  },
  { tool: "MkDocs", what: "keys", pattern: /(?<![\w+])\+\+[a-z\d-]+(?:\+[a-z\d-]+)+\+\+/gi, remedy: "write <kbd>" },
  { tool: "MkDocs", what: "table of contents", pattern: /^\[TOC\]$/gm, remedy: "take it out; a long page gets one" },
  { tool: "MkDocs or kramdown", what: "abbreviation", pattern: /^\*\[[^\]\n]{1,80}\]:/gm, remedy: "write <abbr>" },
  {
    tool: "MkDocs, Hugo or Pandoc",
    what: "attributes",
    pattern:
      /(?<![{$\\])\{ ?(?:[.#][a-z][\w-]*|(?:width|height|target|align|class|id|style|loading|title|data-[\w-]+)=)[^{}\n]{0,200}\}/gi,
    remedy: "write {: …} and set markdown = { attributes = true }",
  },
  {
    tool: "MkDocs or kramdown",
    what: "Markdown inside HTML",
    pattern:
      /<[a-z]+\s(?:[^<>]{0,200}\s)?markdown(?:=["']?(?:1|block|span)["']?)?(?:\s[^<>]{0,200})?>(?=[ \t]*\n?[ \t]*[^\s<])/g,
    remedy: "leave an empty line after the tag, and do not indent the text",
  },
  {
    tool: "MkDocs, kramdown or Hugo",
    what: "list of definitions",
    pattern: /^: +\S.*/gm,
    remedy: "write a list whose items start with the term, or <dl>",
  },
  {
    tool: "CriticMarkup",
    what: "change",
    pattern: /\{(?:\+\+[^{}]{1,500}\+\+|--[^{}]{1,500}--)\}/g,
    remedy: "write <ins> or <del>",
  },
  {
    tool: "MathJax",
    what: "TeX outside a formula",
    pattern: /\\(?:eqref\{[^{}\n]{1,80}|begin\{[a-z]{1,20}\*?)\}|\\\(.{1,500}?\\\)|\\\[.{1,500}?\\\]/g,
    remedy: "put it between dollar signs, outside any block of HTML",
  },
  { tool: "Docusaurus, Pandoc or MkDocs", what: "block", pattern: /^[ \t]*:{3,} *[a-z{].*/gim, remedy: CALLOUT },
  {
    tool: "Pandoc",
    what: "list with letters",
    pattern: /(?:^|(?<=<(?:p|br ?\/?)>))[ \t]*a[.)] \S.*?(?=(?:\n+(?:.+\n+){0,6}?|<br ?\/?>)[ \t]*b[.)] \S)/gm,
    remedy: "number the items",
  },
  {
    tool: "MDX",
    what: "statement",
    pattern:
      /^(?:import (?:.{1,200} from )?["'][^"'\n]+["'];?$|export (?:const \w+ =|default \w+[;(]|function \w+\())/gm,
    remedy: "take it out, since no script of a note is run",
  },
  {
    tool: "MDX",
    what: "component",
    pattern: /<[A-Z][a-z]\w*(?:\s[^<>]{0,500})?\/>|<\/[A-Z][a-z]\w*>|<[A-Z][a-z]\w*\s+\w+=\{/g,
    remedy: "write Markdown or HTML in its place",
  },
  { tool: "MDX", what: "comment", pattern: /\{\/\*.{0,60}/g, remedy: "it is public, so hide it with <!-- -->" },
  { tool: "Obsidian", what: "state of a task", pattern: /^\[[-/>?!<*]\] /gm, remedy: 'set dialect = "obsidian"' },
  { tool: "Templater", what: "command", pattern: /<%[*_+-]{0,2}\s*(?:await )?tp\.[\w.]*/g, remedy: WRITE_OUT },
];

const PICTURE = "export a picture of it, and show that";

/** The plugins of Obsidian that draw a fence, by its language. */
const PLUGINS: [plugin: string, language: RegExp, remedy?: string][] = [
  ["Admonition", /^ad-[\w-]+$/, CALLOUT],
  ["Search", /^query$/],
  ["Tasks", /^tasks$/],
  ["Todoist", /^todoist$/],
  ["Datacore", /^datacore(?:[jt]sx?)?$/],
  ["Buttons", /^button$/, "write a link"],
  ["Meta Bind", /^meta-bind(?:-[\w-]+)?$/],
  ["Auto Card Link", /^cardlink$/, "write a link"],
  ["Link Embed", /^embed$/, "write a link"],
  ["Columns", /^col(?:-md)?$/, "write its text without the fence"],
  ["Tabs", /^tabs$/, "write a heading for each tab"],
  ["Table of Contents", /^(?:toc|table-of-contents)$/, "take it out; a long page gets its contents by itself"],
  ["Folder Notes", /^(?:folder-overview|folder-index-content|ccard)$/, "take it out, and set folders = true"],
  ["Timelines", /^(?:timeline(?:-[\w-]+)?|chronos)$/],
  ["Fantasy Statblocks", /^statblock$/],
  ["Charts", /^chart(?:sview)?$/, PICTURE],
  ["Tracker", /^tracker$/, PICTURE],
  ["Leaflet", /^leaflet$/, PICTURE],
  ["Map View", /^mapview$/, PICTURE],
  ["TikZJax", /^tikz$/, PICTURE],
  ["Desmos", /^desmos-graph$/, PICTURE],
  ["Functionplot", /^functionplot$/, PICTURE],
  ["Mind Map", /^markmap$/, PICTURE],
  ["Chem", /^smiles$/, PICTURE],
  ["ABC Music Notation", /^music-abc$/, PICTURE],
  ["Chesser", /^chess(?:er|board)$/, PICTURE],
];

export function foreignFence(language: string): Foreign | undefined {
  const [plugin, , remedy = WRITE_OUT] = PLUGINS.find(([, pattern]) => pattern.test(language)) ?? [];
  return plugin ? { tool: "Obsidian", what: `block for the plugin ${plugin}`, remedy } : undefined;
}
