import type { Config } from "../config/index.js";
import { compareText, portablePath } from "../files/paths.js";
import type { Page } from "../links/page.js";
import { slotOf } from "../links/routes.js";
import type { Run } from "../privacy/runs.js";
import { excludeWith, patternFor } from "./exclude-line.js";
import { type Gap, gapFinder } from "./gaps.js";
import { locatorIn } from "./locate.js";
import type { OldPage } from "./old-site.js";
import { passagesOf } from "./passages.js";
import { nameKey } from "./words.js";

/** What we would publish and the old site did not. Its tool may have obeyed a mark that we do not know. */
export interface Additions {
  /** A note is not `excludable` if its file also holds one that the old site had. */
  notes: { source: string; line: number; title: string; excludable: boolean }[];
  /** `route` is the old page that lacks it. */
  passages: { source: string; line: number; text: string; route: string }[];
  /** The value of `exclude` that holds back the excludable notes. It is empty if there are none. */
  exclude: string[];
}

interface Comparing {
  oldPages: OldPage[];
  /** By the route of the old page. */
  noteAt: Map<string, Page>;
  linesOf(page: Page): Run[];
  config: Config;
}

export async function additionsOf(pages: Page[], { oldPages, noteAt, linesOf, config }: Comparing): Promise<Additions> {
  const matched = new Map<Page, OldPage[]>();
  for (const old of oldPages) {
    const page = noteAt.get(old.route);
    if (page) matched.set(page, [...(matched.get(page) ?? []), old]);
  }
  const wasShown = shownAmong(oldPages);
  const inOrder = pages.toSorted((a, b) => compareText(a.note.source, b.note.source) || a.note.line - b.note.line);

  const passages: Additions["passages"] = [];
  const lacked = new Set<Page>();
  for (const page of inOrder) {
    const own = matched.get(page);
    if (!own && !wasShown(page)) lacked.add(page);
    const gaps = own ? gapsOf(page, own) : [];
    if (!gaps.length) continue;
    const locate = locatorIn(linesOf(page));
    for (const gap of gaps) {
      const { file = page.note.file, line = page.note.line } = locate(gap) ?? {};
      const source = file === page.note.file ? page.note.source : portablePath(config.notes, file);
      passages.push({ source, line, text: gap.text, route: own?.[0]?.route as string });
    }
  }

  const needed = new Set(pages.filter((page) => !lacked.has(page)).map(({ note }) => note.source));
  const notes = [...lacked].map(({ note: { source, line }, document: { title } }) => ({
    source,
    line,
    title,
    excludable: !needed.has(source),
  }));
  const patterns = [...lacked].filter(({ note }) => !needed.has(note.source)).map(({ note }) => patternFor(note));
  return { notes, passages, exclude: excludeWith(patterns, config) };
}

function gapsOf({ document }: Page, oldPages: OldPage[]): Gap[] {
  const gapIn = gapFinder(oldPages);
  return passagesOf(document).flatMap((passage) => gapIn(passage) ?? []);
}

/**
 * Whether an old page with a note's title or address has all of its text. That may be too little for a match, as with
 * twins or a listing's introduction, but then the note tells nothing new.
 */
function shownAmong(oldPages: OldPage[]): (page: Page) => boolean {
  const index = new Map<string, OldPage[]>();
  for (const old of oldPages) {
    const titles = [...old.titles, ...old.headings].map((title) => `title ${nameKey(title)}`);
    for (const key of new Set([slotOf(old.route), ...titles])) if (!index.get(key)?.push(old)) index.set(key, [old]);
  }
  return (page) => {
    const likely = [slotOf(page.route), `title ${nameKey(page.document.title)}`].flatMap((key) => index.get(key) ?? []);
    return likely.some((old) => !gapsOf(page, [old]).length);
  };
}
