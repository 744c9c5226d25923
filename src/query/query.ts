import type { Value } from "./values.js";

export type Operator = "+" | "-" | "*" | "/" | "%" | "=" | "!=" | "<" | "<=" | ">" | ">=";

export type Expression =
  | { kind: "literal"; value: Value }
  | { kind: "name"; name: string }
  | { kind: "member"; of: Expression; key: Expression }
  | { kind: "call"; name: string; args: Expression[] }
  | { kind: "apply"; callee: Expression; args: Expression[] }
  | { kind: "lambda"; names: string[]; body: Expression }
  | { kind: "list"; items: Expression[] }
  | { kind: "object"; entries: [string, Expression][] }
  | { kind: "binary"; operator: Operator; left: Expression; right: Expression }
  | { kind: "and" | "or"; operands: Expression[] }
  | { kind: "not"; operand: Expression }
  | { kind: "if"; test: Expression; yes: Expression; no: Expression };

/** The notes that a query starts from. Each kind is answered by an index. */
export type Source =
  | { kind: "all" }
  | { kind: "tag" | "folder" | "linking-to" | "linked-from"; name: string }
  | { kind: "not"; source: Source }
  | { kind: "and" | "or"; sources: Source[] };

export interface Named {
  name: string;
  value: Expression;
}

export interface SortKey {
  value: Expression;
  descending: boolean;
}

export type Step =
  | { kind: "where"; test: Expression }
  | { kind: "sort"; keys: SortKey[] }
  | { kind: "limit"; count: Expression }
  | ({ kind: "group" | "flatten" } & Named);

export interface RowsView {
  kind: "table" | "list" | "cards";
  /** Whether a row starts with its note, or its group's key. */
  withId: boolean;
  columns: Named[];
  /** Puts rows under headings. */
  sections?: SortKey | undefined;
  image?: Expression | undefined;
  /** Each reads its column as `values`. */
  summaries?: (Named & { column: number })[];
}

/** What each language compiles to. */
export interface Query {
  source: Source;
  steps: Step[];
  view: RowsView | { kind: "tasks" } | { kind: "value"; value: Expression };
  advice: string[];
}

export const literal = (value: Value): Expression => ({ kind: "literal", value });
export const named = (name: string): Expression => ({ kind: "name", name });
export const call = (name: string, ...args: Expression[]): Expression => ({ kind: "call", name, args });
export const member = (of: Expression, key: string): Expression => ({ kind: "member", of, key: literal(key) });
