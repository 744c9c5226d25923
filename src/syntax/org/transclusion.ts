import { resolveFrom } from "../../files/paths.js";
import { lineRange } from "../excerpt.js";
import type { NodeOf } from "../tree.js";
import { plainWords } from "../words.js";
import type { Include } from "./include.js";

/** org-transclusion's `#+transclude: [[link]] :option value`. An option with no value has an empty one. */
export interface Transclusion {
  link: NodeOf<"link"> | undefined;
  options: Map<string, string>;
}

export function readTransclusion({ children = [] }: NodeOf<"keyword">): Transclusion {
  const [first, ...rest] = children;
  const matches = plainWords(rest).matchAll(/(?<!\S):([-\w]+)(?: "([^"]*)"| ([^\s:]\S*))?/g);
  const options = new Map([...matches].map(([, name = "", quoted, bare]) => [name, quoted ?? bare ?? ""]));
  return { link: first?.type === "link" ? first : undefined, options };
}

/** Whether it asks for lines of a file, and not for a note or a part of one. */
export const asksForLines = ({ options }: Transclusion) =>
  ["lines", "src", "end", "thing-at-point", "thingatpt", "noweb-chunk"].some((name) => options.has(name));

/** The `#+include` that has the same text, if there is one. */
export function asInclude({ link, options }: Transclusion, folder: string): Include | undefined {
  const [, path, search] = /^(?:file:|(?=\.{0,2}\/|~\/))(.+?)(?:::(.*))?$/s.exec(link?.url ?? "") ?? [];
  const range = options.get("lines");
  const lines = range === undefined ? undefined : lineRange(range, true);
  const needsEmacs = ["thing-at-point", "thingatpt", "noweb-chunk"].some((name) => options.has(name));
  if (!path || needsEmacs || (range !== undefined && !lines)) return undefined;

  const language = options.get("src");
  const isOrg = /\.org$/i.test(path);
  if (isOrg && options.has("end")) return undefined;
  const line = `${language} ${options.get("rest") ?? ""}`;
  const source = { name: "src", params: line.replace(/\s:\w.*/s, "").trim(), line };
  return {
    path: resolveFrom(folder, path),
    search: isOrg ? search : undefined,
    between: isOrg ? undefined : { from: search, until: options.get("end") },
    block: language ? source : isOrg ? undefined : { name: "example", params: "", line: "" },
    lines,
    minLevel: Number(options.get("level")) || undefined,
    onlyContents: options.has("only-contents"),
  };
}
