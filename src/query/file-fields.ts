import type { NoteFacts } from "./facts.js";
import { checkFileField } from "./refusal.js";
import type { Fields, Value } from "./values.js";
import type { Vault } from "./vault.js";

export type FileTable = Map<string, (note: NoteFacts) => Value>;

/** The object `file`: a language's own fields, each made once, and those that both languages have. */
export function fileFields(note: NoteFacts, table: FileTable, vault: Vault): Fields {
  const made = new Map<string, Value | undefined>();
  return {
    type: "object",
    note,
    keys: () => ["name", "path", "folder", "ext", ...table.keys()],
    get(key) {
      if (key === "name") return note.name;
      if (key === "path") return vault.path(note);
      if (key === "folder") return vault.folder(note);
      if (key === "ext") return vault.extension(note);
      checkFileField(key);
      if (!made.has(key)) made.set(key, table.get(key)?.(note));
      return made.get(key);
    },
  };
}
