// What Org's citation styles, and the commands of org-ref and LaTeX, ask for.

/** What a citation says of each work. `pair` is "Wu, 2002", `text` is "Wu (2002)", and `notes` is only its own words. */
export type Form =
  "pair" | "text" | "author" | "year" | "date" | "title" | "entry" | "url" | "number" | "notes" | "none";

export interface Style {
  form: Form;
  hasParentheses: boolean;
  place: "line" | "footnote" | "superscript";
  /** Whether it starts with a capital. */
  isCapital: boolean;
  /** Whether every author is named. */
  isFull: boolean;
}

type Row = [form: Form, setting?: "()" | "footnote" | "superscript"];

const rows = (table: Record<string, Row>) =>
  new Map(Object.entries(table).flatMap(([names, row]) => names.split(" ").map((name) => [name, row])));

/** Those of the processors basic, csl, natbib and biblatex together. */
const STYLES = rows({
  "text t": ["text", "()"],
  "author a": ["author"],
  "noauthor na year y": ["year", "()"],
  "title ti": ["title"],
  "bibentry b full": ["entry"],
  "locators l": ["notes", "()"],
  "note ft": ["text", "footnote"],
  "numeric nb": ["number", "()"],
  "nocite n": ["none"],
});

/** Those of natbib and biblatex. A star that is not listed asks for every author. */
const COMMANDS = rows({
  "cite cites citep parencite parencites autocite autocites": ["pair", "()"],
  citealp: ["pair"],
  "citet textcite textcites": ["text", "()"],
  citealt: ["text"],
  citeauthor: ["author"],
  "citeyear cite*": ["year"],
  "citeyearpar parencite* autocite*": ["year", "()"],
  citedate: ["date"],
  citetitle: ["title"],
  citeurl: ["url"],
  citenum: ["number"],
  "supercite supercites": ["number", "superscript"],
  "fullcite bibentry": ["entry"],
  "footcite footcites footcitetext footcitetexts smartcite smartcites": ["text", "footnote"],
  footfullcite: ["entry", "footnote"],
  notecite: ["notes"],
  "pnotecite citetext": ["notes", "()"],
  fnotecite: ["notes", "footnote"],
  nocite: ["none"],
});

/** Matches a command, with or without a capital and a star. */
export const COMMAND = `(?:${[...COMMANDS.keys()]
  .filter((name) => !name.endsWith("*"))
  .map((name) => name.replace(/^./, (first) => `[${first}${first.toUpperCase()}]`))
  .join("|")})\\*?`;

const USUAL: Row = ["pair", "()"];

function styleFrom([form, setting]: Row, variants: string): Style {
  const isFootnote = setting === "footnote";
  return {
    form,
    hasParentheses: (setting === "()" || (isFootnote && form === "text")) && !variants.includes("b"),
    place: setting && setting !== "()" ? setting : "line",
    isCapital: isFootnote || variants.includes("c"),
    isFull: variants.includes("f"),
  };
}

/** As in Org, a style that is not known is the usual one. */
export function styleOf({ style, isOrgRef }: { style: string; isOrgRef: boolean }): Style {
  if (!isOrgRef) {
    const [name = "", ...variants] = style.split("/");
    const initials = variants.join("").replace(/bare|caps|full/g, (variant) => variant.charAt(0));
    return styleFrom(STYLES.get(name) ?? USUAL, initials);
  }
  const command = style.toLowerCase();
  const row = COMMANDS.get(command) ?? COMMANDS.get(command.replace("*", ""));
  return styleFrom(row ?? USUAL, (command === style ? "" : "c") + (command.endsWith("*") ? "f" : ""));
}
