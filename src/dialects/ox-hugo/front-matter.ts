import type { KeyedField } from "../../syntax/fields.js";
import { CUSTOM_PAIR } from "./posts.js";

/** A key of YAML or TOML, at any depth, and the start of its value. */
const PAIR = /(?:^[ \t-]*|[{,.][ \t]*)["']?(\w[\w-]*)["']?[ \t]*[:=][ \t]*(?=(\[.{0,2000}|[^\s,{}]{0,200}))/g;
const INNER_PAIR = /\(([\w-]+)\s+\.\s+("?\w+)/g;

/** Nesting is not read, so a key counts wherever it stands. */
const pair = (key: string, value: string, line: number | undefined): KeyedField => ({
  key: key.toLowerCase().replace(/^(?:render|list)$/, "build.$&"),
  value: value.replace(/["']/g, "").trim(),
  line,
});

/** The front matter that ox-hugo would write for one keyword, property or `:front_matter_extra` block. */
export function frontMatterOf({ key, value, line }: KeyedField): KeyedField[] {
  if (key === "front_matter_extra") return pairsOfBlock(value, line ?? 1);
  const name = /^hugo_(\w+)\+?$/.exec(key)?.[1];
  if (name === "categories") return /(?<![^\s"])private(?![^\s"])/.test(value) ? [pair("tags", "private", line)] : [];
  if (name !== "custom_front_matter") return name ? [{ key: name, value, line }] : [];
  return [...value.matchAll(CUSTOM_PAIR), ...value.matchAll(INNER_PAIR)].map(([, key = "", value = ""]) =>
    pair(key, value.replace(/[()]/g, " "), line),
  );
}

function pairsOfBlock(text: string, first: number): KeyedField[] {
  let list: string | undefined;
  return text.split("\n").flatMap((written, at) => {
    const pairs = [...written.matchAll(PAIR)].map(([, key = "", value = ""]) => pair(key, value, first + at));
    const last = pairs.at(-1);
    if (!last) return list ? pair(list, written, first + at) : [];
    list = /^(?:\[[^\]]*)?$/.test(last.value) ? last.key : undefined;
    return pairs;
  });
}
