import type { Cache } from "../cache/store.js";
import type { Parsed } from "../parse/index.js";
import { fingerprintOf } from "./fingerprint.js";
import type { History } from "./history.js";

/** The fingerprint of each of `notes` whose text no other of them has. */
export function ownFingerprints<Note extends Parsed>(notes: Note[], cache?: Cache): Map<Note, string> {
  return unshared(notes.map((note) => [note, fingerprintOf(note, cache)]));
}

/**
 * For each note whose text was another key's at the last build, and is in no other public note, that key.
 * It is not asked whether the old file is still there: if it is, it is private, and the site must not depend on it.
 */
export function formerKeys<Note extends Parsed>(notes: Note[], history: History, cache?: Cache): Map<Note, string> {
  const recorded = unshared([...history].map(([key, { fingerprint }]) => [key, fingerprint]));
  const keys = new Map([...recorded].map(([key, fingerprint]) => [fingerprint, key]));
  const former = new Map<Note, string>();
  for (const [note, fingerprint] of ownFingerprints(notes, cache)) {
    const key = keys.get(fingerprint);
    if (key) former.set(note, key);
  }
  return former;
}

function unshared<Owner>(pairs: [Owner, string | undefined][]): Map<Owner, string> {
  const counts = new Map<string, number>();
  for (const [, fingerprint] of pairs) if (fingerprint) counts.set(fingerprint, (counts.get(fingerprint) ?? 0) + 1);
  return new Map(pairs.filter((pair): pair is [Owner, string] => counts.get(pair[1] ?? "") === 1));
}
