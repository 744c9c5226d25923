import { posix } from "node:path";
import { warning } from "../../../problems.js";
import type { Line, NotesContext, OrgNote } from "../../note.js";
import type { Outline } from "../../org/outline.js";
import { exportSetting } from "../../org/settings.js";
import { CODE_SPAN, FENCE, joined, linesFrom, ORG_CODE, type Rule, rewriter } from "../rewrite.js";
import { refId } from "./address.js";

interface State {
  note: OrgNote;
  context: NotesContext;
  outline: Outline;
}

const REF = String.raw`\{\{[<%]\s*(?:rel)?ref\s+(?:path=)?["\x60]?([^"\x60\n]+?)["\x60]?(?:\s+\w+="[^"\n]*")*\s*[>%]\}\}`;
const SHORTCODE = /\{\{[<%]\s*(\/?)([\w./-]+)[\s\S]{0,2000}?[>%]\}\}/;
const BACKEND = "(?:hugo|md|markdown)";
const pattern = (source: string) => new RegExp(source, "u");

/** An Org link to what Hugo's `ref` would find. */
function linkTo(ref: string, label = ""): string {
  const [path = "", anchor] = ref.trim().split("#");
  const target = [path && `id:${refId(path)}`, anchor && `#${anchor}`].filter(Boolean).join("::");
  return `[[${target}]${label.trim() && `[${label.trim()}]`}]`;
}

function warn(at: Line, { note, context }: State, message: string): string {
  context.problems.push(warning("shortcode", { file: at.file ?? note.file, line: at.line }, message));
  return "";
}

const SHORTCODES: Rule<State>[] = [
  [/\{\{([<%])\/\*(.*?)\*\/([>%])\}\}/, ([, open, inside, close]) => `{{${open}${inside}${close}}}`],
  [
    SHORTCODE,
    ([, closes, name], at, state) =>
      closes
        ? ""
        : warn(at, state, `the shortcode ${name} is left out: only Hugo can run it; write Org or HTML instead`),
  ],
];

const LINKS: Rule<State>[] = [
  [pattern(String.raw`\[\[${REF}\](?:\[([^\]]*)\])?\]`), ([, ref = "", label]) => linkTo(ref, label)],
  [pattern(String.raw`\[([^\][]*)\]\(${REF}\)`), ([, label, ref = ""]) => linkTo(ref, label)],
  [pattern(`<a href="${REF}">([^<]*)</a>`), ([, ref = "", label]) => linkTo(ref, label)],
  [pattern(REF), ([, ref = ""]) => linkTo(ref)],
];

/** HTML can hold no link of Org's, so a `ref` there becomes the address that it most likely has. */
const inHtml = rewriter<State>([
  [
    pattern(REF),
    ([, ref = ""], _, { note }) => {
      const [path = "", anchor] = ref.split("#");
      const name = refId(path).slice("post/".length);
      const route = posix.join("/", name.includes("/") ? "" : posix.dirname(note.header.path ?? ""), name, "/");
      return (path && route) + (anchor ? `#${anchor}` : "");
    },
  ],
  ...SHORTCODES,
]);

