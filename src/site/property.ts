import type { RenderedNote } from "../render/index.js";

/** A public property that has a meaning of its own, in whatever letter case `properties` names it. */
export function propertyOf({ note, body }: RenderedNote, key: "image" | "series" | "order") {
  const [name, text = ""] = note.header.properties?.find(([each]) => each.toLowerCase() === key) ?? [];
  return name ? { text, html: body.propertiesHtml.find(([each]) => each === name)?.[1] } : undefined;
}
