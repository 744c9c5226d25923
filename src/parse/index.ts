import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import { wordsFor } from "../config/words.js";
import type { Document, ParseOptions } from "../document/document.js";
import { hashOf } from "../files/hash.js";
import { tooDeep } from "../limits.js";
import type { Parsed } from "../links/page.js";
import type { PublicNote, PublicText, Selected } from "../notes/note.js";
import { topicsOf } from "../notes/tags.js";
import { causeOf, type Diagnostic, error, Failure } from "../problems.js";

/** Each format's parser is loaded when a note first needs it. */
async function parse(note: PublicNote, text: PublicText, options: ParseOptions): Promise<Document> {
  return text.format === "org"
    ? (await import("../org/index.js")).parseOrg(note, text, options)
    : (await import("../markdown/index.js")).parseMarkdown(note, text, options);
}

interface Parsing {
  config: Config;
  cache: Cache;
  problems: Diagnostic[];
  /** Hears how many documents are not in the cache, and then of each. */
  listener?: { expect(count: number): Promise<void>; add(document: Document): void };
  tick?(): void;
}

/** Parses each note whose public text is not in the cache. */
export async function parseNotes(notes: Selected[], { config, cache, problems, listener, tick }: Parsing) {
  const jobs = notes.map((each) => {
    const options = optionsFor(each.note, config);
    return { each, options, key: hashOf("document", each.note.file, each.note.line, each.hash, options) };
  });
  await listener?.expect(jobs.filter(({ key }) => !cache.peek(key)).length);

  const parsed: Parsed[] = [];
  const linkTypes = Object.keys(config.linkTypes);
  for (const { each, options, key } of jobs) {
    const { note } = each;
    try {
      // No key can cover what a user's function depends on.
      const text = linkTypes.length ? await each.take() : undefined;
      const written = text ? JSON.stringify(text) : "";
      const callsPlugin = linkTypes.some((type) => written.includes(`${type}:`));
      let document = callsPlugin ? undefined : cache.get<Document>(key);
      if (!document) {
        document = await parse(note, text ?? (await each.take()), options);
        if (!callsPlugin) cache.set(key, document);
        listener?.add(document);
      }
      const header = { ...note.header, tags: topicsOf([...note.header.tags, ...document.topics], { config }) };
      parsed.push({ note: { ...note, header }, document, hash: callsPlugin ? hashOf(document) : key });
      for (const problem of document.problems) problems.push(problem);
    } catch (thrown) {
      problems.push(...parseProblems(thrown, note));
    }
    tick?.();
  }
  return parsed;
}

function optionsFor({ header }: PublicNote, config: Config): ParseOptions {
  const { notes, markdown, linkTypes } = config;
  const language = header.language ?? config.language;
  const { figure, table, listing } = wordsFor(language, config);
  const sanitize = config.html === "sanitize";
  return { notes, language, sanitize, labels: { figure, table, listing }, markdown, linkTypes };
}

function parseProblems(thrown: unknown, note: PublicNote): Diagnostic[] {
  if (thrown instanceof Failure) return thrown.problems;
  // The libraries that parse HTML and Markdown recurse before we can count the levels.
  const overflowed = thrown instanceof RangeError && thrown.message.includes("call stack");
  return [overflowed ? tooDeep(note) : error("internal", note, `cannot parse this note: ${causeOf(thrown)}`)];
}
