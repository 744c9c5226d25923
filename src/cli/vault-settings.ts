import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Config } from "../config/index.js";
import { portablePath } from "../files/paths.js";
import { readText } from "../files/read-text.js";
import { causeOf } from "../problems.js";
import { readPreamble } from "./preamble.js";
import { counted } from "./terminal.js";

/**
 * What `init` carries over: lines for publish.toml, and what to tell the author. The keys are dotted, since a table's
 * heading would take in each setting that is later added below it.
 */
interface Carried {
  toml: string;
  lines: string[];
}

const NOTHING: Carried = { toml: "", lines: [] };

/** The settings of an Obsidian vault that change how a page looks. */
export function vaultSettings({ notes, dialect }: Pick<Config, "notes" | "dialect">): Carried {
  if (!dialect.includes("obsidian")) return NOTHING;
  // The notes folder may be a part of the vault.
  const vault = [notes, dirname(notes)].find((folder) => existsSync(join(folder, ".obsidian"))) ?? notes;
  const parts = [lineBreaks, preamble].map((carry): Carried => {
    try {
      return carry(vault);
    } catch (thrown) {
      return { toml: "", lines: [`A setting of the vault is not carried over: ${causeOf(thrown)}`] };
    }
  });
  return { toml: parts.map(({ toml }) => toml).join(""), lines: parts.flatMap(({ lines }) => lines) };
}

function settingsIn(vault: string, name: string): Record<string, unknown> {
  const file = join(vault, ".obsidian", name);
  try {
    return (existsSync(file) && JSON.parse(readText(file) || "{}")) || {};
  } catch (thrown) {
    throw new Error(`${file} cannot be read: ${causeOf(thrown)}`);
  }
}

/** Obsidian breaks lines unless it is told not to. Quartz does not, so its folder needs a vault's settings to count. */
function lineBreaks(vault: string): Carried {
  const isOnlyQuartz = !existsSync(join(vault, ".obsidian")) && existsSync(join(dirname(vault), "quartz"));
  if (isOnlyQuartz || settingsIn(vault, "app.json").strictLineBreaks === true) return NOTHING;
  return {
    toml: "\n# Each line end is a line break, as in Obsidian.\nmarkdown.breaks = true\n",
    lines: ["Line ends break, as they do in Obsidian; markdown.breaks is set."],
  };
}

/** TeX reads best in single quotes, where a backslash needs no escape. */
const tomlText = (text: string) => (/['\p{Cc}]/u.test(text) ? JSON.stringify(text) : `'${text}'`);
const tomlKey = (key: string) => (/^\w+$/.test(key) ? key : tomlText(key));

/** The plugin Extended MathJax reads `preamble.sty`, or the file that its settings name. */
function preamble(vault: string): Carried {
  const { preamblePath } = settingsIn(vault, "plugins/obsidian-latex/data.json");
  const file = join(vault, typeof preamblePath === "string" && preamblePath ? preamblePath : "preamble.sty");
  if (!existsSync(file)) return NOTHING;
  const name = portablePath(vault, file);
  const { macros, unread } = readPreamble(readText(file));
  const lines = unread.map(({ line, cause }) => `${name}:${line} is not carried over: ${cause}.`);
  const settings = Object.entries(macros).map(([key, body]) => `math_macros.${tomlKey(key)} = ${tomlText(body)}\n`);
  const { length } = settings;
  if (!length) return { toml: "", lines };
  return {
    toml: `\n# From the vault's TeX preamble. A later change there has to be made here too.\n${settings.join("")}`,
    lines: [`Copied ${counted(length, "macro")} from ${name} into math_macros.`, ...lines],
  };
}
