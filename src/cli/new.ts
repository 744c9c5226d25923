import { randomUUID } from "node:crypto";
import { join } from "node:path";
import type { Config } from "../config/index.js";
import { slugOf } from "../document/ids.js";
import { error, Failure } from "../problems.js";
import { create } from "./create.js";
import { type Outcome, shortPath } from "./terminal.js";

/** Starts a note as Org-roam would, as a draft, and prints its path. */
export function newCommand(config: Config, words: string[]): Outcome {
  const title = words
    .join(" ")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  if (!title) throw new Failure(error("usage", null, 'a note needs a title: publish new "Brewing Green Tea"'));

  // Swedish writes dates as ISO 8601 does.
  const now = new Date().toLocaleString("sv", { timeZone: config.timezone });
  const weekday = new Date().toLocaleString("en", { timeZone: config.timezone, weekday: "short" });
  const text = `:PROPERTIES:
:ID:       ${randomUUID()}
:END:
#+title: ${title}
#+filetags: :${[...config.tags.slice(0, 1), "draft"].join(":")}:
#+date: [${now.slice(0, 10)} ${weekday} ${now.slice(11, 16)}]

`;
  const stem = `${now.replace(/\D/g, "")}-${[...slugOf(title)].slice(0, 50).join("").replaceAll("-", "_") || "note"}`;
  for (let count = 1; ; count++) {
    const path = join(config.notes, `${stem}${count > 1 ? `_${count}` : ""}.org`);
    if (create(path, text)) return { report: { pages: [], assets: [], diagnostics: [] }, text: shortPath(path) };
  }
}
