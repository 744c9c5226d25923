import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { portablePath } from "../../files/paths.js";
import { causeOf, warning } from "../../problems.js";
import { readText } from "../access.js";
import type { NoteFile, NotesContext, Placing } from "../note.js";
import type { FolderSettings } from "./dialect.js";
import { DIALECTS } from "./index.js";

type Rule = (file: string) => Placing | undefined;

/** The notes that another tool leaves out, by its convention or its settings. */
export async function placingsOf(files: NoteFile[], { access, problems }: Pick<NotesContext, "access" | "problems">) {
  const known = new Map<string, Promise<Rule[]>>();

  /** The notes folder may be only a part of the tool's, so the folders above it count as well. */
  async function rulesIn(folder: string): Promise<Rule[]> {
    const rules = dirname(folder) === folder ? [] : [...(await rulesOf(dirname(folder)))];
    for (const { name, settings = [] } of DIALECTS)
      for (const each of settings)
        if (existsSync(join(folder, each.file))) rules.push(await ruleOf(folder, each, name));
    return rules;
  }

  function rulesOf(folder: string): Promise<Rule[]> {
    if (!known.has(folder)) known.set(folder, rulesIn(folder));
    return known.get(folder) as Promise<Rule[]>;
  }

  async function ruleOf(folder: string, { file, read, yieldsToTag = false }: FolderSettings, tool: string) {
    const path = join(folder, file);
    access.consulted.add(path);
    try {
      const covers = await read(readText(path));
      const placing = { why: `${tool} leaves it out, by ${file}`, yieldsToTag };
      return (note: string) => (covers(portablePath(folder, note)) ? placing : undefined);
    } catch (thrown) {
      const which = yieldsToTag ? "only the publishing tag publishes a note" : "no note is published";
      const message = `this file may hide notes and cannot be read, so ${which} in its folder: ${causeOf(thrown)}`;
      problems.push(warning("settings", { file: path }, message));
      return () => ({ why: `${file} cannot be read`, yieldsToTag });
    }
  }

  const placings = new Map<string, Placing>();
  for (const { file, source } of files) {
    const found = (await rulesOf(dirname(file))).flatMap((rule) => rule(file) ?? []);
    const placing = found.find(({ yieldsToTag }) => !yieldsToTag) ?? found[0] ?? byConvention(source);
    if (placing) placings.set(file, placing);
  }
  return placings;
}

function byConvention(source: string): Placing | undefined {
  for (const folder of source.toLowerCase().split("/").slice(0, -1)) {
    const tool = DIALECTS.find(({ ignoredFolders }) => ignoredFolders?.includes(folder));
    if (tool) return { why: `${tool.name} ignores a folder named ${folder}`, yieldsToTag: true };
  }
  return undefined;
}
