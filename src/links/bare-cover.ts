import { dirname, join } from "node:path";
import { h } from "hastscript";
import type { Config } from "../config/index.js";
import { contentOf, type Reference } from "../document/document.js";
import { eachElement } from "../document/tree.js";
import { hasScheme, mediaKind } from "../document/urls.js";
import { hashOf } from "../files/hash.js";
import { resolveFrom } from "../files/paths.js";
import type { Parsed } from "../parse/index.js";

/** Makes a link of an `image` property that is only a path, so that it is found and judged as any link is. */
export function linkBareCover(parsed: Parsed, config: Pick<Config, "notes">): Parsed {
  const { note, document } = parsed;
  const [key, name] = note.header.properties?.find(([each]) => each.toLowerCase() === "image") ?? [];
  if (!name || hasScheme(name) || mediaKind(name) !== "img") return parsed;
  const content = contentOf(document);
  const aside = content.asides.find(([each]) => each === `property:${key}`);
  let isLink = false;
  eachElement(aside?.[1] ?? [], ({ properties }) => {
    isLink ||= properties.dataRef !== undefined || properties.href !== undefined;
  });
  if (!aside || isLink) return parsed;

  const paths = [...new Set([resolveFrom(dirname(note.file), name), join(config.notes, name)])];
  const reference: Reference = {
    file: note.file,
    line: note.line,
    column: 1,
    target: { by: "name", name, paths, route: name.startsWith("/") ? name : undefined },
    use: "link",
    written: name,
  };
  aside[1] = [h("a", { dataRef: String(document.references.length) }, name)];
  const linked = { ...document, content: JSON.stringify(content), references: [...document.references, reference] };
  return { note, document: linked, hash: hashOf(parsed.hash, reference) };
}
