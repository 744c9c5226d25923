import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../config/index.js";
import { slugOf } from "../document/ids.js";
import { noteFiles } from "../notes/census.js";
import type { NoteFile } from "../notes/note.js";
import { error, Failure } from "../problems.js";
import { denoteId } from "../syntax/filename.js";
import { create } from "./create.js";
import { denoteNote } from "./new-denote.js";
import { orgTimestamp, type Start, shortened } from "./new-start.js";
import { type Outcome, shortPath } from "./terminal.js";

/** Starts a draft, in the format and manner of most of the notes, and prints its path. */
export function newCommand(config: Config, words: string[]): Outcome {
  const title = words
    .join(" ")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  if (!title) throw new Failure(error("usage", null, 'a note needs a title: publish new "Brewing Green Tea"'));

  // Swedish writes dates as ISO 8601 does.
  const now = new Date().toLocaleString("sv", { timeZone: config.timezone });
  const start = { title, now, tags: [...config.tags.slice(0, 1), "draft"] };
  const notes = noteFiles(config);
  const isMarkdown = isMostlyMarkdown(notes, config);
  const isDenote = 2 * notes.filter(({ source }) => denoteId(source)).length > notes.length;
  const plainNote = isMarkdown ? markdownNote : orgNote;
  const { stem, extension, text } = isDenote ? denoteNote(start, { isMarkdown, notes }, config) : plainNote(start);
  const pages = join(config.notes, "pages");
  const folder = config.dialect.includes("logseq") && existsSync(pages) ? pages : config.notes;
  const pathOf = (count: number) => join(folder, `${stem}${count > 1 ? `_${count}` : ""}${extension}`);
  let count = 1;
  while (!create(pathOf(count), text)) count++;

  const nameToo = isDenote ? " from its header and its name" : "";
  const tagToo = config.all || config.tags.length ? "" : ", and give it your publishing tag";
  return {
    report: { pages: [], assets: [], diagnostics: [] },
    text: shortPath(pathOf(count)),
    isAnswer: true,
    hint: `It is a draft, which publish serve --drafts shows. To publish it, remove its tag "draft"${nameToo}${tagToo}.`,
  };
}

function isMostlyMarkdown(notes: NoteFile[], config: Config): boolean {
  const lead = notes.length - 2 * notes.filter(({ source }) => /\.org$/i.test(source)).length;
  const isVault = config.dialect.includes("obsidian") || existsSync(join(config.notes, ".obsidian"));
  return lead ? lead > 0 : isVault;
}

/** As Org-roam would start it. */
function orgNote({ title, tags, now }: Start) {
  const text = `:PROPERTIES:
:ID:       ${randomUUID()}
:END:
#+title: ${title}
#+filetags: :${tags.join(":")}:
#+date: ${orgTimestamp(now)}

`;
  const slug = shortened(slugOf(title)).replaceAll("-", "_");
  return { stem: `${now.replace(/\D/g, "")}-${slug || "note"}`, extension: ".org", text };
}

/** Named by its title, so that `[[Title]]` finds it, less what a file's name or a wikilink cannot hold. */
function markdownNote({ title, tags, now }: Start) {
  const quoted = (word: string) => (/^[a-z][\w/-]*$/i.test(word) ? word : JSON.stringify(word));
  const text = `---
id: ${randomUUID()}
title: ${JSON.stringify(title)}
tags: [${tags.map(quoted).join(", ")}]
date: ${now.replace(" ", "T")}
---

`;
  const name = shortened(title.replace(/[\\/:*?"<>|#^[\]~ ]+/g, " ")).replace(/^[. ]+|[. ]+$/g, "");
  // Windows keeps these names for devices.
  const isUnfit = /^(?:con|prn|aux|nul|(?:com|lpt)\d)?(?:\.|$)/i.test(name);
  return { stem: isUnfit ? `Note ${name}`.trim() : name, extension: ".md", text };
}
