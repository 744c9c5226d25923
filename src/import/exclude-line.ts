import type { Config } from "../config/index.js";
import type { PublicNote } from "../notes/note.js";

/** The pattern that holds back a file. With no slash in it, it would hold back namesakes in other folders too. */
export function patternFor({ source }: PublicNote): string {
  const literal = source.replace(/[*?[\]{}()|]/g, "[$&]").replace(/["\\]/g, "?");
  return source.includes("/") && !source.startsWith("~") ? literal : `/${literal}`;
}

/** What `exclude` must be to hold back `patterns` too. A key can be set only once, so it has what is there now. */
export function excludeWith(patterns: string[], { exclude }: Config): string[] {
  return patterns.length ? [...new Set([...exclude, ...patterns])] : [];
}
