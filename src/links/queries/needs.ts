import { queryRunner } from "../../query/index.js";
import type { Page } from "../page.js";
import type { Resolutions } from "../resolve.js";
import { fileFinder } from "./files.js";
import type { Querying } from "./run.js";
import { SiteWorld } from "./world.js";

export interface Needs {
  queries: number;
  /** The keys that a query reads, and that a public note has. */
  keys: string[];
  folders: boolean;
  clock: boolean;
}

/**
 * What the queries of some pages ask for. The pages must have been read with every setting on. Each round grants what
 * the last one lacked, since a query reads no column until its filter lets a row through.
 */
export function needsOf(pages: Page[], resolutions: Resolutions, querying: Querying): Needs {
  const site = new SiteWorld(pages, resolutions, querying.config);
  const files = fileFinder(querying);
  const asked = pages.flatMap((page) =>
    (page.document.queries ?? []).flatMap((query) => {
      const source = query.form === "file" ? files.base(query.base, query.file) : query;
      const isDoubtful = query.form === "span" && !query.isSure;
      return "refused" in source || isDoubtful ? [] : { request: source.request, here: site.factsOf(page) };
    }),
  );
  const keysOfNotes = [...new Set(site.notes.flatMap(({ properties }) => Object.keys(properties)))];
  const loosely = (key: string) => key.toLowerCase().replace(/\s+/g, "-");

  function grant(needs: Needs): Needs {
    const seen = <Facts extends object>(facts: Facts) => (needs.folders ? facts : { ...facts, path: undefined });
    const run = queryRunner({
      notes: site.notes.map(seen),
      isPublic: (key) => needs.keys.includes(key),
      now: needs.clock ? Date.now() : undefined,
      resolve: (target, from) => site.resolve(target, from),
    });
    const answers = asked.map(({ request, here }) => run(request, seen(here)));
    const wanted = new Set([...needs.keys, ...answers.flatMap(({ withheldKeys }) => withheldKeys)].map(loosely));
    const next = {
      queries: asked.length,
      keys: keysOfNotes.filter((key) => wanted.has(loosely(key))).sort(),
      folders: needs.folders || answers.some(({ withheldFolders }) => withheldFolders),
      clock: needs.clock || answers.some(({ result }) => result.kind === "refusal" && result.cause === "clock"),
    };
    return JSON.stringify(next) === JSON.stringify(needs) ? needs : grant(next);
  }
  return grant({ queries: asked.length, keys: [], folders: false, clock: false });
}
