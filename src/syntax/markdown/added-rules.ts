import type { MarkdownIt, StateBlock } from "markdown-it";
import { matchSpan, type SpanRow } from "../extension.js";
import { lineAt } from "./block-state.js";

/** A dialect's span that fills whole lines is a block, inside whatever list or quote it stands in. */
export function extensionBlock(state: StateBlock, line: number, end: number, silent: boolean): boolean {
  const rows = state.env.blocks as SpanRow[];
  const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
  const extent = rows.length ? matchSpan(rows, state.src, start, state.eMarks[end - 1]) : undefined;
  if (!extent) return false;
  let last = line;
  while ((state.eMarks[last] as number) < extent.end) last++;

  const indent = Math.min(state.sCount[line] ?? 0, state.blkIndent);
  const text = state.getLines(line, last + 1, state.sCount[line] ?? 0, false).trim();
  const found = matchSpan(rows, text, 0);
  if (found?.end !== text.length) return false;
  // In a paragraph, the lines around it were prose. Parting them must make no code of any.
  const isIndentedNext = last + 1 < end && !state.isEmpty(last + 1) && (state.sCount[last + 1] ?? 0) - indent > 3;
  if (isIndentedNext || (silent && hasOpenBacktick(state, line))) return false;
  if (silent) return true;

  const map: [number, number] = [line, last + 1];
  const isProse = found.fields.type === "shortcode";
  if (isProse) state.push("paragraph_open", "p", 1).map = map;
  Object.assign(state.push("extension", "", 0), { map, meta: found });
  if (isProse) state.push("paragraph_close", "p", -1);
  state.line = last + 1;
  return true;
}

function hasOpenBacktick(state: StateBlock, line: number): boolean {
  let count = 0;
  for (let above = line - 1; above >= 0 && !state.isEmpty(above); above--)
    count += lineAt(state, above).match(/`+/g)?.length ?? 0;
  return count % 2 === 1;
}

/** Has the parser take what `address` matches for the address of a link, an image or a definition. */
export function readAddresses({ helpers }: MarkdownIt, address: RegExp): void {
  const { parseLinkDestination } = helpers;
  const parse: typeof parseLinkDestination = (source, at, limit) => {
    address.lastIndex = at;
    const [str] = address.exec(source) ?? [];
    const fits = str && address.lastIndex <= limit;
    return fits ? { ok: true, pos: address.lastIndex, str } : parseLinkDestination(source, at, limit);
  };
  Object.assign(helpers, { parseLinkDestination: parse });
}
