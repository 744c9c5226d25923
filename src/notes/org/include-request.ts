import { resolveFrom } from "../../files/paths.js";
import { lineRange } from "../excerpt.js";

/** What an `#+include` line asks for. */
export interface Request {
  path: string;
  /** A heading, a name or a region. */
  search: string | undefined;
  /** `src lisp`, `example` or `export html`; absent where the file is to be read as Org. */
  block: string | undefined;
  inRange: ((line: number) => boolean) | undefined;
  minLevel: number | undefined;
  onlyContents: boolean;
}

/** The request, or why there is none. */
export function parseRequest(written: string, folder: string): Request | string {
  const [, quoted, bare, tail = ""] = /^(?:"([^"]+)"|(\S+))(.*)/s.exec(written) ?? [];
  const [path, search] = (quoted ?? bare ?? "").split(/::(.*)/s);
  if (!path) return "it names no file";
  if (/^https?:/.test(path)) return "a build never uses the network";
  const argument = (name: string) =>
    new RegExp(`\\s:${name}\\s+(?:"([^"]*)"|(\\S+))`)
      .exec(tail)
      ?.slice(1)
      .find((value) => value !== undefined);
  const lines = argument("lines");
  const inRange = lines === undefined ? undefined : lineRange(lines, false);
  if (lines !== undefined && !inRange) return `:lines "${lines}" is not a range like "5-10"`;
  return {
    path: resolveFrom(folder, path.replace(/^file:/, "")),
    search: search?.trim() || argument("region") || undefined,
    block: tail.replace(/\s:\w.*/s, "").trim() || undefined,
    inRange,
    minLevel: Number(argument("minlevel")) || undefined,
    onlyContents: (argument("only-contents") ?? "nil") !== "nil",
  };
}

/** Whether the file's lines are Org: in no block, or in one such as `quote` that holds Org. */
export const readsAsOrg = ({ block }: Request) => !/^(?:src|example|export|verse)\b/i.test(block ?? "");
