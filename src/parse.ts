import type { Cache } from "./cache.js";
import type { Config } from "./config/index.js";
import { wordsFor } from "./config/words.js";
import type { Document, ParseOptions } from "./document/document.js";
import { hashBytes, hashOf } from "./hash.js";
import { tooDeep } from "./limits.js";
import type { Parsed } from "./links/page.js";
import type { PublicNote } from "./notes/note.js";
import { topicsOf } from "./notes/tags.js";
import { causeOf, type Diagnostic, error, Failure } from "./problems.js";

/** Each format's parser is loaded when a note first needs it. */
async function parse(note: PublicNote, options: ParseOptions): Promise<Document> {
  const { text } = note;
  return text.format === "org"
    ? (await import("./org/index.js")).parseOrg(note, text, options)
    : (await import("./markdown/index.js")).parseMarkdown(note, text, options);
}

/** Parses each note whose public text is not in the cache. */
export async function parseNotes(
  notes: PublicNote[],
  config: Config,
  cache: Cache,
  problems: Diagnostic[],
  tick?: () => void,
) {
  const parsed: Parsed[] = [];
  for (const note of notes) {
    const language = note.header.language ?? config.language;
    const { figure, table, listing } = wordsFor(language, config);
    const options: ParseOptions = {
      notes: config.notes,
      language,
      sanitize: config.html === "sanitize",
      labels: { figure, table, listing },
      markdown: config.markdown,
      linkTypes: config.linkTypes,
    };
    const inputs = JSON.stringify(["document", note.file, note.line, note.text, options]);
    // No key can cover what a user's function depends on.
    const callsPlugin = Object.keys(config.linkTypes).some((type) => inputs.includes(`${type}:`));
    try {
      const key = hashBytes(inputs);
      const document = await (callsPlugin ? parse(note, options) : cache.memo(key, () => parse(note, options)));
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

function parseProblems(thrown: unknown, note: PublicNote): Diagnostic[] {
  if (thrown instanceof Failure) return thrown.problems;
  // The libraries that parse HTML and Markdown recurse before we can count the levels.
  const overflowed = thrown instanceof RangeError && thrown.message.includes("call stack");
  return [overflowed ? tooDeep(note) : error("internal", note, `cannot parse this note: ${causeOf(thrown)}`)];
}
