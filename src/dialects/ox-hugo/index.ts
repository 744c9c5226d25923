import { topicsOf } from "../../header.js";
import type { Marks } from "../../syntax/fields.js";
import type { Dialect, Hiding, OrgMeanings, OrgPage } from "../dialect.js";
import { placeOf } from "./address.js";
import { frontMatterOf } from "./front-matter.js";
import { BACKENDS, readMarkdownInside } from "./markdown.js";
import { customField, dateOf, isFilePost, isPost, listOf, optionOf, orgTagsOf, termsOf } from "./posts.js";
import { translate } from "./translate.js";

/** Keywords are often set in Emacs, where we cannot see them. */
const COMMON_STATES = /^(?:TODO|DRAFT|NEXT|WIP|IDEA|STARTED|DOING|IN-?PROGRESS|WAIT|WAITING|HOLD|SOMEDAY|REVIEW)$/;

/** A post is a heading with a file name, and is a draft until it is done. */
function unfinishedPost({ values, state }: Marks): Hiding | undefined {
  if (!state || !values("export_file_name").length) return undefined;
  const isOpen = state.isOpen || COMMON_STATES.test(state.word);
  return isOpen ? { as: "draft", why: `the post is marked ${state.word}`, line: state.line } : undefined;
}

const isHugos = ({ outline, top }: OrgPage) => (top.heading ? isPost(top) : isFilePost(outline));

const org: OrgMeanings = {
  backends: BACKENDS,
  expand: readMarkdownInside,
  translate,

  posts(outline, config) {
    const posts = outline.sections.filter(isPost);
    // A file with no post and no title is none of ox-hugo's, but it may be a note of another tool's.
    const isNothing = config.all && config.dialect.length === 1 && !isFilePost(outline);
    return posts.length || isNothing ? posts : undefined;
  },

  tags: (page) => (isHugos(page) ? [...orgTagsOf(page), ...listOf("hugo_tags", page)] : []),

  field(name, page) {
    if (!isHugos(page)) return undefined;
    return name === "date" ? dateOf(page) : name === "author" || name === "language" ? optionOf(name, page) : undefined;
  },

  property(key, page) {
    const option = key === "updated" ? "hugo_lastmod" : `hugo_${key.replace(/\W/g, "_")}`;
    return isHugos(page) ? (customField(key, page) ?? optionOf(option, page)) : undefined;
  },

  describe({ header }, page, context) {
    if (!isHugos(page)) return;
    const tags = topicsOf(termsOf(topicsOf(orgTagsOf(page), context), page), context);
    // Tags that another dialect has found stay.
    const others = header.tags.filter((tag) => !org.tags?.(page).includes(tag));
    Object.assign(header, placeOf(page, header, context), { tags: [...new Set([...tags, ...others])] });
  },
};

export const oxHugo: Dialect = {
  name: "ox-hugo",
  setting: "ox-hugo",
  signs: { header: /^(?:#\+|[ \t]*:export_)hugo_(?:base_dir|section|bundle):/im },
  hides: (marks) => [unfinishedPost(marks)],
  frontMatterOf,
  org,
};
