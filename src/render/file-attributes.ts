import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { isLocalPath, replaceFileNames } from "../document/file-attributes.js";
import { text } from "../document/tree.js";
import type { Assembly, Part } from "./assembly.js";
import type { Target } from "./input.js";
import { mediaElement } from "./media.js";
import { hrefTo } from "./references.js";

/**
 * Points the attributes of the author's own HTML at what they name. An address that is not ours passes as it is, unless
 * it is a place on the author's machine.
 */
export function fillFileAttributes(element: Element, part: Part, page: Assembly): ElementContent[] {
  const { dataFileRefs, ...properties } = element.properties;
  const targets = new Map<unknown, Target>();
  for (const at of String(dataFileRefs).split(" ").map(Number))
    targets.set(part.document.references[at]?.written, page.input.targets[part.source]?.[at] ?? null);
  const shown = element.tagName === "img" ? targets.get(String(properties.src).trim()) : undefined;
  const isLink = properties.href !== undefined;

  element.properties = properties;
  replaceFileNames(element, (written) => {
    const target = targets.get(written);
    if (!target) return isLocalPath(written) ? undefined : written;
    const href = hrefTo(target, part, page);
    const [query, fragment] = [/^[^#?]*(\?[^#]*)/.exec(written)?.[1] ?? "", written.replace(/[^#]*/, "")];
    if (!href) return written;
    if ("note" in target) return href.replace(/#|$/, (hash) => query + hash);
    if ("route" in target) return href.replace(/[?#].*/, "") + query + fragment;
    page.assets.push(target.asset);
    return target.fragment ? href : href + fragment;
  });

  const { alt, href, src } = properties;
  if (element.tagName === "a") return isLink && !href ? element.children : [element];
  if (element.tagName !== "img") return [element];
  if (!src) return properties.srcSet ? [element] : [text(String(alt ?? ""))];
  if (!shown || "route" in shown) return [element];
  if ("asset" in shown && shown.asset.kind !== "file")
    return [mediaElement(shown.asset, properties, "", page.input.site)];
  return [h("a", { href: src, id: properties.id }, String(alt || src).replace(/^\/.*\//, ""))];
}
