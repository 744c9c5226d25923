// The ways in which an Org note names its bibliographies.
import { dirname, extname } from "node:path";
import { resolveFrom } from "../../files/paths.js";
import type { Keyword } from "../../syntax/org/outline.js";
import type { Root } from "../../syntax/tree.js";
import { mapNodes, placeOf } from "../../syntax/walk.js";
import { itemsIn, type NamedFile } from "./bibliography.js";

const ORG_REF = /^((?:no|print)?bibliography|addbibresource):(.*)/s;
const IN_LATEX = /^[^%]*?\\(?:bibliography|addbibresource|addglobalbib)(?:\[[^\]]*\])?\{([^{}]+)\}/;

/** LaTeX leaves out the extension. */
function filesIn(list: string | undefined, where: { file: string }): NamedFile[] {
  const withExtension = (name: string) => (extname(name) ? name : `${name}.bib`);
  return itemsIn(list).map((name) => ({ path: resolveFrom(dirname(where.file), withExtension(name)), where }));
}

export function filesInKeywords(keywords: Keyword[]): Record<"forOrg" | "forLatex", NamedFile[]> {
  const forOrg = keywords
    .filter(({ name }) => name === "bibliography")
    .map((where) => ({ path: resolveFrom(dirname(where.file), where.value.replace(/^"(.*)"$/, "$1")), where }));
  const forLatex = keywords
    .filter(({ name }) => /^latex(?:_header(?:_extra)?)?$/.test(name))
    .flatMap((keyword) => filesIn(IN_LATEX.exec(keyword.value)?.[1], keyword));
  return { forOrg, forLatex };
}

/** Takes the paths out of org-ref's links. Of a link that places the list, `bibliography:` is left. */
export function takeLinkedFiles(tree: Root, file: string): NamedFile[] {
  const files: NamedFile[] = [];
  tree.children = mapNodes(tree.children, (node) => {
    const [, type, paths = ""] = (node.type === "link" && ORG_REF.exec(node.url)) || [];
    if (node.type !== "link" || !type) return undefined;
    if (type !== "printbibliography") files.push(...filesIn(paths, placeOf(node, file)));
    if (type === "nobibliography" || type === "addbibresource") return [];
    return [{ ...node, url: `bibliography:${type === "printbibliography" ? paths : ""}`, children: [] }];
  });
  return files;
}
