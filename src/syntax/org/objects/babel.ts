import type { Node } from "../../tree.js";
import { macro } from "./small.js";
import type { Match, ObjectReader, Source } from "./source.js";

const SOURCE = /src_([^\s[{]{1,40})(?=[[{])/y;
const CALL = /call_[^\s[(]{1,80}(?=[[(])/y;
const BEFORE_RESULTS = /\s*(?=\{\{\{results\()/y;

/** The offset after the `[…]` that may stand at `at`, or 0 if it is never closed. */
const afterHeader = (source: Source, at: number) => (source.text[at] === "[" ? source.closing(at, "[]") + 1 : at);

/** `src_LANGUAGE[ARGUMENTS]{CODE}` */
export const inlineSource: ObjectReader = (source, at) => {
  const [start, language] = source.match(SOURCE, at) ?? [];
  if (!start || !language) return undefined;
  const header = at + start.length;
  const open = afterHeader(source, header);
  const close = open > 0 ? source.closing(open, "{}") : -1;
  if (close < 0) return undefined;
  const code = source.node(at, close + 1, { type: "verbatim", language, ...source.literal(open + 1, close) });
  return withResults(source, at, close + 1, { language, args: [header, open], code: [code] });
};

/** `call_NAME[ARGUMENTS](VALUES)[ARGUMENTS]`, which has no code to show. */
export const inlineCall: ObjectReader = (source, at) => {
  const start = source.match(CALL, at)?.[0];
  if (!start) return undefined;
  const open = afterHeader(source, at + start.length);
  const close = open > 0 ? source.closing(open, "()") : -1;
  if (close < 0) return undefined;
  const end = afterHeader(source, close + 1) || close + 1;
  return withResults(source, at, end, { language: "", args: [at, end], code: [] });
};

function withResults(
  source: Source,
  from: number,
  to: number,
  { language, args, code }: { language: string; args: [number, number]; code: Node[] },
): Match {
  const gap = source.match(BEFORE_RESULTS, to)?.[0];
  const end = (gap !== undefined && macro(source, to + gap.length)?.end) || to;
  const results = end > to ? [source.node(to, end, { type: "results", children: source.objects(to, end) })] : [];
  return source.found(from, end, {
    type: "babel",
    language,
    args: { value: source.text.slice(...args), position: source.scope.positionOf(...args) },
    children: [...code, ...results],
  });
}
