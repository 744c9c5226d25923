import type { Header } from "../header.js";
import { warning } from "../problems.js";
import { parseDate } from "../syntax/dates.js";
import type { Field } from "../syntax/fields.js";
import type { NotesContext, Property } from "./note.js";

/** A link in Org or Markdown; the groups hold its words. */
const LINK =
  /\[\[[^\][]+\]\[([^\][]+)\]\]|!?\[\[(?:[^\][|]*\||[^\][|]*\/)?([^\][]+)\]\]|!?\[((?:[^\][\\]|\\.)*)\]\((?:<[^<>]*>|(?:[^()\s]|\([^()\s]*\))*)\)|(https?:\/\/[^\s<>]*[^\s<>.,;])/g;

/**
 * The keys that `properties` names, for the header and for the parser. `literal` keeps the text between a value's
 * links from being read as markup.
 */
export function readProperties(
  lookUp: (key: string) => Field | undefined,
  { config, problems }: NotesContext,
  literal = (text: string) => text,
): { header: Pick<Header, "properties" | "updated">; values: Property[] | undefined } {
  const keys = new Map(config.properties.map((key) => [key.toLowerCase(), key]));
  const found = [...keys].flatMap(([folded, key]) => {
    const field = lookUp(folded);
    const value = field?.value.replace(/\s+/g, " ").trim();
    return field && value ? { ...field, key, value } : [];
  });
  if (!found.length) return { header: {}, values: undefined };

  const written = found.find(({ key }) => key.toLowerCase() === "updated");
  const date = written && parseDate(wordsOf(written.value), config.timezone);
  const updated = date && !("problem" in date) ? date : undefined;
  if (written && date && "problem" in date)
    problems.push(warning("date", written, `the date "${written.value}" ${date.problem}. It is shown as written`));
  return {
    header: { updated, properties: found.map(({ key, value }) => [key, wordsOf(value)]) },
    values: found.map(({ key, value, line = 1 }) => ({ key, line, text: outsideLinks(value, literal) })),
  };
}

const wordsOf = (value: string) =>
  value.replace(LINK, (_, org, wiki, label, url) => org ?? wiki ?? label?.replace(/\\(.)/g, "$1") ?? url);

function outsideLinks(value: string, change: (text: string) => string): string {
  let [result, done] = ["", 0];
  for (const { 0: link, index } of value.matchAll(LINK)) {
    result += change(value.slice(done, index)) + link;
    done = index + link.length;
  }
  return result + change(value.slice(done));
}
