import { checkLength, deeper, spend } from "./budget.js";
import type { Expression, Operator } from "./query.js";
import { checkFileField, Refusal } from "./refusal.js";

/** A place in a query's text. Patterns must be sticky. */
export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    private readonly space: RegExp,
  ) {
    checkLength(text.length);
  }

  /** Takes what stands right here. */
  touch(pattern: RegExp): RegExpExecArray | null {
    spend();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  /** Takes what stands after any space. */
  take(pattern: RegExp): RegExpExecArray | null {
    const start = this.at;
    this.skip();
    const found = this.touch(pattern);
    if (!found) this.at = start;
    return found;
  }

  sees(pattern: RegExp): boolean {
    const start = this.at;
    const found = this.take(pattern);
    this.at = start;
    return !!found;
  }

  skip(): void {
    while (this.touch(this.space));
  }

  need(pattern: RegExp, what: string): RegExpExecArray {
    return this.take(pattern) ?? this.fail(what);
  }

  fail(what: string): never {
    this.skip();
    const found = this.touch(/.{1,24}/uy)?.[0];
    const message = `this query is malformed: expected ${what}, but found ${found ? `"${found}"` : "its end"}`;
    throw new Refusal("syntax", message, this.line());
  }

  line(): number {
    return this.text.slice(0, this.at).trimEnd().split("\n").length;
  }

  separated<T>(item: () => T): T[] {
    const items = [item()];
    while (this.take(/,/y)) items.push(item());
    return items;
  }

  /** Items between commas, up to a closing bracket. */
  until<T>(bracket: ")" | "]" | "}", item: () => T): T[] {
    const items = this.sees(CLOSERS[bracket]) ? [] : deeper(() => this.separated(item));
    this.need(CLOSERS[bracket], `"${bracket}"`);
    return items;
  }

  /** Binary operators, from the loosest level to the tightest. Each level groups to the left. */
  operators([level, ...tighter]: RegExp[], operand: () => Expression): Expression {
    if (!level) return operand();
    let left = this.operators(tighter, operand);
    for (let found = this.take(level); found; found = this.take(level)) {
      left = combine(found[0].toLowerCase(), left, this.operators(tighter, operand));
    }
    return left;
  }

  /** Refuses `file.mtime` and its kin at once, whether or not a row would reach it. */
  member(of: Expression, key: Expression): Expression {
    if (isFile(of) && key.kind === "literal" && typeof key.value === "string")
      checkFileField(key.value, () => this.line());
    return { kind: "member", of, key };
  }
}

const CLOSERS = { ")": /\)/y, "]": /\]/y, "}": /\}/y };

/** What a field is read from, if the expression reads that field. */
export function ownerOf(field: string, expression: Expression): Expression | undefined {
  if (expression.kind !== "member" || expression.key.kind !== "literal") return undefined;
  return expression.key.value === field ? expression.of : undefined;
}

function isFile(expression: Expression): boolean {
  return expression.kind === "name" ? expression.name === "file" : !!ownerOf("file", expression);
}

function combine(sign: string, left: Expression, right: Expression): Expression {
  const kind = /^(&|and)/.test(sign) ? "and" : /^(\||or)/.test(sign) ? "or" : undefined;
  if (kind) return { kind, operands: [left, right] };
  const operator = sign.replace(/=+/, "=") as Operator;
  // Whether two files have one path asks only whether they are one note, which needs no public folders.
  const [one, other] = [ownerOf("path", left), ownerOf("path", right)];
  if ((operator === "=" || operator === "!=") && one && other && isFile(one) && isFile(other)) {
    return { kind: "binary", operator, left: one, right: other };
  }
  return { kind: "binary", operator, left, right };
}
