import type { Config } from "../config/index.js";
import type { PublicNote } from "../notes/note.js";
import { advice, type Diagnostic, type Place } from "../problems.js";

/** `english` and `jp` have the form of a language tag, and so are accepted, but no browser knows them. */
export function languageAdvice(notes: PublicNote[], config: Config): Diagnostic[] {
  const uses: [string | undefined, Partial<Place> | null][] = [
    ...notes.map((note): [string | undefined, PublicNote] => [note.header.language, note]),
    [config.language, config.placeOf("language")],
  ];
  return [...new Map(uses)].flatMap(([language, where]) => {
    if (!language || isKnown(language)) return [];
    const meant = codeFor(language);
    const mend = meant ? `Did you mean "${meant}"?` : "Write one like en, de or pt-BR";
    return advice("site-folder", where, `the language "${language}" is no known language tag. ${mend}`);
  });
}

/** ICU knows a likely script for far more languages than it has names for. */
const isKnown = (tag: string) =>
  tag === "en" || new Intl.Locale(tag.replace(/-.*/, "")).maximize().script !== undefined;

/** The code of the language that has this name, in English or in itself, or that is spoken in this country. */
function codeFor(written: string): string | undefined {
  const word = written.toLowerCase();
  if (/^[a-z]{2}$/.test(word)) {
    const { language, region } = new Intl.Locale(`und-${word}`).maximize();
    return language !== "en" && region === word.toUpperCase() ? language : undefined;
  }
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const codes = Intl.DisplayNames.supportedLocalesOf(letters.flatMap((first) => letters.map((next) => first + next)));
  const nameOf = (code: string, tongue: string) => new Intl.DisplayNames(tongue, { type: "language" }).of(code);
  return codes.find((code) => ["en", code].some((tongue) => nameOf(code, tongue)?.toLowerCase() === word));
}
