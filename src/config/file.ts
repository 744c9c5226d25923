import { readFileSync } from "node:fs";
import { parse, TomlError } from "smol-toml";
import { decode } from "../files/decode.js";
import { causeOf, type Diagnostic, error, type Place } from "../problems.js";
import { checkSettings } from "./check.js";
import { type Doubt, doubtOf } from "./encoding.js";
import { type Checked, KEYS } from "./schema.js";

export interface ConfigFile {
  settings: Checked;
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
    return { settings: checkSettings(parse(text), KEYS, placeOf, problems), doubt, placeOf };
  } catch (thrown) {
    const where = thrown instanceof TomlError ? { file, line: thrown.line, column: thrown.column } : { file };
    problems.push(error("config", where, `cannot read the configuration: ${causeOf(thrown).split("\n")[0]}`));
    return { settings: {}, doubt, placeOf };
  }
}
