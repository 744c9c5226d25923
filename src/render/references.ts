import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Reference } from "../document/document.js";
import { lineOf, text } from "../document/tree.js";
import { mediaKind } from "../document/urls.js";
import { fragmentOf, hrefOf } from "../links/routes.js";
import type { Assembly, Part } from "./assembly.js";
import type { Target } from "./input.js";
import { mediaElement, pdfElement } from "./media.js";

/** What stands on the page for a reference that is no embed of a note: a link, media, or only its words. */
export function referenceNodes(
  element: Element,
  reference: Reference,
  target: Target,
  part: Part,
  page: Assembly,
): ElementContent[] {
  const { use } = reference;
  const href = target ? hrefTo(target, part, page) : undefined;
  if (target && "asset" in target) {
    const { asset } = target;
    page.assets.push(asset);
    if (use !== "link" && asset.kind !== "file")
      return [mediaElement(asset, element.properties, lineOf(element.children), page.input.site)];
  }
  if (!target || !href) return wordsOnly(element, reference);
  if (element.properties.dataPdf !== undefined) return [pdfElement(element, href)];
  if ("route" in target && use !== "link" && mediaKind(target.route) === "img")
    return [{ ...h("img"), properties: { alt: "", loading: "lazy", ...element.properties, src: href } }];

  if (reference.untitled && "note" in target) element.children = [text(target.note.text)];
  if (!element.children.length) element.children = [text(reference.written.replace(/.*\//, ""))];
  // What was meant as an image has become a link.
  const { alt, width, height, ...given } = element.properties;
  return [Object.assign(element, { tagName: "a", properties: { ...given, href } })];
}

export function hrefTo(target: NonNullable<Target>, part: Part, { input: { site } }: Assembly): string | undefined {
  if ("asset" in target) return hrefOf(site, target.asset.route) + (target.fragment ? `#${target.fragment}` : "");
  if ("route" in target) return hrefOf(site, target.route);
  const { id, source, route } = target.note;
  const inEmbed = source === part.source ? part.ids?.get(id) : undefined;
  if (inEmbed || (source === 0 && id)) return fragmentOf(inEmbed ?? id);
  return route && hrefOf(site, route, id);
}

/** What failed to show may still be the target of a link. */
function wordsOnly({ properties: { alt, id }, children }: Element, { use }: Reference): ElementContent[] {
  const shown = use === "embed" ? [] : alt ? [text(String(alt))] : children;
  return id ? [h("span", { id }, shown)] : shown;
}
