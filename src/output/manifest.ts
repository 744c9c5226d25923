import { isLitter } from "../files/paths.js";

/** Lists the files of a site, so that we know which ones we may replace or delete. nginx does not serve it. */
export const MANIFEST = ".roampress-files";

/** The folder that a build works in, when it has to be inside the output folder. */
export const WORK_FOLDER = ".roampress-work";

const HEADER = "# The files that roampress wrote here. It changes no others.\n";

export const formatManifest = (paths: Iterable<string>) => `${HEADER}${[...new Set(paths)].sort().join("\n")}\n`;

/** Git on Windows checks it out with CRLF. */
export const parseManifest = (text: string) => new Set(text.split(/\r?\n/).slice(1).filter(Boolean));

/** The page that Debian's nginx puts in the web root. An upgrade may put it back. */
export const WELCOME_PAGE = "index.nginx-debian.html";

/** What others keep in a site's folder, and is no reason to refuse it: challenges, version control, marks, litter. */
export function isTolerated(path: string): boolean {
  const parts = path.split("/");
  return (
    [WELCOME_PAGE, ".nojekyll"].includes(path) ||
    /^(?:\.well-known|\.git|lost\+found|\.roampress-work)$/.test(parts[0] ?? "") ||
    parts.some((part) => isLitter(part) || part === ".~tmp~")
  );
}

export function describeStrangers(paths: string[]): string {
  const shown = paths.toSorted().slice(0, 5).join(", ");
  return `holds files that are not ours (${shown}${paths.length > 5 ? `, and ${paths.length - 5} more` : ""})`;
}