/** The Markdown that a post hands straight to Hugo, as Org. */
const fromMarkdown = rewriter<State>([
  [FENCE, ([, , language, code = ""]) => `#+begin_src ${language}\n${code.replace(/^(?=\*|#\+)/gm, ",")}#+end_src`],
  [CODE_SPAN, ([code = ""]) => `~${code.replace(/^`+ ?| ?`+$/g, "")}~`],
  [/<!--[\s\S]*?(?:-->|$(?![\s\S]))/, () => ""],
  ...LINKS,
  ...SHORTCODES,
  [
    /(!?)\[([^\][]*)\]\(([^\s()]+)\)/,
    ([, isImage, label, url]) => `[[${url}]${isImage || !label ? "" : `[${label}]`}]`,
  ],
  [/\*\*([^*\n]+)\*\*|^#+ (.+)/, ([, strong, heading]) => `*${strong ?? heading}*`],
  [/^\* /, () => "- "],
  [/<\/?[a-z][^<>\n]*>/, ([tag = ""], at, state) => `@@html:${again(inHtml, tag, at, state)}@@`],
]);

const again = (rewrite: typeof inHtml, text: string, at: Line, state: State): string =>
  joined(rewrite(linesFrom(text, at), state));

const asOrg = ([, markdown = ""]: string[], at: Line, state: State) => again(fromMarkdown, markdown, at, state);

const translate: typeof inHtml = rewriter<State>([
  [ORG_CODE],
  [
    /^[ \t]*#\+begin_description[ \t]*\n([\s\S]*?)^[ \t]*#\+end_description/,
    ([, text = ""], _, { note }) => {
      note.header.description = plainText(text) || note.header.description;
      return "";
    },
  ],
  [/^[ \t]*#\+hugo:[ \t]*more[ \t]*$/, () => ""],
  // The form that ox-hugo's manual gives for a macro that links to a post.
  [
    pattern(String.raw`@@${BACKEND}:\[@@([^@]*)@@${BACKEND}:\]\(${REF}\)@@`),
    ([, label, ref = ""]) => linkTo(ref, label),
  ],
  [pattern(String.raw`^[ \t]*#\+begin_export[ \t]+${BACKEND}[ \t]*(\n[\s\S]*?)^[ \t]*#\+end_export`), asOrg],
  [pattern(String.raw`^[ \t]*#\+${BACKEND}:[ \t]*(.*)`), asOrg],
  [pattern(String.raw`@@${BACKEND}:([\s\S]*?)@@`), asOrg],
  [
    /^[ \t]*#\+begin_export[ \t]+html\b[\s\S]*?^[ \t]*#\+end_export|^[ \t]*#\+html:.*|@@html:[\s\S]*?@@/,
    ([html = ""], at, state) => again(inHtml, html, at, state),
  ],
  // ox-hugo makes a `relref` of a link to an Org file, so it finds a post of that name where there is no such file.
  [
    /\[\[(?:file:(?:\.\/)?|\.\/)([^\]\n/]+)\.org\](?:\[([^\]]*)\])?\]/,
    ([, name = "", label], _, { outline }) =>
      outline.sections.some((section) => exportSetting(section, "file_name") === name)
        ? linkTo(name, label)
        : undefined,
  ],
  // Many people define such a link type in Emacs, to the same end.
  [
    /\[\[(hugo|relref):([^\]\n]+)\](?:\[([^\]]*)\])?\]/,
    ([, type = "", ref = "", label], _, { note, context }) =>
      type in context.config.linkTypes || note.text.abbreviations.some(([name]) => name === type)
        ? undefined
        : linkTo(ref, label),
  ],
  ...LINKS,
  ...SHORTCODES,
]);

/** The words of some Org, for a summary. */
const plainText = (org: string) =>
  org
    .replace(/^[ \t]*#.*|\[fn:[^\]]*\]|\{\{.*?\}\}+|@@\w+:[\s\S]*?@@/gm, "")
    .replace(/\[\[(?:[^\]]*\]\[|(?:file:|[.~/])(?:[^\]]*\/)?)?([^\]]*)\]\]/g, "$1")
    .replace(/(?<![^\s(])([*/=~_+])(\S(?:[^\n]{0,300}?\S)??)\1(?![^\s.,;:!?)])/g, "$2")
    .replace(/\s+/g, " ")
    .trim();

/** Puts Org in the place of what the post says to Hugo, and takes its summary out of the text. */
export function translateText(note: OrgNote, outline: Outline, context: NotesContext): void {
  const state: State = { note, context, outline };
  const { text } = note;
  text.sections = text.sections.map((section) => ({ ...section, lines: translate(section.lines, state) }));
  const top = { text: "", line: note.line };
  text.macros = text.macros.map(([name, template]) => [name, again(translate, template, top, state)]);
}
