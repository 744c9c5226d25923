import { Assets } from "./assets/index.js";
import type { Cache } from "./cache/store.js";
import type { Threads } from "./cache/threads.js";
import type { Config } from "./config/index.js";
import { addressPages } from "./links/addresses.js";
import { linkBareCover } from "./links/bare-cover.js";
import { namedCanvases } from "./links/canvases.js";
import { answerQueries } from "./links/queries/index.js";
import { resolveAll } from "./links/resolve.js";
import { type Selection, selectNotes } from "./notes/index.js";
import { aheadParser, parseAllowed, parseNotes } from "./parse/index.js";
import type { Diagnostic } from "./problems.js";
import { renderNotes } from "./render/index.js";
import { siteFiles } from "./site/index.js";
import { readSiteFolder, type SiteFolder } from "./theme/index.js";

/** Hears that `step` starts, with so many things to do, and returns what to call after each. */
export type Progress = (step: string, total: number) => () => void;

/** What the stages of one build share. Each takes only the part that it names; run/ makes it. */
export interface BuildContext {
  config: Config;
  cache: Cache;
  problems: Diagnostic[];
  progress?: Progress;
  /** Whether to say why each note was passed over. */
  thorough?: boolean;
  threads?: Threads;
}

/** The public text, and the site's own files. Nothing after this holds private text. */
export interface Inputs {
  selection: Selection;
  folder: SiteFolder;
}

export async function readInputs(context: BuildContext): Promise<Inputs> {
  const selection = await selectNotes({ ...context, onPage: aheadParser(context) });
  const folder = await readSiteFolder(selection.access, context);
  return { selection, folder };
}

/** The pipeline, from public text to a list of files that are not yet made. It writes nothing. */
export async function planSite({ selection, folder }: Inputs, context: BuildContext) {
  const parsed = await parseNotes(selection.notes, context);
  const canvases = await namedCanvases(parsed, selection.canvases, context);
  const allowed = [...(await parseAllowed(selection.allowed, context)), ...canvases.embedded];
  const covered = parsed.map((each) => linkBareCover(each, context.config));
  const { pages, recordAddresses } = addressPages([...covered, ...canvases.linked], context);
  const assets = new Assets(selection.access, context);
  const resolutions = await resolveAll(pages, allowed, { ...context, selection, assets, statics: folder.statics });
  const answers = await answerQueries(pages, resolutions, { ...context, selection, assets });
  const notes = await renderNotes(pages, resolutions, answers, context);
  const files = await siteFiles(notes, folder, assets, context);
  return { pages, allowed, assets, resolutions, notes, files, recordAddresses };
}
