import { TRANSLATIONS } from "./translations.js";

/** The words that the theme and the build add to a page. `{n}` and `{count}` stand for numbers, and `{date}` for a day. */
export const ENGLISH = {
  notes: "Notes",
  tags: "Tags",
  archive: "Archive",
  search: "Search",
  graph: "Graph",
  feed: "Feed",
  menu: "Menu",
  skip: "Skip to the text",
  contents: "Contents",
  backlinks: "Linked from",
  neighbours: "Nearby notes",
  footnotes: "Footnotes",
  references: "References",
  back: "Back to the text",
  previous: "Previous",
  next: "Next",
  page: "Page {n}",
  minutes: "{n} min read",
  undated: "Undated",
  draft: "Draft",
  figure: "Figure",
  table: "Table",
  listing: "Listing",
  link: "Link to this section",
  copy: "Copy",
  copied: "Copied",
  close: "Close",
  results: "Results: {n}",
  more: "Show more",
  needs_script: "This needs JavaScript. The archive lists every note.",
  missing: "Page not found",
  missing_text: "There is nothing at this address.",
  moved: "This page has moved.",
  nothing_found: "No note matches. Try fewer or other words.",
  nearest: "Were you looking for one of these?",
  search_failed: "Search could not be loaded. Try again.",
  index: "All notes",
  by_letter: "By letter",
  by_date: "By date",
  filter: "Filter by title",
  most_linked: "Most linked",
  recent: "Recent",
  folders: "Folders",
  home: "Home",
  breadcrumbs: "You are here",
  updated: "Updated {date}",
  empty: "This note is empty.",
  dark: "Dark colours",
  zoom_in: "Zoom in",
  zoom_out: "Zoom out",
  find_note: "Find a note",
  enlarge: "Enlarge",
  series: "Series",
  part: "Part {n} of {count}",
  no_results: "No results.",
  query_not_shown: "This query cannot be shown here.",
};

export type Words = typeof ENGLISH;

/** Every language has every word. */
const BY_LANGUAGE: Record<string, Words | undefined> = TRANSLATIONS;

const made = new WeakMap<object, Map<string, Words>>();

/** The words in `language`, English where there are none, under the site's own. Each page asks, and gets one object. */
export function wordsFor(language: string, { words }: { words: Record<string, string> }): Words {
  const known = made.get(words) ?? new Map<string, Words>();
  made.set(words, known);
  if (!known.has(language))
    known.set(language, { ...ENGLISH, ...BY_LANGUAGE[language.split("-")[0]?.toLowerCase() ?? ""], ...words });
  return known.get(language) as Words;
}
