import type { Element, ElementContent } from "hast";
import type { Asset } from "../assets/asset.js";
import type { Document } from "../document/document.js";
import type { Ids } from "../document/ids.js";
import type { Diagnostic, Place } from "../problems.js";
import type { BodyInput, NoteTarget } from "./input.js";

/** What is gathered while one page's references are filled in. */
export interface Assembly {
  input: BodyInput;
  ids: Ids;
  /** The footnotes and cited works that are referred to, and the part that each is from. */
  asides: Map<string, { nodes: ElementContent[]; part: Part }>;
  assets: Asset[];
  /** The links to other pages in each block of the page's own text. */
  linking: [block: Element, routes: Map<Element, string>][];
  /** The routes of the pages that it embeds, and what holds each one's text. */
  embedded: [route: string, frame: Element | undefined][];
  problems: Diagnostic[];
  spend(size: number, where: Place): void;
  embedCount: number;
  /** The level of the page's own last heading. */
  level: number;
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
