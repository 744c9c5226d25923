import { readFileSync } from "node:fs";
import { parse, TomlError } from "smol-toml";
import { decode } from "../files/decode.js";
import { causeOf, type Diagnostic, error, type Place } from "../problems.js";
import { checkSettings } from "./check.js";
import { type Doubt, doubtOf } from "./encoding.js";
import { type Checked, KEYS } from "./schema.js";

export interface ConfigFile {
  settings: Checked;
  /** Whether all of it could be read, and was right. */
  isSound: boolean;
  doubt: Doubt | undefined;
  placeOf(key: string): Partial<Place>;
}

export function readConfigFile(file: string, problems: Diagnostic[]): ConfigFile {
  let lines: string[] = [];
  let doubt: Doubt | undefined;
  const placeOf = (key: string) => {
    const at = lines.findIndex((line) => /^[\s["']*([^\s"'=.\]]+)/.exec(line)?.[1] === key);
    return { file, line: Math.max(at, 0) + 1 };
  };
  try {
    const bytes = readFileSync(file);
    doubt = doubtOf(bytes);
    const text = decode(bytes);
    lines = text.split("\n");
    const before = problems.length;
    const settings = checkSettings(parse(text), KEYS, placeOf, problems);
    return { settings, isSound: problems.length === before, doubt, placeOf };
  } catch (thrown) {
    const where = thrown instanceof TomlError ? { file, line: thrown.line, column: thrown.column } : { file };
    const mend = /"[^"]*\\/.test(lines[(where.line ?? 0) - 1] ?? "") ? ". Put text with a \\ in 'single quotes'" : "";
    problems.push(error("config", where, `cannot read the configuration: ${causeOf(thrown).split("\n")[0]}${mend}`));
    return { settings: {}, isSound: false, doubt, placeOf };
  }
}
