import { deeper } from "../budget.js";
import type { Named, Query, SortKey, Source, Step } from "../query.js";
import { Refusal } from "../refusal.js";
import { Scanner } from "../scanner.js";
import { AND_OR, KEYWORD, LINK, parseExpression, parseName, STRING, word } from "./parse-expression.js";

const SPACE = /\s+|\/\/.*/y;
const END = /$/y;
const TYPE = word("table|list|task|calendar");
const WITHOUT_ID = word(String.raw`without\s+id`);
const AS = word("as");
const DIRECTION = word("ascending|descending|asc|desc");
const CLAUSE = word(String.raw`from|where|sort|limit|group\s+by|flatten`);
/** `sort` is also a function. */
const SORT = /sort\s/iy;

function parseNamed(scanner: Scanner): Named {
  scanner.skip();
  const start = scanner.at;
  const value = parseExpression(scanner);
  const lines = scanner.text.slice(start, scanner.at).split("\n");
  return { name: scanner.take(AS) ? parseName(scanner) : lines.map((line) => line.trim()).join(""), value };
}

function sourceAtom(scanner: Scanner): Source {
  if (scanner.take(/[-!]/y)) return { kind: "not", source: deeper(() => sourceAtom(scanner)) };
  if (scanner.sees(STRING)) return { kind: "folder", name: parseName(scanner) };
  if (scanner.sees(/csv\(/y))
    throw new Refusal("unsupported", "a query reads notes alone, not csv() files", scanner.line());
  const tag = scanner.take(/#([^\s'!"#$%&()*+,.:;<=>?@^`{|}~[\]\\]*)/y);
  if (tag) return { kind: "tag", name: tag[1] ?? "" };
  const link = scanner.take(LINK);
  if (link) return { kind: "linking-to", name: link[2] ?? "" };
  const [opening] = scanner.need(/\(|outgoing\(/y, 'a #tag, a "folder" or a [[link]]');
  const source: Source =
    opening === "(" ? parseSource(scanner) : { kind: "linked-from", name: scanner.need(LINK, "a [[link]]")[2] ?? "" };
  scanner.need(/\)/y, '")"');
  return source;
}

function parseSource(scanner: Scanner, left = deeper(() => sourceAtom(scanner))): Source {
  const operator = scanner.take(AND_OR);
  if (!operator) return left;
  const kind = /^[a&]/i.test(operator[0]) ? "and" : "or";
  return deeper(() => parseSource(scanner, { kind, sources: [left, sourceAtom(scanner)] }));
}

function parseSortKey(scanner: Scanner): SortKey {
  const value = parseExpression(scanner);
  return { value, descending: /^d/i.test(scanner.take(DIRECTION)?.[0] ?? "") };
}

function parseStep(clause: string, scanner: Scanner): Step {
  if (clause === "where") return { kind: "where", test: parseExpression(scanner) };
  if (clause === "limit") return { kind: "limit", count: parseExpression(scanner) };
  if (clause === "sort") return { kind: "sort", keys: scanner.separated(() => parseSortKey(scanner)) };
  return { kind: clause === "flatten" ? "flatten" : "group", ...parseNamed(scanner) };
}

function parseView(type: string, scanner: Scanner): Query["view"] {
  if (type === "task") return { kind: "tasks" };
  if (type === "calendar") return { kind: "list", withId: true, columns: [parseNamed(scanner)] };
  const withId = !scanner.take(WITHOUT_ID);
  const kind = type === "table" ? "table" : "list";
  if ([END, KEYWORD, SORT].some((next) => scanner.sees(next))) return { kind, withId: true, columns: [] };
  const column = () => parseNamed(scanner);
  return { kind, withId, columns: kind === "table" ? scanner.separated(column) : [column()] };
}

export function parseQuery(text: string): Query {
  const scanner = new Scanner(text, SPACE);
  const type = scanner.need(TYPE, "TABLE, LIST, TASK or CALENDAR")[0].toLowerCase();
  const view = parseView(type, scanner);
  const query: Query = { source: { kind: "all" }, steps: [], view, advice: [] };
  while (!scanner.take(END)) {
    const clause = scanner.need(CLAUSE, "FROM, WHERE, SORT, GROUP BY, FLATTEN or LIMIT")[0].toLowerCase();
    if (clause !== "from") query.steps.push(parseStep(clause, scanner));
    else if (query.source.kind === "all" && !query.steps.length) query.source = parseSource(scanner);
    else throw new Refusal("syntax", "FROM may stand only once, before the other clauses", scanner.line());
  }
  const day = type === "calendar" && view.kind === "list" && view.columns[0]?.value;
  if (day) {
    query.steps.push({ kind: "where", test: day }, { kind: "sort", keys: [{ value: day, descending: false }] });
    query.advice.push("a CALENDAR is shown as a list, in the order of its dates");
  }
  return query;
}

export function parseInline(text: string): Query {
  const scanner = new Scanner(text, SPACE);
  const value = parseExpression(scanner);
  scanner.need(END, "an operator");
  return { source: { kind: "all" }, steps: [], view: { kind: "value", value }, advice: [] };
}
