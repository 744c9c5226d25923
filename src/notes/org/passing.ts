import type { Keyword } from "../../syntax/org/outline.js";
import type { OrgSyntax } from "../../syntax/org/syntax.js";
import type { Passing } from "../expand.js";
import type { PublicText } from "../note.js";
import type { Part } from "./part.js";

/** What the passes of one page of Org share. */
export interface OrgPassing extends Passing {
  part: Part;
  syntax: OrgSyntax;
  /** The keywords that may lend text to the page. Each include adds its own. */
  keywords: Keyword[];
  /** The lines of its file that show nothing themselves, and whose definitions the page uses. */
  lentLines: Set<number>;
  preamble?: PublicText["preamble"];
}

export function lend(lines: number[], { lentLines }: OrgPassing): void {
  for (const line of lines) lentLines.add(line);
}

/** The names and templates of the keywords that define something, such as `#+macro` and `#+link`. */
export function definitionsIn(keywords: Keyword[], kind: string): [name: string, template: string][] {
  return keywords
    .filter(({ name }) => name === kind)
    .map(({ value }) => {
      const [, name = "", template = ""] = /^(\S*)\s*(.*)/s.exec(value) ?? [];
      return [name, template];
    });
}
