import { dirname } from "node:path";
import { resolveFrom } from "../../files/paths.js";
import { readText } from "../../files/read-text.js";
import { expansionBudget, LIMITS } from "../../limits.js";
import { warning } from "../../problems.js";
import { lineRange, linesOf, region } from "../excerpt.js";
import type { NotesContext } from "../note.js";
import type { Code } from "./code.js";

/** The text of each fence like ```` ```sh file=run.sh#L3-L9 ````, by its line. One that cannot be had keeps its own. */
export function includedCode(
  code: Code[],
  file: string,
  lines: number[],
  context: NotesContext,
): Record<number, string> {
  const spend = expansionBudget("includes", LIMITS.inclusions);
  const included: Record<number, string> = {};
  for (const { info, line } of code) {
    const written = setting(info, "file");
    if (!written) continue;
    const where = { file, line: lines[line - 1] };
    const result = read(written, info, file, context, (size) => spend(size, where));
    if (typeof result === "string") included[line] = result;
    else context.problems.push(warning("include", where, `file=${written} is left out: ${result.refused}`));
  }
  return included;
}

function setting(info: string, name: string): string | undefined {
  const [, quoted, bare] = new RegExp(`(?:^|\\s)${name}=(?:"([^"]*)"|(\\S+))`).exec(info) ?? [];
  return quoted ?? bare;
}

function read(written: string, info: string, from: string, { access }: NotesContext, spend: (size: number) => void) {
  const [name = "", part] = written.split(/#|::/);
  const path = resolveFrom(dirname(from), name);
  const found = access.find(path, false, from);
  if ("refused" in found) return found;
  const text = readText(found.path);
  spend(text.length);

  const isRange = part !== undefined && /^L\d+(?:-L?\d*)?$/.test(part);
  const range = setting(info, "lines") ?? (isRange ? part.replaceAll("L", "") : undefined);
  const regionName = setting(info, "region") ?? (isRange ? undefined : part);
  const inRange = range === undefined ? () => true : lineRange(range, true);
  if (!inRange) return { refused: `lines=${range} is not a range like 5-10` };
  const whole = linesOf(text, found.path);
  const lines = regionName === undefined ? whole : region(whole, regionName);
  if (!lines) return { refused: `the file has no region between "!begin: ${regionName}" and "!end: ${regionName}"` };
  const chosen = lines.filter((_, at) => inRange(at + 1));
  return chosen.length ? chosen.map((line) => line.text).join("\n") : { refused: "the file has no such lines" };
}
