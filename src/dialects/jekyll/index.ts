import { type Dialect, flag, isNo } from "../dialect.js";
import { JEKYLL_SETTINGS } from "./folders.js";

export const jekyll: Dialect = {
  name: "Jekyll",
  hides: (marks) => [flag(marks, "published", isNo, "draft")],
  tagKeys: ["tags", "tag"],
  // Where no settings say otherwise, any other folder that starts with an underscore may be a collection.
  ignoredFolders: ["_drafts", "_site", "_includes", "_layouts", "_private", "_templates"],
  hidingFolders: ["_drafts", "_private"],
  settings: JEKYLL_SETTINGS,
  comments: [
    {
      name: "a comment of Liquid's",
      open: /(?<!\{)\{%-?\s*comment(?:\s[^%{]*)?-?%\}/,
      close: /\{%-?\s*endcomment\s*-?%\}/,
      closer: "{% endcomment %}",
      nests: true,
    },
    { name: "a comment of Liquid's", open: /\{%-?\s*#/, close: /%\}/, closer: "%}" },
    { name: "a comment of kramdown's", open: /\{::comment\}/, close: /\{:\/(?:comment)?\}/, closer: "{:/comment}" },
  ],
};
