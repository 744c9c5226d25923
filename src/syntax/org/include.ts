import { resolveFrom } from "../../files/paths.js";
import { type LineRange, lineRange } from "../excerpt.js";
import { NAME_KEYWORD } from "./keywords.js";
import type { Section } from "./outline.js";

/** What an `#+include` line asks for. */
export interface Include {
  path: string;
  /** A heading, a name or a region. */
  search: string | undefined;
  /** In a file that is no note: words of the first line that is wanted, and of the one after the last. */
  between?: { from: string | undefined; until: string | undefined } | undefined;
  /** As in `src lisp -n :exports code`; absent where the file is to be read as Org. `line` has the header arguments too. */
  block: { name: string; params: string; line: string } | undefined;
  lines: LineRange | undefined;
  minLevel: number | undefined;
  onlyContents: boolean;
}

/** What is asked for, or why that cannot be told. */
export function parseInclude(written: string, folder: string): Include | string {
  const [, quoted, bare, tail = ""] = /^(?:"([^"]+)"|(\S+))(.*)/s.exec(written) ?? [];
  const [path, search] = (quoted ?? bare ?? "").split(/::(.*)/s);
  if (!path) return "it names no file";
  if (/^https?:/.test(path)) return "a build never uses the network";
  const argument = (name: string) =>
    new RegExp(`\\s:${name}\\s+(?:"([^"]*)"|(\\S+))`)
      .exec(tail)
      ?.slice(1)
      .find((value) => value !== undefined);
  const range = argument("lines");
  const lines = range === undefined ? undefined : lineRange(range, false);
  if (range !== undefined && !lines) return `:lines "${range}" is not a range like "5-10"`;
  const [, name, line = ""] = /^\s*([^\s:]\S*)\s*(.*)/s.exec(tail) ?? [];
  return {
    path: resolveFrom(folder, path.replace(/^file:/, "")),
    search: search?.trim() || argument("region") || undefined,
    block: name ? { name: name.toLowerCase(), params: line.replace(/(?:^|\s):\w.*/s, "").trim(), line } : undefined,
    lines,
    minLevel: Number(argument("minlevel")) || undefined,
    onlyContents: (argument("only-contents") ?? "nil") !== "nil",
  };
}

/** Whether the file's lines are Org: in no block, or in one such as `quote` that holds Org. */
export const readsAsOrg = ({ block }: Include) => !/^(?:src|example|export|verse)$/.test(block?.name ?? "");

/** Whether a search such as `*Title` or `#custom-id` names this section's heading. */
export function isSought({ heading, properties }: Section, search: string): boolean {
  if (search.startsWith("#")) return !!heading && properties.get("custom_id")?.value === search.slice(1);
  return heading?.title.replace(/\s*\[\d*(?:%|\/\d*)\]/g, "") === search.replace(/^\*\s*/, "");
}

export const holdsName = ({ pieces }: Section, wanted: string) =>
  pieces.some(({ kind, name, value }) => kind === "keyword" && NAME_KEYWORD.test(name) && value === wanted);
