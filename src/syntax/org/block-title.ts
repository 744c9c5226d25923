import { type Line, placeOfLines, sliceLine } from "../lines.js";
import type { Node, NodeOf } from "../tree.js";
import { nodeAt } from "../walk.js";
import { readObjects } from "./objects/index.js";
import type { OrgSyntax } from "./syntax.js";
import { isStatement } from "./theorems.js";

const OPENING = /^\s*#\+begin_\S+\s*/i;
const ARGUMENT = /(?<!\S):[a-z][-\w]*(?!\S)/i;
const ENCLOSED = /^(?:\[.*\]|\{.*\}|\([^()]*\)|".*")$/;

/** A shortcode may hide what stands around it, so a line that has one is not taken apart. */
const hasShortcode = ({ text }: Line) => /\{\{[<%]/.test(text);

/**
 * Gives a theorem or a `details` block its title, as its first child. It stands on the block's own line, or in an
 * `#+attr_latex: :options [Title]` among `keywords`, from which that is then taken.
 */
export function takeTitle(block: NodeOf<"block">, line: Line, keywords: Node[], syntax: OrgSyntax): void {
  const opening = OPENING.exec(line.text)?.[0];
  const isTitled = block.name === "details" || isStatement(block.name, syntax.theorems);
  if (!opening || !isTitled || hasShortcode(line)) return;

  const params = sliceLine(line, opening.length);
  const label = (argumentIn(params, "label") ?? argumentIn(params, "id"))?.text.trim().replace(/^"(.*)"$/, "$1");
  if (label) keywords.push({ type: "keyword", key: "name", value: label, ...placeOfLines(line) });

  const own = [upToArgument(params), argumentIn(params, "title"), argumentIn(params, "options")];
  const title = own.find((each) => each?.text.trim()) ?? takeOptions(keywords);
  if (title) block.children.unshift(titleNode(title, syntax));
}

export function titleNode(written: Line, syntax: OrgSyntax): Node {
  let line = sliceLine(written, written.text.search(/\S/), written.text.trimEnd().length);
  while (ENCLOSED.test(line.text) && !/^(?:\[\[[^\]]*\][[\]]|\[cite|\{\{\{)/.test(line.text))
    line = sliceLine(line, 1, -1);
  return nodeAt(placeOfLines(written), { type: "block.title", children: readObjects([line], syntax) });
}

function upToArgument(line: Line): Line {
  const at = line.text.search(ARGUMENT);
  return at < 0 ? line : sliceLine(line, 0, at);
}

function argumentIn(line: Line, name: string): Line | undefined {
  const match = new RegExp(String.raw`(?<!\S):${name}\s+(?=\S)`, "i").exec(line.text);
  return match ? upToArgument(sliceLine(line, match.index + match[0].length)) : undefined;
}

function takeOptions(keywords: Node[]): Line | undefined {
  for (const [at, keyword] of keywords.entries()) {
    if (keyword.type !== "keyword" || keyword.key !== "attr_latex" || !keyword.at) continue;
    const line = { text: keyword.value, ...keyword.at, file: keyword.file };
    const options = argumentIn(line, "options");
    if (!options?.text.trim() || hasShortcode(line)) continue;
    keywords.splice(at, 1);
    return options;
  }
  return undefined;
}
