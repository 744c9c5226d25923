import type { Property } from "../note.js";

/** Text that Markdown shows as it is. */
export const escapeMarkdown = (text: string) => text.replace(/[!-/:-@[-`{-~]/g, "\\$&");

/** The public text of a note in Markdown, or in HTML under front matter. */
export interface MarkdownText {
  format: "markdown" | "html";
  title: string | undefined;
  /** The title, if neither the front matter nor a heading gives one. */
  name: string;
  subtitle: string;
  properties?: Property[];
  /** The body, less its comments. */
  body: string;
  /** For each line of the body, its number in the file. */
  lines: number[];
  /** The text of each code fence that names a file, by the line of the body that it starts on. */
  included: Record<number, string>;
}
