import { beginAhead, type Given, Large, Plugged, rememberedAll, type Step } from "../cache/step.js";
import { Cache } from "../cache/store.js";
import type { Threads } from "../cache/threads.js";
import type { Config } from "../config/index.js";
import { wordsFor } from "../config/words.js";
import type { Document } from "../document/document.js";
import { topicsOf } from "../header.js";
import { tooDeep } from "../limits.js";
import type { MarkdownOptions } from "../markdown/context.js";
import type { NoteStart, PublicNote, PublicText, Selected } from "../notes/note.js";
import { type Run, runsOf } from "../privacy/runs.js";
import { findSecrets } from "../privacy/secrets.js";
import { advice, causeOf, type Diagnostic, error, Failure } from "../problems.js";
import { foreignSyntaxAdvice } from "./foreign-syntax.js";
import { addQueries } from "./queries.js";

export interface Parsed {
  note: PublicNote;
  document: Document;
  /** Changes whenever the document does. */
  hash: string;
}

type ParseInput = MarkdownOptions & {
  note: NoteStart /** A `PublicText`, as JSON. */;
  text: string;
  description?: string;
  runsQueries: boolean;
};

/** Each format's handlers are loaded when a note first needs them. */
export const parse: Step<ParseInput, Document> = {
  name: "parse",
  async run({ note, text: json, description = "", runsQueries, ...options }) {
    const text: PublicText = JSON.parse(json);
    const document = await (text.format === "org"
      ? (await import("../org/index.js")).orgDocument(note, text, options)
      : (await import("../markdown/index.js")).markdownDocument(note, text, options));
    addQueries(document, text, note.file, runsQueries);
    const runs = [{ ...note, text: description }, ...runsOf(text.tree, note.file)];
    for (const each of secretAdvice(runs)) document.problems.push(each);
    document.problems.push(...foreignSyntaxAdvice(text, note.file));
    if (!document.content.includes('"language-mermaid"')) return document;
    return (await import("./diagrams.js")).drawDiagrams(document, note, text, options.notes);
  },
};

function secretAdvice(runs: Run[]): Diagnostic[] {
  const remedy = "if it is real, take it out, and replace it if it was ever published";
  return findSecrets(runs).map((secret) =>
    advice("secret", secret, `this public text holds what looks like ${secret.what}; ${remedy}`),
  );
}

interface ParseContext {
  config: Config;
  cache: Cache;
  problems: Diagnostic[];
  threads?: Threads;
  progress?(step: string, total: number): () => void;
}

export async function parseNotes(notes: Selected[], context: ParseContext): Promise<Parsed[]> {
  const { config, problems } = context;
  const inputs = notes.map((each) => parseInput(each, config));
  const results = await rememberedAll(parse, inputs, context, context.progress?.("Reading", notes.length));
  return results.flatMap((result, at) => {
    const { note } = notes[at] as Selected;
    for (const problem of "thrown" in result ? parseProblems(result.thrown, note) : result.output.problems)
      problems.push(problem);
    if ("thrown" in result) return [];
    const header = { ...note.header, tags: topicsOf([...note.header.tags, ...result.output.topics], { config }) };
    return { note: { ...note, header }, document: result.output, hash: result.hash };
  });
}

/** In a first build, lets other threads parse the pages that have been found while this one looks for the rest. */
export function aheadParser({ config, cache, threads }: ParseContext) {
  if (!threads || !cache.isEmpty) return undefined;
  return async (page: Selected, count: number) => {
    threads.expect(count);
    await beginAhead(parse, () => parseInput({ ...page, take: () => page.take(true) }, config), threads);
  };
}

/** Notes that can be embedded and are unpublished. They stay out of the cache. */
export const parseAllowed = (notes: Selected[], { config }: Pick<ParseContext, "config">) =>
  parseNotes(notes, { config, cache: new Cache(), problems: [] });

function parseInput({ note, hash, take }: Selected, config: Config): Given<ParseInput> {
  const language = note.header.language ?? config.language;
  const { figure, table, listing } = wordsFor(language, config);
  const types = Object.keys(config.linkTypes);
  const text = types.length ? take() : undefined;
  const callsPlugin = types.some((type) => text?.includes(`${type}:`));
  return {
    note: { file: note.file, line: note.line },
    language,
    notes: config.notes,
    // Hugo's attributes become ours.
    markdown: config.dialect.includes("hugo") ? { ...config.markdown, attributes: true } : config.markdown,
    dialect: config.dialect,
    canvases: config.canvases,
    labels: { figure, table, listing },
    text: new Large(hash, () => text ?? take()),
    description: note.header.description,
    runsQueries: config.queries,
    sanitize: config.html === "sanitize",
    linkTypes: callsPlugin ? new Plugged(config.linkTypes) : {},
  };
}

function parseProblems(thrown: unknown, note: PublicNote): Diagnostic[] {
  if (thrown instanceof Failure) return thrown.problems;
  // The libraries that parse HTML and Markdown recurse before we can count the levels.
  const overflowed = thrown instanceof RangeError && thrown.message.includes("call stack");
  return [overflowed ? tooDeep(note) : error("internal", note, `cannot parse this note: ${causeOf(thrown)}`)];
}
