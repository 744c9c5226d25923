import { checkLength, spend } from "../budget.js";
import { Mistake } from "../refusal.js";
import { type Compiled, compile, type Instruction } from "./compile.js";

/** The starts and ends of groups, newest first. Going back to a fork needs no copy. */
type Saved = { slot: number; at: number; before: Saved } | null;

interface Thread {
  step: number;
  at: number;
  saved: Saved;
}

interface Match {
  start: number;
  end: number;
  groups: (string | undefined)[];
}

function savedAt(saved: Saved, slot: number): number | undefined {
  for (let each = saved; each; each = each.before) {
    spend();
    if (each.slot === slot) return each.at;
  }
  return undefined;
}

function captured(text: string, saved: Saved, group: number): string | undefined {
  const end = savedAt(saved, group * 2 + 1);
  return end === undefined ? undefined : text.slice(savedAt(saved, group * 2), end);
}

/**
 * A JavaScript regular expression, matched step by step so that it counts against the query's limit.
 * An engine that runs in linear time would have no lookaround and no backreferences, which queries use.
 */
export class Pattern {
  private readonly compiled: Compiled;

  constructor(
    readonly source: string,
    readonly flags = "",
  ) {
    try {
      new RegExp(source, flags);
      this.compiled = compile(source, flags);
    } catch (thrown) {
      throw thrown instanceof SyntaxError ? new Mistake(`/${source}/${flags} is no regular expression`) : thrown;
    }
  }

  test(text: string): boolean {
    return this.find(text, 0) !== null;
  }

  /** As `String.prototype.replace` does it. */
  replace(text: string, replacement: string): string {
    let result = "";
    let done = 0;
    for (const match of this.matches(text)) {
      spend(replacement.length);
      let length = result.length;
      result += text.slice(done, match.start);
      result += replacement.replace(/\$([$&`']|\d\d?|<\w{1,64}>)/g, (whole, name: string) => {
        const part = this.substitute(name, match, text) ?? whole;
        length += part.length;
        checkLength(length);
        return part;
      });
      checkLength(result.length);
      done = match.end;
      if (!this.flags.includes("g")) break;
    }
    return result + text.slice(done);
  }

  /** As `String.prototype.split` does it, but a group that took no part is empty. */
  split(text: string): string[] {
    if (!text) return this.test(text) ? [] : [""];
    const parts: string[] = [];
    let done = 0;
    for (const { start, end, groups } of this.matches(text)) {
      if (end === done || start === text.length) continue;
      parts.push(text.slice(done, start), ...groups.map((group) => group ?? ""));
      done = end;
    }
    return [...parts, text.slice(done)];
  }

  private substitute(name: string, { start, end, groups }: Match, text: string): string | undefined {
    if (name === "$") return "$";
    if (name === "&") return text.slice(start, end);
    if (name === "`") return text.slice(0, start);
    if (name === "'") return text.slice(end);
    const number = this.compiled.names.get(name.slice(1, -1)) ?? Number(name);
    if (number >= 1 && number <= groups.length) return groups[number - 1] ?? "";
    const first = Number(name[0]);
    return first >= 1 && first <= groups.length ? (groups[first - 1] ?? "") + name.slice(1) : undefined;
  }

  private *matches(text: string): Generator<Match> {
    let match = this.find(text, 0);
    while (match) {
      yield match;
      match = this.find(text, match.end > match.start ? match.end : this.after(text, match.end));
    }
  }

  private after(text: string, at: number): number {
    return at + (this.flags.includes("u") && (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
  }

  private find(text: string, from: number): Match | null {
    for (let start = from; start <= text.length; start = this.after(text, start)) {
      const found = this.run(this.compiled.program, text, { step: 0, at: start, saved: null });
      if (!found) continue;
      spend(this.compiled.groups);
      const groups = Array.from({ length: this.compiled.groups }, (_, index) => captured(text, found.saved, index + 1));
      return { start, end: found.at, groups };
    }
    return null;
  }

  private run(program: Instruction[], text: string, first: Thread, end?: number): Thread | null {
    const waiting = [first];
    for (let thread = waiting.pop(); thread; thread = waiting.pop()) {
      for (;;) {
        spend(2);
        const instruction = program[thread.step];
        if (!instruction && (end === undefined || thread.at === end)) return thread;
        if (!instruction) break;
        if (instruction.op === "fork") {
          waiting.push({ step: thread.step + instruction.second, at: thread.at, saved: thread.saved });
          thread.step += instruction.first;
        } else if (instruction.op === "jump") thread.step += instruction.by;
        else if (this.advance(instruction, text, thread)) thread.step++;
        else break;
      }
    }
    return null;
  }

  private advance(instruction: Exclude<Instruction, { op: "fork" | "jump" }>, text: string, thread: Thread): boolean {
    const { at, saved } = thread;
    switch (instruction.op) {
      case "test": {
        instruction.atom.lastIndex = at;
        const passes = instruction.atom.test(text);
        thread.at = instruction.atom.lastIndex;
        return passes;
      }
      case "save":
        thread.saved = { slot: instruction.slot, at, before: saved };
        return true;
      case "moved":
        return savedAt(saved, instruction.slot) !== at;
      case "again": {
        const group = this.compiled.names.get(instruction.group) ?? Number(instruction.group);
        const wanted = captured(text, saved, group) ?? "";
        spend(wanted.length);
        thread.at += wanted.length;
        const here = text.slice(at, thread.at);
        return this.flags.includes("i") ? here.toLowerCase() === wanted.toLowerCase() : here === wanted;
      }
      case "look": {
        const { program, behind, negated } = instruction;
        let found: Thread | null = null;
        for (let start = at; !found && start >= (behind ? 0 : at); start--) {
          found = this.run(program, text, { step: 0, at: start, saved }, behind ? at : undefined);
        }
        if (found) thread.saved = found.saved;
        return !found === negated;
      }
    }
  }
}
