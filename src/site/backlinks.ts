import { fragmentOf } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import { type Mention, nodesOf } from "../render/mentions.js";
import type { Site } from "./site.js";

/** A note, and its mentions of one page. */
type Source = [from: RenderedNote, mentions: Mention[]];

/** Gives a function that gives a note's `backlinks` and `backlink_groups`. */
export function backlinkFinder(site: Site) {
  const sourcesOf = new Map(site.entries.map(({ route }): [string, Source[]] => [route, []]));
  for (const from of site.findable)
    for (const [route, mentions] of from.body.links) sourcesOf.get(route)?.push([from, mentions]);
  return (entry: RenderedNote) => {
    const sources = sourcesOf.get(entry.route) ?? [];
    return {
      backlinks: sources.map((source) => firstMention(source, site)),
      backlink_groups: groupsOf(entry, [...sources, [entry, entry.body.innerLinks]], site),
    };
  };
}

function firstMention([from, mentions]: Source, site: Site) {
  const { title, title_html, url } = site.note(from);
  const { id, before, text, after } = mentions[0] as Mention;
  return { title, title_html, url, mention_url: url + fragmentOf(id), before, text, after };
}

/** The backlinks of the note itself, and then those of each heading that is a node, in the page's order. */
function groupsOf(entry: RenderedNote, sources: Source[], site: Site): object[] {
  const nodes = nodesOf(entry.document);
  const headings = new Map(entry.body.headingsAbove);
  const byNode = new Map(["", ...nodes.keys()].map((id): [string, object[]] => [id, []]));
  for (const [from, all] of sources) {
    const { title, title_html, url } = site.note(from);
    const shown = ({ id, anchor, before, text, after }: Mention) => {
      return { url: url + fragmentOf(id), heading: headings.get(anchor), before, text, after };
    };
    for (const [target, ofTarget] of groupBy(all, ({ anchor }) => (nodes.has(anchor) ? anchor : "")))
      for (const [node, mentions] of groupBy(ofTarget, ({ node }) => node))
        byNode.get(target)?.push({ title, title_html, url, node, mentions: mentions.map(shown) });
  }
  return [...byNode]
    .filter(([, sources]) => sources.length)
    .map(([id, sources]) =>
      id ? { id: `_from-${id}`, heading: nodes.get(id)?.text, heading_url: fragmentOf(id), sources } : { sources },
    );
}

function groupBy<Key>(mentions: Mention[], keyOf: (mention: Mention) => Key): Map<Key, Mention[]> {
  const groups = new Map<Key, Mention[]>();
  for (const mention of mentions) {
    const key = keyOf(mention);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(mention);
  }
  return groups;
}
