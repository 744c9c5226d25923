import type { Dialect } from "./dialect.js";

export const orgRoamV1: Dialect = { name: "Org-roam 1", tagKeys: ["roam_tags", "roam_tag"] };
