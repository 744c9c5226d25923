export interface BibtexField {
  /** In lower case. */
  name: string;
  /** TeX, with `@string`s filled in. Undefined if the field is damaged, so that nobody can tell where it ends. */
  value: string | undefined;
  line: number;
}

export interface BibtexEntry {
  /** In lower case, as `book`. */
  type: string;
  key: string;
  line: number;
  /** Whether it stands between the braces of something else: a `@comment`, or another entry's notes. */
  isQuoted: boolean;
  fields: BibtexField[];
  /** Whether it reads to its closing brace. If not, what follows a damaged field is a guess, and may be a part of it. */
  isWhole: boolean;
}

/** What each `@string` stands for. */
export type Strings = Map<string, string | undefined>;

/** The text from one `@` to the next. Each is read alone, so an unbalanced brace spoils only its own entry. */
interface Chunk {
  text: string;
  line: number;
  /** Where the fields start. */
  start: number;
}

const ENTRY_START = /^(?=[ \t]*@\w+\s*[{(])/m;
const HEAD = /^[ \t]*@(\w+)\s*[{(]\s*(?:([^\s,=]+)\s*,)?/;
const FIELD = /(?:[\s,]|%.*\n)*([\w:.+-]+)\s*=\s*/y;
const ENTRY_END = /(?:[\s,]|%.*\n)*[})]/y;
const VALUE_END = /\s*(?:[,%})]|$)|\s*[\w:.+-]+\s*=/y;
const JOIN = /\s*#\s*/y;
const BARE = /[^\s,#})={"]*/y;

/** A field's name. Those of the parts of a person's name belong inside a value. */
const NAME = String.raw`(?!(?:family|given|prefix|suffix|useprefix)(?:-i)?\s*=)[a-z][\w:.+-]{2,}`;

/** The start of a field, where a value holds one: a brace or a quote is missing, though another may make up for it. */
const INNER_FIELD = new RegExp(String.raw`,\s*${NAME}\s*=\s*[{"]|^[ \t]*${NAME}[ \t]*=`, "im");

/**
 * The entries of a BibTeX or BibLaTeX file, in order. It reads any text, and never throws. `strings` holds those of
 * earlier files, and gains this one's.
 */
export function readBibtex(source: string, strings: Strings = new Map()): BibtexEntry[] {
  const entries: BibtexEntry[] = [];
  const texts = source.split(ENTRY_START);
  const quoted = quotedAmong(texts);
  let line = 1;
  for (const [at, text] of texts.entries()) {
    const [head = "", written = "", key] = HEAD.exec(text) ?? [];
    const type = written.toLowerCase();
    const chunk = { text, line, start: head.length };
    if (type === "string") {
      for (const { name, value } of readBody(chunk, strings).fields) strings.set(name, value);
    } else if (key && type !== "comment" && type !== "preamble") {
      entries.push({ type, key, line, isQuoted: quoted.has(at), ...readBody(chunk, strings) });
    }
    line += breaksIn(text, 0, text.length);
  }
  return entries;
}

/** Which of the texts start between a brace and its partner. */
function quotedAmong(texts: string[]): Set<number> {
  const quoted = new Set<number>();
  const openedIn: number[] = [];
  for (const [at, text] of texts.entries()) {
    for (const [sign] of text.matchAll(/\\.|[{}]/g)) {
      if (sign === "{") openedIn.push(at);
      const from = sign === "}" ? (openedIn.pop() ?? at) : at;
      for (let inner = from + 1; inner <= at; inner++) quoted.add(inner);
    }
  }
  return quoted;
}

function readBody(chunk: Chunk, strings: Strings): Pick<BibtexEntry, "fields" | "isWhole"> {
  const asWritten = readFields(chunk, strings, false);
  if (matchAt(ENTRY_END, chunk.text, asWritten.end)) return { fields: asWritten.fields, isWhole: true };

  const { fields } = readFields(chunk, strings, true);
  const last = fields.at(-1);
  // It may have taken the entry's closing brace for its own, and with it the comments above that.
  if (last?.value?.includes("\n")) last.value = undefined;
  return { fields, isWhole: false };
}

/** With `recover`, the reading goes on inside a damaged value, at the first thing that looks like a field. */
function readFields({ text, line, start }: Chunk, strings: Strings, recover: boolean) {
  const fields: BibtexField[] = [];
  let end = start;
  let counted = 0;
  for (let field = matchAt(FIELD, text, end); field; field = matchAt(FIELD, text, end)) {
    const name = field[1] as string;
    const nameStart = end + field[0].lastIndexOf(name);
    line += breaksIn(text, counted, nameStart);
    counted = nameStart;

    const valueStart = end + field[0].length;
    const read = readValue(text, valueStart, strings);
    const isSound = matchAt(VALUE_END, text, read.end) && !INNER_FIELD.test(text.slice(valueStart, read.end));
    const value = isSound ? read.value : undefined;
    fields.push({ name: name.toLowerCase(), value, line });
    end = recover && value === undefined ? nextField(text, valueStart) : read.end;
  }
  return { fields, end };
}

function nextField(text: string, from: number): number {
  const found = text.slice(from).search(INNER_FIELD);
  return found < 0 ? text.length : from + found;
}

/** A value is one or more parts, joined by `#`. */
function readValue(text: string, start: number, strings: Strings): { value: string | undefined; end: number } {
  let { value, end } = readPart(text, start, strings);
  for (let join = matchAt(JOIN, text, end); join; join = matchAt(JOIN, text, end)) {
    const part = readPart(text, end + join[0].length, strings);
    value = value === undefined || part.value === undefined ? undefined : value + part.value;
    end = part.end;
  }
  return { value, end };
}

function readPart(text: string, start: number, strings: Strings): { value: string | undefined; end: number } {
  if (text[start] === "{" || text[start] === '"') {
    const closing = closingOf(text, start);
    if (closing === undefined) return { value: undefined, end: text.length };
    return { value: text.slice(start + 1, closing), end: closing + 1 };
  }
  const word = matchAt(BARE, text, start)?.[0] ?? "";
  const name = word.toLowerCase();
  return { value: strings.has(name) ? strings.get(name) : word, end: start + word.length };
}

function closingOf(text: string, start: number): number | undefined {
  const closer = text[start] === "{" ? "}" : '"';
  let depth = 0;
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === closer && depth === 0) return at;
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}") depth--;
  }
  return undefined;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function breaksIn(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = text.indexOf("\n", from); at >= 0 && at < to; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
