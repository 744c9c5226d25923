import { linesOf } from "../../syntax/lines.js";
import { readerOf } from "../../syntax/markdown/index.js";
import type { Node } from "../../syntax/tree.js";
import { nodeAt, textAt } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";
import { asOrg } from "../ox-hugo/markdown.js";
import { isTable, tableOf, textsIn } from "../settings-data.js";
import { escapeHtml } from "./escape.js";
import type { HugoPage } from "./page.js";
import { linkTo } from "./references.js";
import type { Tag } from "./tag.js";

/** One use of a shortcode. */
export interface Call {
  tag: Tag;
  at: Node;
  page: HugoPage;
  format: "org" | "markdown";
  /** Whether a closing tag follows. */
  hasInner: boolean;
  /** The words between its tags. */
  innerWords(): string;
}

/** What takes the place of each tag. The text between the two stays, unless there is no `after`. */
export interface Output {
  before: Node[];
  after?: Node[];
}

/** Undefined if the call lacks an argument that it needs. */
type Shortcode = (call: Call) => Output | undefined;

export const html = (at: Node, value: string, form: "block" | "snippet" = "block"): Node =>
  nodeAt(at, { type: "export", backend: "html", form, value });

function openingTag(name: string, attributes: Record<string, string | undefined>): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${given.map(([key, value = ""]) => ` ${key}="${escapeHtml(value)}"`).join("")}>`;
}

/** An argument that Hugo reads as Markdown, whatever the page's format. */
function markdownIn(text: string | undefined, { at, page, format }: Call): Node[] {
  if (!text) return [];
  const nodes = readerOf({ file: page.file }).objects(linesOf(text, at.position.start.line, at.file));
  return format === "org" ? asOrg(nodes) : nodes;
}

const link = ({ at }: Call, url: string, children = [textAt(at, url)]): Node =>
  nodeAt(at, { type: "link", form: "bracket", url, children });

const paragraph = ({ at }: Call, children: Node[], isTight = false): Node =>
  nodeAt(at, { type: "paragraph", isTight, children });

/** Some prose inside an element, or nothing if there is none. */
function wrapped(call: Call, name: string, children: Node[]): Node[] {
  if (!children.length) return [];
  return [html(call.at, `<${name}>`), paragraph(call, children, true), html(call.at, `</${name}>`)];
}

function picture({ tag: { args }, at, format }: Call, src: string, alt: string): Node {
  const { width, height } = args;
  const isPlain = format === "markdown" && !height && /^\d{0,5}$/.test(width ?? "");
  if (isPlain) return nodeAt(at, { type: "image", url: src, alt: width ? `${alt}|${width}` : alt });
  return html(at, openingTag("img", { src, alt, width, height }), "snippet");
}

const figure: Shortcode = (call) => {
  const { at, tag } = call;
  const { src = tag.args[0], alt, title, caption, attr, attrlink, link: href } = tag.args;
  if (!src) return undefined;
  const captionNodes = markdownIn(caption, call);
  const image = picture(call, src, alt ?? plainWords(captionNodes));
  const credit = markdownIn(attr, call);
  const heading = title ? [nodeAt(at, { type: "emphasis", tag: "strong", children: [textAt(at, title)] })] : [];
  const parts = [heading, captionNodes, attrlink && attr ? [link(call, attrlink, credit)] : credit];
  const words = parts
    .filter(({ length }) => length)
    .flatMap((part, index) => (index ? [textAt(at, " "), ...part] : part));
  return {
    before: [
      html(at, openingTag("figure", { class: tag.args.class })),
      paragraph(call, [href ? link(call, href, [image]) : image], true),
      ...wrapped(call, "figcaption", words),
      html(at, "</figure>"),
    ],
    after: [],
  };
};

const details: Shortcode = (call) => {
  const { summary = call.tag.args[0] ?? "Details", open, class: className } = call.tag.args;
  const opening = openingTag("details", { class: className, open: open === "true" ? "" : undefined });
  const title = html(call.at, `<summary>${escapeHtml(plainWords(markdownIn(summary, call)))}</summary>`);
  return { before: [html(call.at, opening), title], after: [html(call.at, "</details>")] };
};

/** An image whose address is a video's becomes a player, which fetches nothing until it is asked. */
function video(call: Call, url: string): Output {
  const { title } = call.tag.args;
  const player = nodeAt(call.at, { type: "image", url, alt: title ?? "" });
  return { before: [paragraph(call, [player])], after: [] };
}

const youtube: Shortcode = (call) => {
  const { id = call.tag.args[0], start, end } = call.tag.args;
  if (!id) return undefined;
  const times = [start && `&start=${encodeURIComponent(start)}`, end && `&end=${encodeURIComponent(end)}`];
  return video(call, `https://www.youtube.com/watch?v=${id.replace("?", "&")}${times.filter(Boolean).join("")}`);
};

const vimeo: Shortcode = (call) => {
  const { id = call.tag.args[0] } = call.tag.args;
  return id ? video(call, `https://vimeo.com/${id}`) : undefined;
};

/** What Hugo embeds with another site's script is a link. */
const linkOut = (call: Call, url: string): Output => ({ before: [paragraph(call, [link(call, url)])], after: [] });

const post: Shortcode = (call) => {
  const { 0: first, 1: second, user = second ? first : "i", id = second ?? first } = call.tag.args;
  return id ? linkOut(call, `https://x.com/${user}/status/${id}`) : undefined;
};

const gist: Shortcode = (call) => {
  const { 0: user, 1: id, 2: file } = call.tag.args;
  const anchor = file ? `#file-${file.toLowerCase().replace(/\W+/g, "-")}` : "";
  return id ? linkOut(call, `https://gist.github.com/${user}/${id}${anchor}`) : undefined;
};

const instagram: Shortcode = (call) => {
  const { id = call.tag.args[0] } = call.tag.args;
  return id ? linkOut(call, `https://www.instagram.com/p/${id}/`) : undefined;
};

/** What the code would say, in place of its picture. */
const qr: Shortcode = (call) => {
  const { text = call.innerWords() } = call.tag.args;
  return { before: [paragraph(call, [/^https?:\S+$/.test(text) ? link(call, text) : textAt(call.at, text)])] };
};

/** The value of a key of the page's, or else of the site's `params`. */
export function paramOf({ args }: Tag, { values, settings }: HugoPage): string | undefined {
  const key = (args[0] ?? "").toLowerCase();
  const ofSite = key.split(".").reduce((table, part) => tableOf(table)[part], settings.params);
  const own = values(key);
  const found = own.length ? own : textsIn([ofSite].flat().filter((each) => !isTable(each)));
  return found.join(", ") || undefined;
}

const param: Shortcode = ({ tag, at, page }) => {
  const value = paramOf(tag, page);
  return value === undefined ? undefined : { before: [textAt(at, value)], after: [] };
};

const ref: Shortcode = ({ tag, at, page }) => ({ before: [linkTo(tag, at, [], page)], after: [] });

/** As a rule the reader has made code of it. Here its text has been read as prose, and keeps only its lines. */
const highlight: Shortcode = ({ at }) => ({ before: [html(at, "<pre>")], after: [html(at, "</pre>")] });

export const BUILT_IN = new Map<string, Shortcode>(
  Object.entries({
    details,
    figure,
    gist,
    highlight,
    instagram,
    instagram_simple: instagram,
    param,
    qr,
    ref,
    relref: ref,
    tweet: post,
    twitter: post,
    twitter_simple: post,
    vimeo,
    vimeo_simple: vimeo,
    x: post,
    x_simple: post,
    youtube,
  }),
);
