import { readFileSync } from "node:fs";
import { parse, TomlError } from "smol-toml";
import { decode } from "../files/decode.js";
import { causeOf, type Diagnostic, error, type Place } from "../problems.js";
import { checkSettings } from "./check.js";
import { type Doubt, doubtOf } from "./encoding.js";
import { describeLookalike } from "./lookalikes.js";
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
    const mistake = thrown instanceof TomlError ? mistakeOf(thrown, lines) : { cause: causeOf(thrown) };
    const { cause, ...place } = mistake;
    problems.push(error("config", { file, ...place }, `cannot read the configuration: ${cause}`));
    return { settings: {}, isSound: false, doubt, placeOf };
  }
}

function mistakeOf({ line, column, message }: TomlError, lines: string[]) {
  const written = lines[line - 1] ?? "";
  // A string that is closed by the wrong mark runs on past the end of its line.
  const at = Math.min(column, written.length);
  const [character = ""] = written.slice(at - 1);
  const lookalike = describeLookalike(character);
  if (lookalike) return { line, column: at, cause: `here is ${lookalike}` };
  const mend = /"[^"]*\\/.test(written) ? ". Put text with a \\ in 'single quotes'" : "";
  return { line, column, cause: message.split("\n")[0] + mend };
}
