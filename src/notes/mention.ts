/**
 * The links that a dialect needs and neither Org nor Markdown can spell. notes/ writes them as the address of an
 * ordinary link, and both parsers hand that to `document/mentions.ts`.
 *
 * - `page`: the note of this title or alias. It is no mistake if there is none.
 * - `topic`: a tag, which leads to the note of its name if there is one.
 * - `block`: the block with this ID. With no text of its own, the link quotes the block.
 * - `embed-page`, `embed-block`: their text, in place.
 * - `id`: no link; it gives the list item or heading around it this ID.
 */
export interface Mention {
  kind: "page" | "topic" | "block" | "embed-page" | "embed-block" | "id";
  name: string;
}

/** Nothing that is left could be markup in either format. */
export const mentionUrl = (kind: Mention["kind"], name: string) =>
  `roampress:${kind}/${encodeURIComponent(name.toWellFormed()).replace(/[!'()*_~]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;

export function mentionIn(url: string): Mention | undefined {
  const [, kind, name = ""] = /^roampress:((?:embed-)?(?:page|block)|topic|id)\/(.+)/.exec(url) ?? [];
  try {
    return kind ? { kind: kind as Mention["kind"], name: decodeURIComponent(name) } : undefined;
  } catch {
    return undefined;
  }
}
