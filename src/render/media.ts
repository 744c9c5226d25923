import type { Element, Properties } from "hast";
import { h } from "hastscript";
import type { Asset } from "../assets/asset.js";
import { lineOf } from "../document/tree.js";
import { hrefOf, type SiteUrl } from "../links/routes.js";

/** The element that shows an image, a sound or a video. `given` are the attributes that the author asked for. */
export function mediaElement(asset: Asset, given: Properties, name: string, site: SiteUrl): Element {
  const src = hrefOf(site, asset.route);
  if (asset.kind !== "img") {
    const { alt, ...rest } = given;
    return {
      ...h(asset.kind, h("a", { href: src }, name)),
      properties: { controls: true, preload: "metadata", ...rest, src },
    };
  }
  const properties = {
    alt: name.normalize("NFC").replace(/\.\w+$/, ""),
    loading: "lazy",
    decoding: "async",
    ...given,
    ...sizeOf(asset, given),
    src,
  };
  const sources = asset.variants.length ? [...asset.variants, { route: asset.route, width: asset.width }] : [];
  const srcSet = sources.map(({ route, width }) => `${hrefOf(site, route)} ${width}w`).join(", ");
  const sizes = `min(100vw, ${Math.min(Number(properties.width) || 720, 720)}px)`;
  return { ...h("img"), properties: { ...properties, ...(srcSet && !given.srcSet && { srcSet, sizes }) } };
}

/** A PDF in the browser's own viewer, with a link for a browser that has none. */
export function pdfElement({ properties, children }: Element, href: string): Element {
  const { id, width, height } = properties;
  const frame = h("iframe", { src: href, title: lineOf(children), loading: "lazy", width, height });
  return h("span.pdf", { id }, frame, h("a", { href }, children));
}

/** Both sides in pixels, so that the page does not jump as the image loads. A size in other units becomes a style. */
function sizeOf({ width, height }: Asset, given: Properties): Properties {
  const pixels = (value: unknown) => Number(/^(\d+(?:\.\d+)?)(?:px)?$/.exec(String(value))?.[1]) || undefined;
  const relative = (["width", "height"] as const).filter((side) =>
    /^[\d.]+(?:%|r?em|v[wh]|cm|mm|in|pt)$/.test(String(given[side])),
  );
  const style =
    [...relative.map((side) => `${side}: ${given[side]}`), given.style ?? []].flat().join("; ") || undefined;
  const [wide, high] = [pixels(given.width), pixels(given.height)];
  if (!width || !height) return { style, width: wide, height: high };
  const scale = wide ? wide / width : high ? high / height : 1;
  return { style, width: Math.round(wide ?? width * scale), height: Math.round(high ?? height * scale) };
}
