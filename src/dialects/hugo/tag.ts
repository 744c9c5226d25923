/** One tag of a shortcode. */
export interface Tag {
  name: string;
  role: "opens" | "closes" | "alone";
  /** By name, or else by position from 0. */
  args: Record<string, string>;
}

/** The source of a pattern for one tag. */
export const TAG = String.raw`\{\{[<%](?:(?!\{\{[<%])[\s\S]){0,10000}?[>%]\}\}`;

const PARTS = /^\{\{[<%]\s*(\/?)\s*([\p{L}\p{N}_][\p{L}\p{N}_./-]*?)(?=\s|\/?[>%]\}\}$)(.*?)(\/\s*)?[>%]\}\}$/su;
const ARGUMENT = /(?:([\w-]+)\s*=\s*)?(?:"((?:[^"\\]|\\.)*)"|`([^`]*)`|(\S+))/gs;

export function readTag(written: string): Tag | undefined {
  const [, closes, name, rest = "", closesItself] = PARTS.exec(written) ?? [];
  if (!name) return undefined;
  const args: Tag["args"] = Object.create(null);
  let position = 0;
  for (const [, key, quoted, raw, bare] of rest.matchAll(ARGUMENT))
    args[key ?? position++] = quoted?.replaceAll('\\"', '"') ?? raw ?? bare ?? "";
  return { name, role: closes ? "closes" : closesItself ? "alone" : "opens", args };
}

const ESCAPED = /(\{\{[<%])\/\*((?:(?!\{\{[<%]\/\*)[\s\S])*?)\*\/([>%]\}\})/g;

/** Hugo shows a tag that has a C comment's marks inside it as the tag itself, in code too. */
export const unescaped = (text: string) => text.replace(ESCAPED, "$1$2$3");
