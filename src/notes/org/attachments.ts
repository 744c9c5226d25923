import { dirname, join } from "node:path";
import type { Plugin } from "unified";
import { resolveFrom } from "../../files/paths.js";
import type { Scope } from "../../privacy/scope.js";
import { lineage } from "../../syntax/org/outline.js";
import type { Root } from "../../syntax/tree.js";
import { findAll } from "../../syntax/walk.js";
import { plainWords } from "../../syntax/words.js";
import type { OrgPassing } from "./passing.js";

/** The pass that tells each section with a public `attachment:` or `download:` link where to look. */
export const findAttachments: Plugin<[OrgPassing], Root> =
  ({ pruning }) =>
  (tree) => {
    for (const section of findAll(tree.children, "section")) {
      const links = findAll(section.children, "link");
      const attaches = links.some(({ url, children }) => /attachment:/i.test(url + plainWords(children)));
      const scope = pruning.scopes.get(section);
      if (attaches && scope) section.attachments = foldersOf(scope);
      if (scope && links.some(({ url }) => url.startsWith("download:"))) section.downloads = storesOf(scope);
    }
  };

/** The folders that `org-attach-id-dir` may be. */
function storesOf({ file, config }: Scope): string[] {
  const ofNotes = ["data", ".attach"].map((name) => join(config.notes, name));
  return [...new Set([join(dirname(file), "data"), ...config.attachments, ...ofNotes])];
}

/** Where org-attach keeps the files of this section or, as many people have it inherit, of one above. */
function foldersOf(scope: Scope): string[] {
  const { file, org } = scope;
  const stores = storesOf(scope);
  return [...lineage(org?.section)].flatMap(({ properties }) => {
    const named = ["dir", "attach_dir"].flatMap((name) => properties.get(name)?.value || []);
    const id = properties.get("id")?.value;
    const layouts = id
      ? [join(id.slice(0, 2), id.slice(2)), join(id.slice(0, 6), id.slice(6)), join("__", id.slice(0, 1), id)]
      : [];
    return [
      ...named.map((path) => resolveFrom(dirname(file), path)),
      ...stores.flatMap((store) => layouts.map((layout) => join(store, layout))),
    ];
  });
}
