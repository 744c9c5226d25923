import type { ElementContent } from "hast";
import type { Cache } from "../cache/store.js";
import { contentOf, type Document } from "../document/document.js";
import { eachElement, mapElements, textOf } from "../document/tree.js";
import { hashBytes } from "../files/hash.js";
import type { Parsed } from "../parse/index.js";

/** Two stubs may say less than this alike by chance. It is in bytes of letters and digits: about eight words. */
const ENOUGH = 40;
/** So much tells a note from others, whatever it links to. */
const PLENTY = 200;

/**
 * One hash of all of a note's words, less its title, or nothing if it says too little to be known by them. No part of
 * the text has a hash of its own, so no part can be guessed on its own.
 */
export function fingerprintOf({ document, hash }: Parsed, cache?: Cache): string | undefined {
  const key = hashBytes(`fingerprint ${hash}`);
  let fingerprint = cache?.get<string>(key);
  if (fingerprint === undefined) {
    const letters = tellingLetters(document);
    fingerprint = Buffer.byteLength(letters) < ENOUGH ? "" : hashBytes(letters).slice(0, 16);
    cache?.set(key, fingerprint);
  }
  return fingerprint || undefined;
}

function tellingLetters(document: Document): string {
  const { body, asides } = contentOf(document);
  const footnotes = asides.flatMap(([key, nodes]) => (key.startsWith("footnote:") ? nodes : []));
  const names: string[] = [];
  // An editor rewrites the names in links when it renames the notes that they lead to.
  const prose = mapElements([...body, ...footnotes], ({ properties, children }) => {
    const reference = document.references[Number(properties.dataRef)];
    if (!reference) return undefined;
    const isOnlyName = reference.untitled || lettersOf(reference.written).includes(lettersOf(textOf(children)));
    if (!isOnlyName) return undefined;
    names.push(reference.written.replace(/^.*\//, ""));
    return [];
  });
  const letters = lettersOf(textOf(prose) + urlsIn(prose).join(""));
  return Buffer.byteLength(letters) >= PLENTY ? letters : letters + lettersOf(names.join(""));
}

function urlsIn(nodes: ElementContent[]): string[] {
  const urls: string[] = [];
  eachElement(nodes, ({ properties: { href, src } }) => {
    const url = String(href ?? src ?? "");
    if (/^https?:/.test(url)) urls.push(url);
  });
  return urls;
}

const lettersOf = (text: string) => text.normalize("NFC").replace(/[^\p{L}\p{N}\p{M}]+/gu, "");
