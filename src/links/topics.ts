import { compareText } from "../files/paths.js";
import { isListed, type Page } from "./page.js";
import { firstFree, ROUTES, segmentOf, slotOf } from "./routes.js";

/** The tags that differ only in letter case, and their page. */
export interface Topic {
  name: string;
  route: string;
  /** The addresses of its other spellings, which lead to it. */
  pastRoutes: string[];
}

const fold = (tag: string) => tag.normalize("NFC").toLowerCase();

/** `food/drink/tea`, `food/drink` and `food`. */
export const withParents = (tag: string): string[] =>
  /[^/]\/./.test(tag) ? [tag, ...withParents(tag.replace(/\/+[^/]*\/*$/, ""))] : [tag];

/** The topics of the listed pages, and those above them. `topicOf` finds one in any letter case. */
export function topicFinder(pages: Page[]): { topics: Topic[]; topicOf(tag: string): Topic | undefined } {
  const isPlain = (tag: string) => tag === tag.toLowerCase() && segmentOf(tag) === tag;
  const written = new Set(pages.filter(isListed).flatMap(({ note }) => note.header.tags));
  // The order decides which tag gets an address that two want, so it never changes.
  const plainFirst = (all: string[]) =>
    all.sort((a, b) => Number(isPlain(b)) - Number(isPlain(a)) || compareText(a, b));
  const tags = plainFirst([...written]);
  const taken = new Set([slotOf(ROUTES.tags)]);
  const topics = new Map<string, Topic>();

  function add(name: string): void {
    const parts = name.split("/").map((part) => segmentOf(part.replace(/\.(?=html$|xml$)/i, "-")));
    const route = firstFree(`/tags/${parts.filter(Boolean).join("/") || "tag"}`, (each) => !taken.has(slotOf(each)));
    taken.add(slotOf(route));
    if (!topics.get(fold(name))?.pastRoutes.push(route)) topics.set(fold(name), { name, route, pastRoutes: [] });
  }

  tags.forEach(add);
  // A topic that only stands above others yields to every note.
  for (const { route, pastRoutes } of pages) for (const each of [route, ...pastRoutes]) taken.add(slotOf(each));
  for (const parent of plainFirst(tags.flatMap(withParents))) if (!topics.has(fold(parent))) add(parent);
  return { topics: [...topics.values()], topicOf: (tag) => topics.get(fold(tag)) };
}
