import { deeper, spend } from "../budget.js";
import { Refusal } from "../refusal.js";

/** Jumps are relative, so a piece of a program can be repeated as it is. */
export type Instruction =
  /** One character or one position, which JavaScript's own engine tests in constant time. */
  | { op: "test"; atom: RegExp }
  | { op: "fork"; first: number; second: number }
  | { op: "jump"; by: number }
  | { op: "save"; slot: number }
  /** Fails a turn of a loop that took no text since this slot was saved. */
  | { op: "moved"; slot: number }
  | { op: "again"; group: string }
  | { op: "look"; program: Instruction[]; behind: boolean; negated: boolean };

export interface Compiled {
  program: Instruction[];
  groups: number;
  names: Map<string, number>;
}

const LONGEST = 20_000;
const CLASS = String.raw`\[(?:[^\]\\]|\\.)*\]`;
const ESCAPE = String.raw`\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\c[a-zA-Z]|\\.`;
const ATOM = new RegExp(`${CLASS}|${ESCAPE}|.`, "sy");
const UNICODE_ATOM = new RegExp(String.raw`${CLASS}|\\[pPu]\{[^}]*\}|${ESCAPE}|.`, "suy");

function checkSize(size: number): void {
  if (size > LONGEST) throw new Refusal("limit", `a regular expression has more than ${LONGEST} parts; shorten it`);
}

/** Takes a pattern that JavaScript has found well formed. */
export function compile(source: string, flags: string): Compiled {
  checkSize(source.length);
  const atomFlags = `${flags.replace(/[^imsu]/g, "")}y`;
  const names = new Map<string, number>();
  let at = 0;
  let groups = 0;
  let loops = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(source);
    if (found) at = pattern.lastIndex;
    return found;
  }

  function alternatives(): Instruction[] {
    const first: Instruction[] = [];
    while (at < source.length && !"|)".includes(source.charAt(at))) {
      first.push(...quantified(atom()));
      checkSize(first.length);
    }
    if (source[at++] !== "|") return first;
    const rest = deeper(alternatives);
    checkSize(first.length + rest.length);
    return [{ op: "fork", first: 1, second: first.length + 2 }, ...first, { op: "jump", by: rest.length + 1 }, ...rest];
  }

  function atom(): Instruction[] {
    const look = take(/\(\?(<?)([=!])/y);
    if (look) return [{ op: "look", program: deeper(alternatives), behind: !!look[1], negated: look[2] === "!" }];
    if (take(/\(\?:/y)) return deeper(alternatives);
    const group = take(/\((?:\?<([^>]+)>)?/y);
    if (group) {
      const slot = ++groups * 2;
      if (group[1]) names.set(group[1], groups);
      return [{ op: "save", slot }, ...deeper(alternatives), { op: "save", slot: slot + 1 }];
    }
    const again = take(/\\([1-9]\d*)|\\k<([^>]+)>/y);
    if (again) return [{ op: "again", group: again[1] ?? again[2] ?? "" }];
    spend(20);
    return [{ op: "test", atom: new RegExp(take(flags.includes("u") ? UNICODE_ATOM : ATOM)?.[0] ?? "", atomFlags) }];
  }

  function quantified(body: Instruction[]): Instruction[] {
    const found = take(/(?:([*+?])|\{(\d+)(,(\d*))?\})(\??)/y);
    if (!found) return body;
    const [, sign, from, comma, to, lazy] = found;
    const least = sign ? Number(sign === "+") : Number(from);
    const open = sign ? sign !== "?" : !!comma && !to;
    const optional = open ? 0 : sign ? 1 : Number(to ?? from) - least;
    checkSize((least + optional + 1) * (body.length + 1));
    const fork = (skip: number): Instruction => ({ op: "fork", first: lazy ? skip : 1, second: lazy ? 1 : skip });
    const program = Array.from({ length: least }, () => body).flat();
    for (let left = optional; left > 0; left--) program.push(fork(left * (body.length + 1)), ...body);
    if (open) {
      const slot = -++loops;
      program.push(fork(body.length + 4), { op: "save", slot }, ...body);
      program.push({ op: "moved", slot }, { op: "jump", by: -body.length - 3 });
    }
    spend(program.length);
    return program;
  }

  const program = alternatives();
  return { program, groups, names };
}
