import { dirname } from "node:path";
import type { Plugin } from "unified";
import { resolveFrom } from "../../files/paths.js";
import { readText } from "../../files/read-text.js";
import { expansionBudget, LIMITS } from "../../limits.js";
import { excerptOf, lineRange } from "../../syntax/excerpt.js";
import { joinLines } from "../../syntax/lines.js";
import type { NodeOf, Root } from "../../syntax/tree.js";
import { findAll, placeOf } from "../../syntax/walk.js";
import type { Passing } from "../expand.js";

/** The pass that gives a fence like ```` ```sh file=run.sh#L3-L9 ```` its text. If that cannot be had, it keeps its own. */
export const expandFences: Plugin<[Passing], Root> =
  ({ file, context: { access } }) =>
  (tree) => {
    const spend = expansionBudget("includes", LIMITS.inclusions);

    function textFor(fence: NodeOf<"code">, written: string): string | { refused: string } {
      const [name = "", part] = written.split(/#|::/);
      const found = access.find(resolveFrom(dirname(file), name), false, file);
      if ("refused" in found) return found;
      const text = readText(found.path);
      spend(text.length, placeOf(fence, file));

      const isRange = part !== undefined && /^L\d+(?:-L?\d*)?$/.test(part);
      const numbers = setting(fence, "lines") ?? (isRange ? part.replaceAll("L", "") : undefined);
      const range = numbers === undefined ? undefined : lineRange(numbers, true);
      if (numbers !== undefined && !range) return { refused: `lines=${numbers} is not a range like 5-10` };
      const lines = excerptOf(text, setting(fence, "region") ?? (isRange ? undefined : part), range);
      if (typeof lines === "string") return { refused: lines };
      return lines.length ? joinLines(lines) : { refused: "the file has no such lines" };
    }

    for (const fence of findAll(tree.children, "code")) {
      const written = fence.isUnclosed ? undefined : setting(fence, "file");
      const text = written && textFor(fence, written);
      if (typeof text === "object")
        fence.problem = { code: "include", message: `file=${written} is left out: ${text.refused}` };
      else if (written) Object.assign(fence, { value: `${text}\n`, at: undefined, isIncluded: true });
      // The path is not public.
      if (written) fence.params = fence.params.replace(/(?:^|\s)file=(?:"[^"]*"|\S+)/, "");
    }
  };

function setting({ params }: NodeOf<"code">, name: string): string | undefined {
  const [, quoted, bare] = new RegExp(`(?:^|\\s)${name}=(?:"([^"]*)"|(\\S+))`).exec(params) ?? [];
  return quoted ?? bare;
}
