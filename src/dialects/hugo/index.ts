import type { Marks } from "../../syntax/fields.js";
import { marksOf, readFrontMatter } from "../../syntax/front-matter.js";
import { type Comment, type Dialect, flag, type Hiding, isNo, isNotNo, type Omission } from "../dialect.js";
import { HUGO_SETTINGS } from "./folders.js";
import { markdown, org } from "./meanings.js";
import { hasSections, siteAround } from "./site.js";

const rendersNoPage = (value: string) => isNo(value) || /^(?:never|link)$/i.test(value);

/** The front matter that keeps Hugo from making a page. `prefix` stands before each key. */
function hiddenByHugo(marks: Marks, prefix = ""): (Hiding | undefined)[] {
  const expiry = ["expirydate", "unpublishdate"]
    .map((key) => flag(marks, prefix + key, isNotNo, "draft"))
    .find(Boolean);
  return [
    flag(marks, `${prefix}draft`, isNotNo, "draft"),
    flag(marks, `${prefix}headless`, isNotNo, "private"),
    ...["build.render", "_build.render"].map((key) => flag(marks, prefix + key, rendersNoPage, "private")),
    expiry && { ...expiry, why: `${expiry.why}, and a page would stay online past that day`, inDoubt: true },
  ];
}

/**
 * A cascade in `_index.md` that hides is obeyed by every note below it, whatever narrows or overrides it: what such a
 * file has once kept off a site must stay off.
 */
function readWholeCascade(text: string): Omission[] {
  const matter = readFrontMatter(text);
  if ("cause" in matter || !hiddenByHugo(marksOf(matter), "cascade.").some(Boolean)) return [];
  const why = "a cascade in _index.md hides every note below it, even one that Hugo would spare";
  return [{ covers: () => true, why, inDoubt: true }];
}

/** Hugo has `comment`. What a theme's shortcode does is unknown, so one whose name says that it hides text is believed. */
const SHORTCODES = ["comment", "hidden", "hide", "private", "secret", "encrypt", "protect", "password"].map(
  (word): Comment => {
    const name = String.raw`[\w-]{0,40}${word}[\w-]{0,40}`;
    const notSelfClosing = String.raw`(?![^{}]{0,500}\/[>%]\}\})`;
    return {
      name: `inside a shortcode whose name holds "${word}"`,
      open: new RegExp(String.raw`\{\{[<%]\s{0,40}${name}${notSelfClosing}`),
      close: new RegExp(String.raw`\{\{[<%]\s{0,40}\/\s?${name}\s*[>%]\}\}`),
      closer: "the shortcode's closing tag",
      nests: true,
    };
  },
);

export const hugo: Dialect = {
  name: "Hugo",
  setting: "hugo",
  signs: {
    header: /^#\+(?:tags|categories)\[\]:|^draft = (?:true|false)$/im,
    body: /^(?:---|\+\+\+)\n[\s\S]*?(?<!`)\{\{[<%] ?[a-z]/,
    owns: (notes) => siteAround(notes) !== undefined || hasSections(notes),
    yieldsTo: "ox-hugo",
  },
  hides: hiddenByHugo,
  tagKeys: ["tags[]"],
  ignoredFolders: ["archetypes"],
  settings: [...HUGO_SETTINGS, { name: "_index.md", read: readWholeCascade }],
  comments: SHORTCODES,
  orgComments: SHORTCODES,
  markdown,
  org,
};
