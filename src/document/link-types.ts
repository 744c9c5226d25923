import { causeOf, error, Failure, type Place } from "../problems.js";
import type { ParseOptions } from "./document.js";
import type { Draft } from "./draft.js";
import { isSafeUrl } from "./urls.js";

/** What the user's own link type makes of `link`, if it has one. With no `url`, the link is plain text. */
export function ownLink(
  link: string,
  where: Place,
  { linkTypes }: ParseOptions,
  draft: Draft,
): { url?: string; text: string } | undefined {
  const [, type = "", path = ""] = /^([\w+-]+):(.*)/s.exec(link) ?? [];
  if (!Object.hasOwn(linkTypes, type)) return undefined;
  try {
    const answer = linkTypes[type]?.(path);
    const { url, text = path } = typeof answer === "string" ? { url: answer } : (answer ?? { url: undefined });
    if (answer && typeof url !== "string") throw new Error("it must return text, { url, text } or nothing");
    if (!url || url.startsWith("/") || isSafeUrl(url)) return { url, text };
    draft.warn("plugin", where, `the link ${link} is plain text: its type gives ${url}, which is no web address`);
    return { text };
  } catch (thrown) {
    throw new Failure(error("plugin", where, `the link type "${type}" failed: ${causeOf(thrown)}`));
  }
}
