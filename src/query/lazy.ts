import type { NoteFacts } from "./facts.js";
import type { Fields } from "./values.js";

export function once<T extends object>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

export function oncePerNote(make: (note: NoteFacts) => Fields): (note: NoteFacts) => Fields {
  const made = new Map<NoteFacts, Fields>();
  return (note) => {
    let fields = made.get(note);
    if (!fields) {
      fields = make(note);
      made.set(note, fields);
    }
    return fields;
  };
}
