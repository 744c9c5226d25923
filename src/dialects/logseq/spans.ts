import type { SpanRow } from "../../syntax/extension.js";
import type { Fields, MentionKind } from "../../syntax/tree.js";
import { HICCUP, htmlOfHiccup } from "./hiccup.js";

// What Logseq has inside prose, in both formats.

export const UUID = String.raw`\(\((?<id>[\da-f]{8}-[\da-f-]{27})\)\)`;
/** A page's name may hold another's. */
const PAGE = String.raw`\[\[(?<name>(?:[^\][\n]|\[\[[^\][\n]+\]\]|\[[^\][\n]*\]){1,500})\]\]`;
const LABEL = String.raw`\[(?<inner>(?:[^\][\n]|\[[^\][\n]*\]){0,1000})\]`;
/** An image's size, such as `{:height 10, :width 20}`. It leaves no text in the tree, so it can hold no other mark. */
const SIZE = String.raw`\{:[a-z](?:[\w ,:."-]|%(?!%))*\}`;

const TAG_START = String.raw`(?<![^\s(（，。])#(?![\d.]+(?![\p{L}\p{N}_/-]))`;
const TAG_NAME = String.raw`[\p{L}\p{N}\p{Extended_Pictographic}][\p{L}\p{N}\p{M}\p{Extended_Pictographic}_./-]{0,200}(?<![./-])`;
const MACRO_ARGUMENTS = String.raw`(?<args>(?:\s(?:[^{}]|\{[^{}]*\}){0,2000}?)?)`;

type Groups = Partial<Record<string, string>>;

function row(starts: string, source: string, node: (groups: Groups, written: string) => Fields | undefined): SpanRow {
  const pattern = new RegExp(source, source.includes("(?<inner>") ? "diuy" : "iuy");
  return { starts, pattern, node: (match) => node(match.groups ?? {}, match[0]) };
}

export const mention = (kind: MentionKind, name = ""): Fields & { type: "mention" } => ({
  type: "mention",
  kind,
  name: name.trim(),
  children: [],
});

/** `braces` is how many a macro may have: Org keeps three for its own. */
const shared = (braces: string, isPage: (name: string) => boolean): SpanRow[] => [
  row("[", String.raw`${LABEL}\(${PAGE}\)`, ({ name }) => mention("page", name)),
  row("[", String.raw`${LABEL}\(${UUID}\)`, ({ id }) => mention("block", id)),
  row("{", String.raw`\{\{\{?embed\s+(?:${UUID}|${PAGE})\s*\}\}\}?`, ({ id, name }) =>
    mention(id ? "embed-block" : "embed-page", id ?? name),
  ),
  row(
    "{",
    String.raw`\{{${braces}}(?<name>[a-z][\w-]*)${MACRO_ARGUMENTS}\}{${braces}}`,
    ({ name = "", args = "" }) => ({
      type: "macro",
      name,
      args: args.trim(),
      isDialects: true,
      children: [],
    }),
  ),
  row("(", UUID, ({ id }) => mention("block", id)),
  row("#", `#${PAGE}`, ({ name }) => mention("topic", name)),
  row("[", `${PAGE}(?:${SIZE})?`, ({ name = "" }) => (isPage(name) ? mention("page", name) : undefined)),
  row("#", `${TAG_START}(?<name>${TAG_NAME})`, ({ name }) => mention("topic", name?.normalize("NFC"))),
  row("^", String.raw`\^\^(?<inner>.{1,2000}?)\^\^`, () => ({ type: "emphasis", tag: "mark", children: [] })),
  {
    starts: "[",
    pattern: HICCUP,
    node: ([value]) =>
      htmlOfHiccup(value) === undefined ? undefined : { type: "export", backend: "hiccup", form: "snippet", value },
  },
];

/** What Org itself reads as a link: a type, a path or a search. */
export const isOrgLink = (name: string) => /^(?:[a-z][\w+-]*:(?!\s)|[.~]{0,2}\/|[*#])/i.test(name);

export const ORG_SPANS: SpanRow[] = [
  ...shared("2", (name) => !isOrgLink(name)),
  row("{", String.raw`(?<=\]\])${SIZE}`, () => ({ type: "text", value: "" })),
];

/** An address may have spaces, and an image a size. */
const ADDRESS = String.raw`\((?<url>(?:[^()\n<"]|\([^()\n]*\)){1,9999})\)(?<size>${SIZE})?`;
const isUnusual = ({ url = "", size }: Groups) => size !== undefined || /\s/.test(url);

export const MARKDOWN_SPANS: SpanRow[] = [
  row("!", `!${LABEL.replace("inner", "alt")}${ADDRESS}`, (groups) => {
    const width = /:width (\d+)/.exec(groups.size ?? "")?.[1];
    const alt = (groups.alt ?? "") + (width ? `|${width}` : "");
    return isUnusual(groups) ? { type: "image", url: groups.url?.trim() ?? "", alt } : undefined;
  }),
  row("!", `!(?=${PAGE})`, () => ({ type: "text", value: "!" })),
  ...shared("2,3", () => true),
  row("[", LABEL + ADDRESS, (groups) =>
    isUnusual(groups) ? { type: "link", form: "markdown", url: groups.url?.trim() ?? "", children: [] } : undefined,
  ),
];
