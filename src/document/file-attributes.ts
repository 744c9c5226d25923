import { dirname, join } from "node:path";
import type { Element } from "hast";
import { resolveFrom } from "../files/paths.js";
import type { Place } from "../problems.js";
import type { Draft } from "./draft.js";
import { decodePath, hasScheme } from "./urls.js";

const WHOLE = /\S(?:.*\S)?/gs;
const IN_SET = /(?=[^\s,])(?<=^\s*|,\s+|\d[wx],)[^\s,](?:\S*[^\s,])?/g;
const IN_STYLE = /(?<=url\(\s{0,9}")[^"]+|(?<=url\(\s{0,9}')[^']+|(?<=url\(\s{0,9})[^\s"'()]+/gi;

/** The attributes that can name files, each with what finds the names in its value. */
const FILE_ATTRIBUTES = new Map<string, RegExp>([
  ..."href xLinkHref src poster data background".split(" ").map((name) => [name, WHOLE] as const),
  ["srcSet", IN_SET],
  ["imageSrcSet", IN_SET],
  ["style", IN_STYLE],
]);

/** Whether `url` is a place on the author's machine, in any system's spelling. */
export const isLocalPath = (url: string) =>
  /^(?:file:|~|[a-z]:[\\/]|\/(?:home|Users|root|tmp|mnt|Volumes)\/)/i.test(url);

/**
 * Calls `replace` on each relative or local address in the element's attributes, or in a stylesheet's rules. Where it
 * returns nothing, the address is taken out.
 */
export function replaceFileNames(element: Element, replace: (written: string) => string | undefined): void {
  const { tagName, properties, children } = element;
  const replaced = (value: string, names: RegExp) =>
    value.replace(names, (url) =>
      /^(?:[#?]|\/\/)/.test(url) || (hasScheme(url) && !isLocalPath(url)) ? url : (replace(url) ?? ""),
    );
  for (const name in properties) {
    const names = (name === "data" ? tagName === "object" : tagName !== "base") && FILE_ATTRIBUTES.get(name);
    if (names && properties[name])
      properties[name] = replaced([properties[name]].flat().join(", "), names) || undefined;
  }
  if (tagName === "style" && children[0]?.type === "text") children[0].value = replaced(children[0].value, IN_STYLE);
}

/** Makes a reference of each file that the element names. */
export function referToFiles(element: Element, placeOf: (url: string) => Place, draft: Draft, notes: string): number[] {
  const references: number[] = [];
  replaceFileNames(element, (written) => {
    const [url = "", fragment] = written.replace(/^file:(?:\/\/)?|\?[^#]*/g, "").split("#");
    const [path, where] = [decodePath(url), placeOf(written)];
    const paths = [resolveFrom(dirname(where.file), path), ...(path.startsWith("/") ? [join(notes, path)] : [])];
    const search = fragment ? { by: "id" as const, text: decodePath(fragment) } : undefined;
    const target = { by: "path" as const, paths, route: written.startsWith("/") ? path : undefined };
    references.push(Number(draft.refer({ ...where, target, search, use: "attribute", written })));
    return written;
  });
  if (references.length) element.properties.dataFileRefs = references.join(" ");
  return references;
}
