import type { Plugin } from "unified";
import { checkNesting, expansionBudget, LIMITS } from "../../limits.js";
import { argumentOf, type ScannedCode, scannedCode } from "../../privacy/org/header-arguments.js";
import { hiddenBlocks, TO_USE_HIDDEN } from "../../privacy/org/hidden-definitions.js";
import type { Scope } from "../../privacy/scope.js";
import { advice } from "../../problems.js";
import { dedent } from "../../syntax/lines.js";
import type { Outline } from "../../syntax/org/outline.js";
import type { Node, NodeOf, Root } from "../../syntax/tree.js";
import { childrenOf, findAll, placeOf } from "../../syntax/walk.js";
import { lend, type OrgPassing } from "./passing.js";

/** A source block. `lines` are set on one that is hidden. */
interface Block {
  code: ScannedCode;
  value: string;
  lines?: number[];
}

interface ShownBlock extends Block {
  node: NodeOf<"code">;
}

const REFERENCE = /<<([^\s<>](?:[^<>\n]*[^\s<>])?)>>/g;
/** The values of `:noweb` that expand the references of a block that is exported, and of one that is referred to. */
const ON_EXPORT = /^(?:yes|strip-tangle)$/;
const WITHIN_ANOTHER = /^(?:yes|strip-tangle|no-export|eval)$/;

const expands = ({ code }: Block, values: RegExp) =>
  argumentOf("noweb", code).every((value) => values.test(value ?? ""));

/** The pass that expands the noweb references in public code. It follows pruning, and so knows which blocks are public. */
export const expandNoweb: Plugin<[OrgPassing], Root> = (passing) => (tree) => {
  if (!findAll(tree.children, "code").some(({ value }) => value.includes("<<"))) return;
  const byFile = new Map<Outline, ShownBlock[]>();
  for (const block of shownBlocks(tree, undefined, passing)) {
    const { outline } = block.code;
    if (!byFile.get(outline)?.push(block)) byFile.set(outline, [block]);
  }
  const spend = expansionBudget("noweb references", LIMITS.macroCalls);
  for (const [outline, shown] of byFile) expandIn(outline, shown, spend, passing);
};

function shownBlocks(parent: Node, outer: ScannedCode[] | undefined, passing: OrgPassing): ShownBlock[] {
  const scope: Scope | undefined = passing.pruning.scopes.get(parent);
  const scanned = scope?.org ? scannedCode(scope.org.section, scope.org.outline) : outer;
  return childrenOf(parent).flatMap((node) => {
    if (node.type !== "code") return shownBlocks(node, scanned, passing);
    const code = scanned?.find(({ piece }) => piece.kind === "verbatim" && piece.from + 1 === node.position.start.line);
    return code ? { node, code, value: node.value } : [];
  });
}

function expandIn(
  outline: Outline,
  shown: ShownBlock[],
  spend: ReturnType<typeof expansionBudget>,
  passing: OrgPassing,
): void {
  const { file, context, part } = passing;
  const isOwnFile = outline === part.file.outline;
  const hidden = isOwnFile ? hiddenBlocks(outline, new Set(shown.map(({ code }) => code.piece.from + 1))) : [];
  const all: Block[] = [...shown, ...hidden].sort((a, b) => a.code.piece.from - b.code.piece.from);
  const findUsable = blockFinder(context.config.hidden_definitions ? all : shown);
  const findAny = blockFinder(all);

  function expanded(block: Block, chain: Block[], node: Node): string {
    const where = placeOf(node, file);
    checkNesting(chain.length, where);
    const tell = (name: string, why: string) =>
      context.problems.push(advice("unsupported", where, `the noweb reference <<${name}>> is not filled in: ${why}`));

    function textFor(name: string): string | undefined {
      const found = findUsable(name);
      if (name.endsWith(")")) tell(name, "it stands for a block's result, and nothing in a note is ever run");
      else if (findAny(name).some((each) => !found.includes(each))) tell(name, TO_USE_HIDDEN);
      if (!found.length) return undefined;
      if (found.some((each) => chain.includes(each))) return void tell(name, "it leads back to itself");
      const texts = found.map((each) => {
        lend(each.lines ?? [], passing);
        const text = expands(each, WITHIN_ANOTHER) ? expanded(each, [...chain, each], node) : each.value;
        return dedent(text.replace(/\n$/, "").split("\n")).join("\n");
      });
      return texts.join("\n");
    }

    return block.value.replace(/.+/g, (line) => {
      let done = 0;
      return line.replace(REFERENCE, (written: string, name: string, at: number) => {
        // Whatever stands before a reference is repeated on each of its lines.
        const prefix = line.slice(done, at);
        done = at + written.length;
        const text = textFor(name) ?? written;
        spend(text.length + text.split("\n").length * prefix.length, where);
        return text.split("\n").join(`\n${prefix}`);
      });
    });
  }

  for (const block of shown) if (expands(block, ON_EXPORT)) block.node.value = expanded(block, [block], block.node);
}

/** Returns a function that gives the block with a `#+name`, or else all those with that `:noweb-ref`. */
function blockFinder(blocks: Block[]): (name: string) => Block[] {
  const named = new Map(blocks.toReversed().map((block) => [block.code.name, [block]]));
  const gathered = new Map<string | undefined, Block[]>();
  for (const block of blocks) {
    const [name] = argumentOf("noweb-ref", block.code);
    if (!gathered.get(name)?.push(block)) gathered.set(name, [block]);
  }
  return (name) => named.get(name) ?? gathered.get(name.toLowerCase()) ?? [];
}
