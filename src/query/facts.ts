/** All that a query can see. The caller gives listed public notes alone, and only their pruned text. */
export interface World {
  notes: NoteFacts[];
  /** Whether the setting `properties` names this key. Any other property is passed over, even if a note brings it. */
  isPublic(key: string): boolean;
  /** Milliseconds since 1970. Without it, a query that asks for the date is refused. */
  now?: number | undefined;
  /** The id of the note that a link's target means. By default, the note of that path, name, title or alias. */
  resolve?: ((target: string, from: string) => string | undefined) | undefined;
}

export interface NoteFacts {
  /** Results name the note by it. No query can read it. */
  id: string;
  /** `file.name`, with no folder and no extension. */
  name: string;
  title: string;
  aliases: string[];
  /** Without `#`. */
  tags: string[];
  /** ISO 8601. */
  date?: string | undefined;
  /** From the notes folder, with `/` and the extension. Given only where folders are public. */
  path?: string | undefined;
  /** As YAML gives them. Each language types them in its own way. */
  properties: Record<string, unknown>;
  /** The inline fields outside list items. */
  fields: InlineField[];
  /** List items and tasks, in the order of the text. */
  items: ItemFacts[];
  links: LinkFacts[];
}

export interface InlineField {
  key: string;
  value: string;
}

export interface LinkFacts {
  /** As written, without its heading. */
  target: string;
  /** The id of the public note that it leads to, if any. */
  note?: string | undefined;
  embed?: boolean | undefined;
}

export interface ItemFacts {
  /** Without its bullet, checkbox and children. */
  text: string;
  /** The character in the checkbox. An item with none is no task. */
  status?: string | undefined;
  /** The place of its parent among the note's items, which is before its own. */
  parent?: number | undefined;
  /** The heading that it stands under. */
  section?: string | undefined;
  blockId?: string | undefined;
  tags: string[];
  fields: InlineField[];
  links: LinkFacts[];
}
