import { TRANSLATIONS } from "./translations.js";

/** The words that the theme and the build add to a page. `{n}` stands for a number. */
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
};

export type Words = typeof ENGLISH;

/** The words in `language`, English where there are none, under the site's own. */
export function wordsFor(language: string, { words }: { words: Record<string, string> }): Words {
  return { ...ENGLISH, ...TRANSLATIONS[language.split("-")[0]?.toLowerCase() ?? ""], ...words };
}
