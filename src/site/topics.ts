import { isListed } from "../links/page.js";
import { type Topic, topicFinder, withParents } from "../links/topics.js";
import type { RenderedNote } from "../render/index.js";

export interface Tag extends Topic {
  /** The notes that have it, or a tag below it. */
  entries: RenderedNote[];
}

/** The site's topics in order, and the route of each tag that a note has. */
export function tagsOf(entries: RenderedNote[]): { tags: Tag[]; routes: Map<string, string> } {
  const { topics, topicOf } = topicFinder(entries);
  const tags = new Map<Topic | undefined, Tag>(topics.map((topic) => [topic, { ...topic, entries: [] }]));
  const routes = new Map<string, string>();
  for (const entry of entries) {
    const own = entry.note.header.tags;
    for (const name of own) if (topicOf(name)) routes.set(name, topicOf(name)?.route as string);
    if (isListed(entry))
      for (const topic of new Set(own.flatMap(withParents).map(topicOf))) tags.get(topic)?.entries.push(entry);
  }
  return { tags: [...tags.values()].sort((a, b) => (a.route.toLowerCase() < b.route.toLowerCase() ? -1 : 1)), routes };
}
