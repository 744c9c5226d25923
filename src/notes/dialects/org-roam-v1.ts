import type { Dialect } from "./dialect.js";

export const orgRoamV1: Dialect = {
  name: "Org-roam 1",
  setting: "org-roam-v1",
  signs: { header: /^#\+roam_(?:tags|alias):[ \t]*\S/im },
  tagKeys: ["roam_tags", "roam_tag"],
};
