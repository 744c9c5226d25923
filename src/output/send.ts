import { readdirSync } from "node:fs";
import { type Destination, type Holdings, NOT_SENT, rsyncAddress } from "./destination.js";
import { WELCOME_PAGE } from "./manifest.js";
import { filesSent, patternOf, rsync } from "./rsync.js";

/** Whatever the umask, a web server has to read the site. */
const MODES = ["--perms", "--chmod=Du=rwx,Dgo=rx,Fu=rw,Fgo=r"];
const FOLDER_MODE = "rwxr-xr-x";

/** Makes the destination a copy of `out`, and returns the files that travelled. */
export async function send(out: string, to: Destination, holdings: Holdings, dryRun: boolean): Promise<string[]> {
  const flags = [
    // Checksums, since a fresh clone gives every file a new time.
    ...["--recursive", "--checksum", "--compress", "--itemize-changes", "--delay-updates", "--delete-after", "--force"],
    ...(dryRun ? ["--dry-run"] : []),
    ...filters(holdings),
  ];
  const copy = async (sources: string[], modes: string[]) =>
    filesSent(await rsync([...flags, ...modes, "--", ...sources, rsyncAddress(to)], out));
  if (!holdings.exists || holdings.mode === FOLDER_MODE) return copy(["./"], MODES);

  // Given a folder, rsync sets the destination's own mode too, which is not ours to change. Given what is in the
  // folder, it deletes nothing at the top. So one run sends, and another deletes.
  const sources = readdirSync(out).map((name) => `./${name}`);
  const sent = await copy(sources, MODES);
  if (!dryRun) await copy(["./"], []);
  return sent;
}

/** What rsync is to leave alone. */
function filters({ ours, neighbours }: Holdings): string[] {
  const ownWellKnown = [...ours].filter((path) => /^\.well-known\/[\w./-]+$/.test(path));
  const otherSites = new Set(neighbours.flatMap((folder) => [folder, folder.normalize("NFD")]));
  return [
    ...NOT_SENT,
    ...[...otherSites].map((folder) => `--exclude=${patternOf(folder)}`),
    ...ownWellKnown.map((path) => `--filter=R /${path}`),
    ...[".well-known", ".well-known/**", WELCOME_PAGE].map((pattern) => `--filter=P /${pattern}`),
  ];
}
