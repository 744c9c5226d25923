import type { ElementContent } from "hast";
import type { Asset } from "../assets/asset.js";
import type { Anchor, Document } from "../document/document.js";
import type { Ids } from "../document/ids.js";
import type { Diagnostic, Place } from "../problems.js";
import type { BodyInput, NoteTarget } from "./input.js";
import type { Mentioning } from "./mentions.js";

/** What is gathered while one page's references are filled in. */
export interface Assembly {
  input: BodyInput;
  ids: Ids;
  /** The footnotes and cited works that are referred to, and the part that each is from. */
  asides: Map<string, { nodes: ElementContent[]; part: Part }>;
  assets: Asset[];
  /** The links to pages, and the embeds of them, in the page's own text. */
  mentioning: Mentioning[];
  problems: Diagnostic[];
  spend(size: number, where: Place): void;
  embedCount: number;
  /** The level of the page's own last heading. */
  level: number;
  /** The headings with an ID, by their ids on the page. */
  nodes: Map<string, Anchor>;
  /** Those of them that the text which is being filled stands under, outermost first. */
  openNodes: { level: number; text: string }[];
}

/** One document's share of a page: the page's own text, or one embed. */
export interface Part {
  /** Its place among the page's sources. */
  source: number;
  document: Document;
  asides: Map<string, ElementContent[]>;
  /** Keeps the footnotes of different parts apart. */
  prefix: string;
  /** For an embed: the ids that its elements have on the page, by those that they have in their own document. */
  ids: Map<string, string> | undefined;
  /** The page, and the embeds that led here. */
  chain: Pick<NoteTarget, "source" | "id">[];
}
