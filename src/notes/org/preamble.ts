import { dirname } from "node:path";
import type { Plugin } from "unified";
import { resolveFrom } from "../../files/paths.js";
import { readText } from "../../files/read-text.js";
import { MACRO_LANGUAGE } from "../../privacy/org/header-arguments.js";
import { hiddenBlocks, hiddenKeywords, TO_USE_HIDDEN } from "../../privacy/org/hidden-definitions.js";
import { warning } from "../../problems.js";
import {
  type Definition,
  definitionsFor,
  namesIn,
  readPreamble,
  type TheoremKind,
} from "../../syntax/latex/preamble.js";
import { isLatexHeader } from "../../syntax/org/keywords.js";
import type { Keyword } from "../../syntax/org/outline.js";
import { withoutStar } from "../../syntax/org/theorems.js";
import type { Node, NodeOf, Root } from "../../syntax/tree.js";
import { findAll, mapNodes, placeOf } from "../../syntax/walk.js";
import { lend, type OrgPassing } from "./passing.js";

/** Some TeX that may hold definitions, and the lines of its file that it stands on. */
interface Source {
  tex: string;
  file: string;
  lines: number[];
}

/** For MathJax, people also put their definitions in the page's head, or in HTML that does not show. */
const mayDefine = (keyword: Keyword) => isLatexHeader(keyword) || /^html_head(?:_extra)?$/.test(keyword.name);

const isMacroBlock = (node: Node | undefined): node is NodeOf<"code"> =>
  node?.type === "code" && node.language === MACRO_LANGUAGE;

/** The pass that takes the blocks of TeX macros out of the public tree, and finds the definitions that the page uses. */
export const findPreamble: Plugin<[OrgPassing], Root> = (passing) => (tree) => {
  const { file, context, keywords, part } = passing;
  const blocks = findAll(tree.children, "code").filter(isMacroBlock);
  if (blocks.length) tree.children = mapNodes(tree.children, withoutMacroBlock);
  const formulas = findAll(tree.children, "latex");
  const blockNames = new Set(findAll(tree.children, "block").map(({ name }) => withoutStar(name)));
  if (!formulas.length && !blockNames.size) return;

  const shown = [
    ...sourcesOf(keywords.filter(mayDefine)),
    ...[...blocks, ...findAll(tree.children, "export")].map((node) => ({
      tex: node.value,
      file: node.file ?? file,
      lines: [],
    })),
  ];
  const { outline } = part.file;
  const ownLines = new Set(blocks.flatMap((block) => (block.file ? [] : block.position.start.line)));
  const hidden = [
    ...sourcesOf(hiddenKeywords(outline, keywords).filter(mayDefine)),
    ...hiddenBlocks(outline, ownLines)
      .filter(({ code }) => code.language === MACRO_LANGUAGE)
      .map(({ value, lines }) => ({ tex: value, file, lines })),
  ];

  const lent = context.config.hidden_definitions ? [...hidden, ...shown] : shown;
  const all = readAll(lent, passing);
  const definitions = definitionsFor(formulas.map(({ value }) => value).join("\n"), all.definitions);
  const theorems = all.theorems.filter(({ name }) => blockNames.has(name));
  if (definitions.length || theorems.length) passing.preamble = { definitions, theorems };

  const used = new Set(definitions.map(([name]) => name));
  for (const source of lent)
    if (source.file === file && readPreamble(source.tex).definitions.some(([name]) => used.has(name)))
      lend(source.lines, passing);
  if (!context.config.hidden_definitions) warnOfHidden(hidden, formulas, used, passing);
};

function withoutMacroBlock(node: Node): Node[] | undefined {
  // Its keywords go with it. Inner nodes are mapped first, so by then they are all that is left.
  const isSpent =
    node.type === "affiliated" && node.children.every((each) => each.type === "keyword" && each.key === "name");
  return isMacroBlock(node) || isSpent ? [] : undefined;
}

/** A definition may run over several keywords, so those that follow each other are read as one text. */
function sourcesOf(keywords: Keyword[]): Source[] {
  const sources: Source[] = [];
  for (const { value, file, line } of keywords) {
    const last = sources.at(-1);
    if (last?.file !== file) sources.push({ tex: value, file, lines: [line] });
    else {
      last.tex += `\n${value}`;
      last.lines.push(line);
    }
  }
  return sources;
}

/** What the sources say, after what the author's own files that they load do. Any other package is LaTeX's. */
function readAll(sources: Source[], { file: page, context }: OrgPassing) {
  const definitions: Definition[] = [];
  const theorems: TheoremKind[] = [];
  const opened = new Set<string>();

  function read(tex: string, file: string): void {
    const preamble = readPreamble(tex);
    // LaTeX looks beside the note, and people expect it to look beside the setup file.
    const paths = preamble.files.flatMap((name) => [page, file].map((each) => resolveFrom(dirname(each), name)));
    for (const path of paths) {
      if (opened.has(path)) continue;
      opened.add(path);
      const found = context.access.find(path, false, page);
      if ("path" in found) read(readText(found.path), found.path);
    }
    for (const definition of preamble.definitions) definitions.push(definition);
    for (const theorem of preamble.theorems) theorems.push(theorem);
  }

  for (const { tex, file } of sources) read(tex, file);
  return { definitions, theorems };
}

/** One warning, at the first formula that lacks a macro which a hidden part defines. */
function warnOfHidden(hidden: Source[], formulas: NodeOf<"latex">[], used: Set<string>, passing: OrgPassing): void {
  const { config, problems } = passing.context;
  const ofSite = Object.keys(config.math_macros).map((name) => name.replace(/^\\?/, "\\"));
  const definitions = hidden.flatMap(({ tex }) => readPreamble(tex).definitions);
  // What is merely defined anew still has a meaning without it.
  const names = definitions.flatMap(([name, tex]) => (tex.startsWith("\\renew") ? [] : name));
  const lacking = new Set(names.filter((name) => !used.has(name) && !ofSite.includes(name)));
  for (const formula of lacking.size ? formulas : []) {
    const name = namesIn(formula.value).find((each) => lacking.has(each));
    if (!name) continue;
    problems.push(warning("macro", placeOf(formula, passing.file), `the macro ${name} is not used: ${TO_USE_HIDDEN}`));
    return;
  }
}
