import { expansionBudget, LIMITS } from "../../../limits.js";
import { warning } from "../../../problems.js";
import { type Mention, mentionUrl } from "../../mention.js";
import type { Line, NotesContext } from "../../note.js";
import { joined, linesFrom, type Rule, rewriter } from "../rewrite.js";
import { HICCUP, htmlOfHiccup } from "./hiccup.js";
import { graphOf } from "./settings.js";

/** How one format writes what Logseq means. */
export interface Syntax {
  /** Its own constructs, which come before those that the formats share. */
  rules: Rule<Translation>[];
  /** `label` is markup already. */
  link(url: string, label: string): string;
  embed(kind: "page" | "block", name: string): string;
  literal(text: string): string;
  html(html: string): string;
}

/** The state of one page on its way to our own syntax. */
export interface Translation {
  file: string;
  context: NotesContext;
  syntax: Syntax;
  rewrite(lines: Line[], state: Translation): Line[];
  /** Those of the block at hand, by key in lower case. */
  properties: Map<string, string>;
  /** Whether the block at hand holds the page's properties, which the theme shows. */
  isHeader?: boolean;
  /** The macros that are being expanded. */
  calls: string[];
  spend: ReturnType<typeof expansionBudget>;
}

export const UUID = String.raw`\(\(([\da-f]{8}-[\da-f-]{27})\)\)`;
export const PAGE = String.raw`\[\[((?:[^\][\n]|\[\[[^\][\n]+\]\]|\[[^\][\n]*\]){1,500})\]\]`;
export const LABEL = String.raw`\[((?:[^\][\n]|\[[^\][\n]*\]){0,1000})\]`;
export const PROPERTY = /^[ \t]*([^\s:`"^(){}[\]]{1,100})::(?:[ \t]+(.*)|$)/;

/** What Logseq writes for its own use. */
const BOOKKEEPING =
  /^(?:(?:custom[-_])?id|collapsed|heading|public|filters|background[-_]\w+|(?:created|updated|last[-_]modified)[-_]at|todo|doing|now|later|done|ls-type|(?:query-|card-|hl-|logseq\.|template).*)$/;

const VIDEOS: Record<string, string> = {
  youtube: "https://www.youtube.com/watch?v=",
  vimeo: "https://vimeo.com/",
  bilibili: "https://www.bilibili.com/video/",
};

export const pattern = (source: string) => new RegExp(source, "u");

export const mention = (kind: Mention["kind"], name: string, label: string, { syntax }: Translation) =>
  syntax.link(mentionUrl(kind, name.trim()), label);

/** Translates a piece of a block. */
export const inner = (text: string, at: Line, state: Translation) => joined(state.rewrite(linesFrom(text, at), state));

export function leaveOut(what: string, at: Line, { file, context }: Translation): string {
  const message = `${what} is left out: only Logseq can show it`;
  context.problems.push(warning("macro", { file: at.file ?? file, line: at.line }, message));
  return "";
}

/** A block's property shows only if `properties` names it. */
function property([, written = "", value = ""]: string[], at: Line, state: Translation): string {
  const key = written.toLowerCase();
  state.properties.set(key, value.trim());
  const isPublic = state.context.config.properties.some((name) => name.toLowerCase() === key);
  if (!isPublic || state.isHeader || BOOKKEEPING.test(key)) return "";
  return inner(`${state.syntax.literal(written)}: ${value}  \n`, at, state);
}

function macro([, name = "", rest = ""]: string[], at: Line, state: Translation): string {
  const { syntax, calls } = state;
  const given = rest.trim();
  const template = graphOf(state.file, state.context).macros.get(name);
  if (template !== undefined && !calls.includes(name)) {
    const values = given.split(/\s*,\s*/);
    const calledFor = (template.match(/\$\d/g)?.length ?? 0) * given.length;
    state.spend(template.length + calledFor, { file: state.file, line: at.line });
    const expansion = template.replace(/\$(\d)/g, (_, index) => values[index - 1] ?? "");
    return inner(expansion, at, { ...state, calls: [...calls, name] });
  }
  if (name === "cloze") return inner(given.replace(/\\\\.*/, ""), at, state);
  if (name === "youtube-timestamp")
    return /^\d{1,5}$/.test(given) ? new Date(+given * 1000).toISOString().slice(+given < 3600 ? 14 : 11, 19) : given;
  const url = /^[\w-]+$/.test(given) && Object.hasOwn(VIDEOS, name) ? VIDEOS[name] + given : given;
  if (/^(?:video|youtube|vimeo|bilibili|tweet|twitter)$/.test(name) && /^https?:\/\/[^\s<>[\]]+$/.test(url))
    return syntax.link(url, syntax.literal(url));
  return leaveOut(`the macro {{${name}}}`, at, state);
}

/** `[text]([[Page]])` and `[text](((block)))`. */
export const LABELLED: Rule<Translation>[] = [
  [
    pattern(String.raw`${LABEL}\(${PAGE}\)`),
    ([, label = "", name = ""], _, state) => mention("page", name, label, state),
  ],
  [pattern(String.raw`${LABEL}\(${UUID}\)`), ([, label = "", id = ""], _, state) => mention("block", id, label, state)],
];

const SHARED: Rule<Translation>[] = [
  [/\$\$[\s\S]{1,5000}?\$\$|(?<![\w$])\$(?!\s)[^$\n]{1,500}(?<!\s)\$(?!\d)|https?:\/\/[^\s<>)\]}]+/],
  [pattern(`${PROPERTY.source}\\n?`), property],
  [/^[ \t]*(?:SCHEDULED|DEADLINE):[ \t]*<.*\n?/, () => ""],
  [/^[ \t]*#\+begin_query\b[\s\S]*?#\+end_query/, (_, at, state) => leaveOut("this query", at, state)],
  [
    pattern(String.raw`\s{0,9}\{\{\{?embed\s+(?:${UUID}|${PAGE})\s*\}\}\}?\s{0,9}`),
    ([, id, name = ""], _, { syntax }) => `\n${syntax.embed(id ? "block" : "page", id ?? name.trim())}\n`,
  ],
  [/\{\{\{?([a-z][\w-]*)((?:\s(?:[^{}]|\{[^{}]*\}){0,2000}?)?)\}\}\}?/, macro],
  [pattern(UUID), ([, id = ""], _, state) => mention("block", id, "", state)],
  [pattern(`#${PAGE}`), ([, name = ""], _, state) => mention("topic", name, state.syntax.literal(`#${name}`), state)],
  [
    pattern(PAGE),
    ([, name = ""], _, state) => mention("page", name, state.syntax.literal(name.replace(/\[\[|\]\]/g, "")), state),
  ],
  [
    /(?<![^\s(（，。])#(?![\d.]+(?![\p{L}\p{N}_/-]))([\p{L}\p{N}\p{Extended_Pictographic}][\p{L}\p{N}\p{M}\p{Extended_Pictographic}_./-]{0,200})(?<![./-])/u,
    ([tag = "", name = ""], _, state) => mention("topic", name.normalize("NFC"), state.syntax.literal(tag), state),
  ],
  [
    /\^\^(.{1,2000}?)\^\^/,
    ([, text = ""], at, state) => state.syntax.html("<mark>") + inner(text, at, state) + state.syntax.html("</mark>"),
  ],
  [
    HICCUP,
    ([written = ""], _, { syntax }) => {
      const html = htmlOfHiccup(written);
      return html && syntax.html(html);
    },
  ],
];

/** Returns a function that starts the translation of a page in this syntax. */
export function translator(syntax: Syntax) {
  const rewrite = rewriter([...syntax.rules, ...SHARED]);
  return (file: string, context: NotesContext): Translation => ({
    ...{ file, context, syntax, rewrite, properties: new Map(), calls: [] },
    spend: expansionBudget("macros", LIMITS.inclusions),
  });
}
