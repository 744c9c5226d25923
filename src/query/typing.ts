import { LIMITS } from "../limits.js";
import { objectOf, type Value } from "./values.js";

/** Types what YAML or TOML gave. What a text means is the language's to say. */
export function typeData(data: unknown, typeText: (text: string) => Value, depth = 0): Value {
  if (typeof data === "string") return typeText(data);
  if (typeof data === "number" || typeof data === "boolean") return data;
  if (typeof data !== "object" || data === null || depth > LIMITS.nesting) return null;
  if (data instanceof Date) return Number.isNaN(data.getTime()) ? null : typeText(data.toISOString());
  const inner = (each: unknown) => typeData(each, typeText, depth + 1);
  if (Array.isArray(data)) return data.map(inner);
  return objectOf(Object.entries(data).map(([key, each]) => [key, inner(each)]));
}

export const WIKILINK = /^(!?)\[\[([^[\]]*)\]\]$/;
