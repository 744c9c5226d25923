import { Assets } from "../assets/index.js";
import type { Config } from "../config/index.js";
import { withPlugins } from "../config/plugins.js";
import { addressPages } from "../links/addresses.js";
import { namedCanvases } from "../links/canvases.js";
import type { Page } from "../links/page.js";
import { answerQueries } from "../links/queries/index.js";
import { resolveAll } from "../links/resolve.js";
import { type Explanation, explainNotes, type Question } from "../notes/explain.js";
import { parseAllowed, parseNotes } from "../parse/index.js";
import type { Diagnostic } from "../problems.js";
import { renderNotes } from "../render/index.js";
import { staticFiles } from "../theme/static.js";
import { openCaches } from "./caches.js";
import { excusePrivateLinks, unresolvedIn } from "./private-links.js";
import { checkStrict } from "./strict.js";

export interface Answer extends Explanation {
  /** Its pages with their addresses, in the order of the file. */
  addressed: Page[];
}

/**
 * Takes a few notes through a build, as far as their bodies. The other public notes are needed only for their addresses
 * and anchors, which the last build's cache has. `problems` gets those of the few. Nothing is written.
 */
export async function answerAbout(question: Question, given: Config, problems: Diagnostic[]): Promise<Answer[]> {
  const config = await withPlugins(given);
  const caches = openCaches(config);
  const { selection, explanations } = await explainNotes(question, { config, cache: caches.inputs, problems });
  const context = { config, cache: caches.pages, problems };
  const isAsked = ({ note }: Pick<Page, "note">) => question.paths.includes(note.file);

  let asked: Page[] = [];
  if (selection.notes.some(isAsked)) {
    const ofSite = { ...context, problems: [] as Diagnostic[] };
    const others = selection.notes.filter((each) => !isAsked(each));
    const parsed = [
      ...(await parseNotes(selection.notes.filter(isAsked), context)),
      ...(await parseNotes(others, ofSite)),
    ];
    const canvases = await namedCanvases(parsed, selection.canvases, ofSite);
    const { pages } = addressPages([...parsed, ...canvases.linked], ofSite);
    problems.push(...ofSite.problems.filter(({ file }) => question.paths.includes(file ?? "")));
    asked = pages.filter(isAsked).sort((a, b) => a.note.line - b.note.line);

    const targets = pages.map((page) => (isAsked(page) ? page : withoutReferences(page)));
    const assets = new Assets(selection.access, context);
    const statics = staticFiles(config, selection.access, []);
    const allowed = [...(await parseAllowed(selection.allowed, context)), ...canvases.embedded];
    const resolutions = await resolveAll(targets, allowed, { ...context, selection, assets, statics });
    // The queries run for what is wrong with them, so the few notes will do for their world.
    const own = new Map(asked.map((page) => [page, resolutions.get(page) ?? []]));
    const answers = await answerQueries(asked, own, { ...context, selection, assets });
    await renderNotes(asked, resolutions, answers, context);
    excusePrivateLinks(unresolvedIn(resolutions), selection, context);
  }
  checkStrict(context);
  return explanations.map((each) => ({ ...each, addressed: asked.filter(({ note }) => note.file === each.file) }));
}

/** A page that can be linked to, and whose own links and images cost nothing. */
function withoutReferences(page: Page): Page {
  // To copy the document would make the cache decode all of its text.
  return { ...page, document: Object.create(page.document, { references: { value: [] } }) };
}
