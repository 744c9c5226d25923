import { headerValues, splitQuoted } from "../../syntax/org/keywords.js";
import type { Outline } from "../../syntax/org/outline.js";
import type { Dialect } from "../dialect.js";

const wordsOf = (outline: Outline, ...names: string[]) =>
  names.flatMap((name) => headerValues(outline, name)).flatMap(({ value }) => splitQuoted(value.normalize("NFC")));

export const orgRoamV1: Dialect = {
  name: "Org-roam 1",
  setting: "org-roam-v1",
  signs: { header: /^#\+roam_(?:tags|alias):[ \t]*\S/im },
  tagKeys: ["roam_tags", "roam_tag"],
  org: {
    tags: ({ outline, top }) => (top.heading ? [] : wordsOf(outline, "roam_tags", "roam_tag")),
    describe({ header, partial }, { outline }) {
      if (!partial) header.aliases.push(...wordsOf(outline, "roam_alias", "roam_aliases"));
    },
  },
};
