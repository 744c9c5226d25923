import { type Keyword, lineage } from "../../syntax/org/outline.js";

const OF_ORG = [
  "(?:export_)?(?:exclude|select)_tags",
  "tags",
  "filetags",
  "options",
  "property",
  "(?:seq_|typ_)?todo",
  "setupfile",
];
const OF_HUGO = ["(?:hugo_)?(?:draft|headless|expirydate)", "hugo_(?:tags|categories|custom_front_matter)"];
const OF_OTHERS = ["public", "(?:dg-)?publish", "published", "private", "password", "roam_tags"];
const HIDING = new RegExp(`^(?:${[...OF_ORG, ...OF_HUGO, ...OF_OTHERS].join("|")})$`);

/** The keywords that can keep text off the site. They count even in a file that may lend nothing else. */
export const isHidingSetting = (name: string) => HIDING.test(name);

/**
 * Whether a keyword may lift what an earlier one hides. Emacs's export drops a COMMENT subtree before it reads the
 * settings, and its editor does not, so those that stand in one only hide.
 */
export const isFirm = ({ hidesOnly, section }: Pick<Keyword, "hidesOnly" | "section">) =>
  !hidesOnly && ![...lineage(section)].some(({ heading }) => heading?.commented);

/** Keywords of our own, which no file can spell: the tags of an included note, and those of its headings. */
export const INCLUDED_FILE_TAGS = "included filetags";
export const INCLUDED_TAGS = "included tags";
