import { hashOf } from "../files/hash.js";
import { fileOf } from "../links/routes.js";
import type { RenderedNote } from "../render/index.js";

interface Seen {
  key: string;
  file: string;
  line: number;
  /** The same for as long as the preview runs, whatever becomes of the note's address. */
  name: string;
}

/** Remembers which note was at each address, so that an open page can follow its note, or say what became of it. */
export class Whereabouts {
  readonly #seen = new Map<string, Seen>();
  #notes: RenderedNote[] = [];

  learn(notes: RenderedNote[]): void {
    if (notes === this.#notes) return;
    const names = new Map([...this.#seen.values()].flatMap((seen) => signsOf(seen).map((sign) => [sign, seen.name])));
    this.#notes = notes;
    for (const entry of notes) {
      const seen = seenOf(entry);
      const name = signsOf(seen).map((sign) => names.get(sign));
      this.#seen.set(fileOf(entry.route), { ...seen, name: name.find(Boolean) ?? hashOf(seen) });
    }
  }

  /** The note whose page was last at `path`, and its route if that is now another. With `isGone` it has none. */
  at(path: string) {
    const seen = this.#seen.get(path);
    if (!seen) return undefined;
    const now = this.#notes.find(({ route }) => this.#seen.get(fileOf(route))?.name === seen.name);
    const movedTo = now && fileOf(now.route) !== path ? now.route : undefined;
    return { name: seen.name, file: seen.file, movedTo, isGone: !now };
  }
}

const seenOf = ({ key, note }: RenderedNote) => ({ key, file: note.file, line: note.partial ? note.line : 0 });

/** A note is the same one if it has the same ID, or starts at the same place. */
const signsOf = ({ key, file, line }: Omit<Seen, "name">) => [key, `${line} ${file}`];
