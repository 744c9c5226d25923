import type { Config } from "./config/index.js";
import type { NoteDate } from "./syntax/dates.js";

/** What a note says about itself, in any format. */
export interface Header {
  id: string | undefined;
  /** Other identifiers that links may use, such as Denote's. */
  otherIds: string[];
  aliases: string[];
  date: NoteDate | undefined;
  /** Topics: the note's tags without the publishing ones. */
  tags: string[];
  description: string | undefined;
  /** The word that stands for the title in the address. */
  slug: string | undefined;
  permalink: string | undefined;
  layout: string | undefined;
  /** A page, unlike a note, has no date and is in no listing or feed. */
  type: "note" | "page";
  author: string | undefined;
  language: string | undefined;
  draft: boolean;
  /** It has a page, to which nothing of the site's own making leads. */
  unlisted?: boolean;
  /** The folder or topic whose page the note introduces. The site's introduction is the note at `/`. */
  introduces?: { folder: string } | { tag: string };
  /** The note's path on the tool's own site, which stands for its file's in an address. */
  path?: string;
  /** Its address, unless `permalink` is set here or in the configuration. */
  address?: string;
  /** Routes that should lead to the note. */
  redirectsFrom?: string[];
  /** The folder that the note is in, like `food/drink`, or `""` at the top. Set only where its name is public. */
  folder?: string;
  /** The outermost folder above the note, where the tool's own site had a page for it at `address`. */
  section?: { folder: string; address: string } | undefined;
  /** The keys that `properties` names, spelt as there. Each value is also the document's aside `property:KEY`. */
  properties?: [key: string, text: string][];
  /** The public keys of the front matter, with their lists and tables. Set only under `queries`. */
  data?: DataTable | undefined;
  /** The keys of the works that a literature note is about. `nodeId` is the ID of the heading that is, if one is. */
  sources?: { key: string; nodeId?: string }[];
  /** Set only if `properties` names `updated`. */
  updated?: NoteDate;
}

/** A link in a value. `name` serves only to find its target; a reader meets `words`. */
export interface DataLink {
  name: string;
  words: string;
  isLabelled: boolean;
  isEmbed: boolean;
}

export type DataTable = [key: string, value: Data][];
export type Data = { text: (string | DataLink)[] } | { list: Data[] } | { table: DataTable };

/** Tags that steer publishing or Emacs, and say nothing of a note's subject. */
const MACHINERY = /^(?:ATTACH|export|draft)$/;

export function topicsOf(tags: string[], { config }: { config: Pick<Config, "tags"> }): string[] {
  return [...new Set(tags)].filter((tag) => !config.tags.includes(tag) && !MACHINERY.test(tag));
}
