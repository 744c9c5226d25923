import { decode } from "../files/decode.js";
import { readStart } from "../files/read-start.js";
import { findSecrets, opensAsKey } from "../privacy/secrets.js";

const LOOKED_AT = 8 * 2 ** 20;

/** The first bytes, in hexadecimal, of the files of keys that are not text. */
const KEY_FILES: [what: string, start: RegExp][] = [
  // DER: a sequence, its version, and then a modulus, an algorithm or a curve's key.
  ["a private key", /^30(?:82....|81..|[0-7].)0201(?:0002|0030|0104)/],
  // PKCS #12, Java's two, and KeePass.
  ["a store of keys", /^(?:30(?:82....|80)02010330|feedfeed|cececece|03d9a29a)/],
];

/** The kind of key or token that a file holds, if it holds one. */
export function secretIn(path: string): string | undefined {
  const start = readStart(path, 512);
  const keyFile = KEY_FILES.find(([, pattern]) => pattern.test(start.toString("hex")));
  if (keyFile) return keyFile[0];
  const opening = decode(start);
  if (opening.includes("\0")) return undefined;
  if (opensAsKey(opening)) return "a private key";
  return findSecrets([{ file: path, line: 1, text: decode(readStart(path, LOOKED_AT)) }])[0]?.what;
}
