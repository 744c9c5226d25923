/** A mistake in a formula, in words for its author. */
export class TexMistake extends Error {}

const TOKEN = /\s*(\\[a-zA-Z]+|\\.|.)/suy;

/** Reads TeX's arguments from a place in a formula onward. */
export class Reader {
  readonly tex: string;
  at: number;

  constructor(tex: string, at: number) {
    this.tex = tex;
    this.at = at;
  }

  /** What a sticky pattern matches here, which is then passed. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.tex);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** One token, or the inside of a pair of braces. */
  argument(): string {
    const token = this.take(TOKEN)?.[1];
    if (token === undefined || token === "}") throw new TexMistake("a command lacks an argument");
    return token === "{" ? this.#upTo("}") : token;
  }

  optional(): string | undefined {
    return this.take(/\s*\[/y) ? this.#upTo("]") : undefined;
  }

  #upTo(closer: string): string {
    const start = this.at;
    for (let depth = 0; this.at < this.tex.length; this.at++) {
      const character = this.tex[this.at];
      if (character === closer && !depth) return this.tex.slice(start, this.at++);
      if (character === "\\") this.at++;
      else depth += Number(character === "{") - Number(character === "}");
    }
    throw new TexMistake(`a ${closer} is missing`);
  }
}

/** Replaces each match of a global pattern, and whatever `rewrite` reads after it. */
export function rewrite(tex: string, pattern: RegExp, rewrite: (match: RegExpExecArray, after: Reader) => string) {
  let [result, done] = ["", 0];
  for (const match of tex.matchAll(pattern)) {
    if (match.index < done) continue;
    const after = new Reader(tex, match.index + match[0].length);
    result += tex.slice(done, match.index) + rewrite(match, after);
    done = after.at;
  }
  return result + tex.slice(done);
}
