import YAML from "yaml";
import { checkLength, deeper } from "../budget.js";
import {
  call,
  type Expression,
  literal,
  member,
  named,
  type Query,
  type RowsView,
  type SortKey,
  type Source,
  type Step,
} from "../query.js";
import { checkFileField, Refusal } from "../refusal.js";
import { ownerOf } from "../scanner.js";
import { parseFormula } from "./parse-formula.js";

type Table = Map<unknown, unknown>;

const SUMMARIES = new Map(
  Object.entries({
    Average: "values.mean()",
    Min: "values.min()",
    Max: "values.max()",
    Sum: "values.sum()",
    Range: "values.range()",
    Median: "values.median()",
    Stddev: "values.stddev()",
    Earliest: "values.min()",
    Latest: "values.max()",
    Checked: "values.filter(value == true).length",
    Unchecked: "values.filter(value == false).length",
    Empty: "values.filter(value.isEmpty()).length",
    Filled: "values.filter(!value.isEmpty()).length",
    Unique: "values.filter(!value.isEmpty()).unique().length",
  }),
);

const malformed = (problem: string, line = 1) => new Refusal("syntax", `this base is malformed: ${problem}`, line);

function tableOf(data: unknown, what: string): Table {
  if (data === undefined || data === null) return new Map();
  if (data instanceof Map) return data;
  throw malformed(`${what} must be keys and values`);
}

const listOf = (data: unknown): unknown[] =>
  Array.isArray(data) ? data : data === undefined || data === null ? [] : [data];

function readYaml(text: string): Table {
  checkLength(text.length);
  try {
    return tableOf(YAML.parse(text, { mapAsMap: true, logLevel: "error" }), "it");
  } catch (thrown) {
    if (thrown instanceof Refusal) throw thrown;
    // YAML's own message quotes the file, whose text is not public.
    throw malformed("it is not valid YAML", thrown instanceof YAML.YAMLError ? thrown.linePos?.[0].line : 1);
  }
}

/** `rating` is short for `note.rating`. */
const fullName = (property: unknown) =>
  /^(note|file|formula)\./.test(String(property)) ? String(property) : `note.${property}`;

/** Reads the expressions of one base. A formula is read only if the view uses it. */
function expressionsOf(base: Table) {
  const formulas = new Map<string, Expression | "open">();
  const parse = (text: unknown) => parseFormula(String(text), formula);

  function formula(name: string): Expression {
    const known = formulas.get(name);
    if (known === "open") throw malformed(`the formula "${name}" depends on itself`);
    if (known) return known;
    formulas.set(name, "open");
    const whole = parse(tableOf(base.get("formulas"), "formulas").get(name) || "null");
    formulas.set(name, whole);
    return whole;
  }

  function property(name: unknown): Expression {
    const [owner = "", ...rest] = fullName(name).split(".");
    const key = rest.join(".");
    if (owner === "file") checkFileField(key);
    return owner === "formula" ? formula(key) : member(named(owner), key);
  }

  /** The tests that a note must all pass. */
  function filters(data: unknown): Expression[] {
    return listOf(data).flatMap((filter) =>
      deeper(() => (filter instanceof Map ? [...filter].flatMap(group) : [parse(filter)])),
    );
  }

  function group([word, data]: [unknown, unknown]): Expression[] {
    if (word === "and") return filters(data);
    if (word !== "or" && word !== "not") throw malformed(`a filter has "${word}" in place of and, or or not`);
    const operands = listOf(data).map((each): Expression => ({ kind: "and", operands: filters(each) }));
    if (!operands.length) return [];
    return [word === "or" ? { kind: "or", operands } : { kind: "not", operand: { kind: "or", operands } }];
  }

  function sortKey(data: unknown): SortKey {
    const key = typeof data === "string" ? new Map([["property", data]]) : tableOf(data, "each sort and groupBy");
    return {
      value: property(key.get("property") ?? key.get("column")),
      descending: /^desc/i.test(String(key.get("direction"))),
    };
  }

  return { parse, property, filters, sortKey };
}

/** The notes that pass a test, where an index knows them. */
function indexed(test: Expression): Source | undefined {
  if (test.kind !== "call") return undefined;
  const [receiver, argument, ...more] = test.args;
  if (receiver?.kind !== "name" || receiver.name !== "file" || !argument || more.length) return undefined;
  const name = argument.kind === "literal" && typeof argument.value === "string" ? argument.value : undefined;
  if (test.name === ".hasTag" && name !== undefined) return { kind: "tag", name };
  if (test.name === ".inFolder" && name !== undefined) return { kind: "folder", name };
  const page = ownerOf("file", argument) ?? argument;
  return test.name === ".hasLink" && page.kind === "name" && page.name === "this"
    ? { kind: "linking-to", name: "" }
    : undefined;
}

function viewNamed(base: Table, name: string | undefined): Table {
  const views = listOf(base.get("views")).map((view) => tableOf(view, "each view"));
  if (!name) return views[0] ?? new Map();
  const called = (same: (text: string) => string) =>
    views.find((view) => same(String(view.get("name"))) === same(name));
  const view = called(String) ?? called((text) => text.toLowerCase());
  if (!view) throw new Refusal("syntax", `this base has no view named "${name}"`);
  return view;
}

function headerOf(property: string, base: Table): string {
  const settings = [...tableOf(base.get("properties"), "properties")].find(([name]) => fullName(name) === property);
  const given = tableOf(settings?.[1], "each of properties").get("displayName");
  return String(given ?? property.replace(/^(note|formula)\./, "").replace(/^file\./, "file "));
}

export function parseBase(text: string, viewName?: string): Query {
  const base = readYaml(text);
  const view = viewNamed(base, viewName);
  const { parse, property, filters, sortKey } = expressionsOf(base);

  const tests = [...filters(base.get("filters")), ...filters(view.get("filters"))];
  const sources = tests.flatMap((test) => indexed(test) ?? []);
  const steps: Step[] = tests.filter((test) => !indexed(test)).map((test) => ({ kind: "where", test }));
  steps.push({ kind: "sort", keys: listOf(view.get("sort")).map(sortKey) });
  const limit = Number(view.get("limit"));
  if (limit > 0) steps.push({ kind: "limit", count: literal(limit) });

  const order = listOf(view.get("order")).map(fullName);
  if (!order.length) order.push("file.name");
  const columns = order.map((name) => ({
    name: headerOf(name, base),
    value: name === "file.name" ? named("file") : property(name),
  }));
  const summaries = [...tableOf(view.get("summaries"), "summaries")].flatMap(([key, name]) => {
    const formula = tableOf(base.get("summaries"), "summaries").get(name) ?? SUMMARIES.get(String(name));
    if (!formula) throw malformed(`it has no summary named "${name}"`);
    const column = order.indexOf(fullName(key));
    return column < 0 ? [] : [{ column, name: String(name), value: parse(formula) }];
  });

  const type = String(view.get("type") ?? "table");
  const kind = type === "list" || type === "cards" ? type : "table";
  const rows: RowsView = { kind, withId: false, columns, summaries };
  if (view.get("groupBy")) rows.sections = sortKey(view.get("groupBy"));
  if (kind === "cards" && view.get("image")) rows.image = call("image", property(view.get("image")));
  const advice = kind === type ? [] : [`a view of the type "${type}" is shown as a table`];
  return { source: sources.length ? { kind: "and", sources } : { kind: "all" }, steps, view: rows, advice };
}
