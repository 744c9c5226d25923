import { DomUtils, parseDocument } from "htmlparser2";
import * as v from "valibot";
import type { FeedFormat } from "../links/history.js";

export interface Feed {
  format: FeedFormat;
  /** `id` is what a reader knows the item by, which is its link if it has no other. */
  items: { link: string; id: string }[];
}

type Nodes = Parameters<typeof DomUtils.findAll>[1];

/** The name of an XML or HTML text's first element. */
export const rootOf = (text: string) =>
  /<([a-z][\w:-]*)/i.exec(text.slice(0, 5000).replace(/<!--.*?-->/gs, ""))?.[1] ?? "";

/** Reads RSS, Atom or JSON Feed; undefined for any other text. */
export function readFeed(text: string): Feed | undefined {
  if (text.trimStart().startsWith("{")) return readJsonFeed(text);
  const root = rootOf(text);
  if (!["rss", "rdf:RDF", "feed"].includes(root)) return undefined;
  const { children } = parseDocument(text, { xmlMode: true });
  const entries = DomUtils.getElementsByTagName(root === "feed" ? "entry" : "item", children);
  const items = entries.map(({ children, attribs }) => {
    const link = root === "feed" ? atomLink(children) : textIn("link", children);
    const id = textIn(root === "feed" ? "id" : "guid", children) || attribs["rdf:about"] || link;
    return { link: link || id, id };
  });
  return { format: root === "feed" ? "atom" : "rss", items: structuredClone(items) };
}

const named = (name: string, nodes: Nodes) => DomUtils.getElementsByTagName(name, nodes, false);

const textIn = (name: string, nodes: Nodes) => DomUtils.textContent(named(name, nodes).slice(0, 1)).trim();

const atomLink = (nodes: Nodes) =>
  named("link", nodes).find(({ attribs: { rel = "alternate" } }) => rel === "alternate")?.attribs.href ?? "";

const JSON_FEED = v.pipe(
  v.string(),
  v.includes("jsonfeed.org"),
  v.parseJson(),
  v.object({ items: v.array(v.object({ id: v.union([v.string(), v.number()]), url: v.optional(v.string()) })) }),
);

function readJsonFeed(text: string): Feed | undefined {
  const result = v.safeParse(JSON_FEED, text);
  if (!result.success) return undefined;
  return { format: "json", items: result.output.items.map(({ id, url }) => ({ id: `${id}`, link: url ?? `${id}` })) };
}

export function readSitemap(text: string): string[] {
  const { children } = parseDocument(text, { xmlMode: true });
  return DomUtils.getElementsByTagName("loc", children).map((loc) => DomUtils.textContent(loc).trim());
}
