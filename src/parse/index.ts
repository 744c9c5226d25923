import { type Given, keyOf, Large, Plugged, remembered, type Step } from "../cache/step.js";
import { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { wordsFor } from "../config/words.js";
import type { Document, ParseOptions } from "../document/document.js";
import { tooDeep } from "../limits.js";
import type { PublicNote, PublicText, Selected } from "../notes/note.js";
import { topicsOf } from "../notes/tags.js";
import { causeOf, type Diagnostic, error, Failure } from "../problems.js";

export interface Parsed {
  note: PublicNote;
  document: Document;
  /** Changes whenever the document does. */
  hash: string;
}

type ParseInput = ParseOptions & { note: PublicNote; text: PublicText };

/** Each format's parser is loaded when a note first needs it. */
export const parse: Step<ParseInput, Document> = {
  name: "parse",
  async run({ note, text, ...options }) {
    const document = await (text.format === "org"
      ? (await import("../org/index.js")).parseOrg(note, text, options)
      : (await import("../markdown/index.js")).parseMarkdown(note, text, options));
    if (!document.content.includes('"language-mermaid"')) return document;
    return (await import("./diagrams.js")).drawDiagrams(document, note, text, options.notes);
  },
};

interface ParseContext {
  config: Config;
  cache: Cache;
  problems: Diagnostic[];
  /** Hears how many documents are not in the cache, and then of each. */
  typesetter?: { expect(count: number): Promise<void>; add(document: Document): void };
  progress?(step: string, total: number): () => void;
}

export async function parseNotes(notes: Selected[], { config, cache, problems, typesetter, progress }: ParseContext) {
  const tick = progress?.("Reading", notes.length);
  const inputs = await Promise.all(notes.map((each) => parseInput(each, config)));
  await typesetter?.expect(inputs.filter((input) => !cache.peek(keyOf(parse, input))).length);

  const parsed: Parsed[] = [];
  for (const [at, { note }] of notes.entries()) {
    try {
      const { output: document, hash, isNew } = await remembered(cache, parse, inputs[at] as Given<ParseInput>);
      if (isNew) typesetter?.add(document);
      const header = { ...note.header, tags: topicsOf([...note.header.tags, ...document.topics], { config }) };
      parsed.push({ note: { ...note, header }, document, hash });
      for (const problem of document.problems) problems.push(problem);
    } catch (thrown) {
      problems.push(...parseProblems(thrown, note));
    }
    tick?.();
  }
  return parsed;
}

/** Notes that can be embedded and are unpublished. They stay out of the cache. */
export const parseAllowed = (notes: Selected[], { config }: Pick<ParseContext, "config">) =>
  parseNotes(notes, { config, cache: new Cache(), problems: [] });

async function parseInput({ note, hash, take }: Selected, config: Config): Promise<Given<ParseInput>> {
  const language = note.header.language ?? config.language;
  const { figure, table, listing } = wordsFor(language, config);
  const types = Object.keys(config.linkTypes);
  const text = types.length ? await take() : undefined;
  const callsPlugin = types.some((type) => JSON.stringify(text).includes(`${type}:`));
  return {
    ...{ note, language, notes: config.notes, markdown: config.markdown, labels: { figure, table, listing } },
    text: new Large(hash, () => text ?? take()),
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
