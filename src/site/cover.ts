import { Parser } from "htmlparser2";
import { mediaKind } from "../document/urls.js";
import { hrefOf, type SiteUrl } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";
import { propertyOf } from "./property.js";

export interface Cover {
  url: string;
  width?: number;
  height?: number;
  srcset?: string;
}

/** The image that a note's property `image` leads to. Links have judged it already, as any file that a note names. */
export function coverOf(entry: RenderedNote, site: SiteUrl): Cover | undefined {
  const url = firstAddress(propertyOf(entry, "image")?.html ?? "");
  if (!url) return undefined;
  const asset = entry.body.assets.find(({ route }) => hrefOf(site, route) === url);
  // An image on the web often has no extension.
  if (!asset) return /^https?:/.test(url) || mediaKind(url) === "img" ? { url } : undefined;
  if (asset.kind !== "img") return undefined;
  const { width, height, variants } = asset;
  const sources = variants.length ? [...variants, asset] : [];
  const srcset = sources.map((source) => `${hrefOf(site, source.route)} ${source.width}w`).join(", ");
  return { url, width, height, srcset: srcset || undefined };
}

function firstAddress(html: string): string | undefined {
  let address: string | undefined;
  if (html) new Parser({ onopentag: (_, { src, href }) => (address ??= src ?? href) }).end(html);
  return address;
}
