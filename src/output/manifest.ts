import * as v from "valibot";
import { isLitter } from "../files/paths.js";

/** Lists the files of a site, so that we know which ones we may replace or delete. nginx does not serve it. */
export const MANIFEST = ".roampress-files";

/** The folder that a build works in, when it has to be inside the output folder. */
export const WORK_FOLDER = ".roampress-work";

const HEADER = "# The files that roampress wrote here. It changes no others.\n";

export const formatManifest = (paths: Iterable<string>) => `${HEADER}${[...new Set(paths)].sort().join("\n")}\n`;

/** Git on Windows checks it out with CRLF. */
export const parseManifest = (text: string) => new Set(text.split(/\r?\n/).slice(1).filter(Boolean));

/** Stands at a destination from before a deploy changes anything until it has finished, so that the next can finish it. */
export const JOURNAL = ".roampress-deploy";

/** The address of the site that is being sent, and every path that the deploy may write or has yet to delete. */
const JOURNAL_SCHEMA = v.object({ url: v.optional(v.string()), paths: v.array(v.string()) });

export type Journal = v.InferOutput<typeof JOURNAL_SCHEMA>;

export const formatJournal = (journal: Journal) => `${JSON.stringify(journal, null, 2)}\n`;

/** One that is missing or damaged vouches for nothing. */
export function parseJournal(text = ""): Journal | undefined {
  try {
    return v.parse(JOURNAL_SCHEMA, JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** The folder in which rsync keeps the files that it has received, until it puts them all in place. */
export const WAITING_ROOM = ".~tmp~";

/** The page that Debian's nginx puts in the web root. An upgrade may put it back. */
const WELCOME_PAGE = "index.nginx-debian.html";

/** What others keep in a site's folder, and is no reason to refuse it: challenges, version control, marks, litter. */
export function isTolerated(path: string): boolean {
  const parts = path.split("/");
  return (
    [WELCOME_PAGE, ".nojekyll"].includes(path) ||
    /^(?:\.well-known|\.git|lost\+found|\.roampress-work)$/.test(parts[0] ?? "") ||
    parts.some((part) => isLitter(part) || part === WAITING_ROOM)
  );
}

export function describeStrangers(paths: string[]): string {
  const shown = paths.toSorted().slice(0, 5).join(", ");
  return `holds files that are not ours (${shown}${paths.length > 5 ? `, and ${paths.length - 5} more` : ""})`;
}
