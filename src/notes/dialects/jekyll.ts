import picomatch from "picomatch";
import { type Dialect, flag, isNo } from "./dialect.js";

async function readExcluded(text: string) {
  const { default: yaml } = await import("yaml");
  const { exclude = [] } = yaml.parse(text, { uniqueKeys: false, logLevel: "error" }) ?? {};
  const globs = [exclude ?? []].flat().map((glob) => String(glob).replace(/^\.?\/|\/$/g, ""));
  const matches = picomatch(globs.filter(Boolean).flatMap((glob) => [glob, `${glob}/**`]));
  return (path: string) => matches(path);
}

export const jekyll: Dialect = {
  name: "Jekyll",
  hides: (marks) => [flag(marks, "published", isNo, "draft")],
  tagKeys: ["tags", "tag"],
  // Any other folder that starts with an underscore may be a collection.
  ignoredFolders: ["_drafts", "_site", "_includes", "_layouts", "_private", "_templates"],
  settings: [{ file: "_config.yml", yieldsToTag: true, read: readExcluded }],
  comments: [
    [/(?<!\{)\{%-?\s*comment(?:\s[^%{]*)?-?%\}/, /\{%-?\s*endcomment\s*-?%\}/, "{% endcomment %}"],
    [/\{%-?\s*#/, /%\}/, "%}"],
    [/\{::comment\}/, /\{:\/(?:comment)?\}/, "{:/comment}"],
  ],
};
