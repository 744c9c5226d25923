import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { rsyncFolder } from "./address.js";
import { MANIFEST, parseManifest, WORK_FOLDER } from "./manifest.js";
import { entriesIn, failureOf, rsync, tryRsync } from "./rsync.js";

export interface Destination {
  /** As it is shown, with a separator at the end. */
  address: string;
  isLocal: boolean;
}

/** The destination as rsync takes it. */
export const rsyncAddress = ({ address, isLocal }: Destination) => (isLocal ? rsyncFolder(address) : address);

/** What a destination holds. */
export interface Holdings {
  exists: boolean;
  /** The mode of the folder itself, as `ls` writes it. */
  mode?: string;
  /** The folders in it that hold other sites of ours. */
  neighbours: string[];
  /** Everything but folders, the manifest and the neighbours' files. */
  present: Set<string>;
  /** The files that its manifest lists. */
  ours: Set<string>;
}

/** What is neither sent nor deleted. */
export const NOT_SENT = ["/.git", `/${WORK_FOLDER}`, "/lost+found", ".DS_Store", "._*", "Thumbs.db", "desktop.ini"].map(
  (name) => `--exclude=${name}`,
);

/** The status of ssh when it cannot connect or log in, which rsync passes on. */
const NO_CONNECTION = 255;

/** Asks through rsync alone, so that an account limited to rsync will do. */
export async function inspect(destination: Destination): Promise<Holdings> {
  const { isLocal } = destination;
  const address = rsyncAddress(destination);
  const nothing: Holdings = { exists: false, neighbours: [], present: new Set(), ours: new Set() };
  if (isLocal && !existsSync(destination.address)) return nothing;
  const answer = await tryRsync(["--list-only", "--recursive", ...NOT_SENT, "--", address]);
  if (answer.status !== 0) {
    if (!isLocal && answer.status !== NO_CONNECTION && (await isAbsent(address))) return nothing;
    throw failureOf(answer);
  }
  const entries = entriesIn(answer, address);
  const files = entries.flatMap(({ path, isFolder }) => (isFolder ? [] : path));
  const ours = files.includes(MANIFEST) ? await fetchManifest(address) : new Set<string>();
  // A manifest that ours lists came from static/, with a copy of some older site.
  const neighbours = files.filter((path) => path.endsWith(`/${MANIFEST}`) && !ours.has(path)).map(posix.dirname);
  const present = files.filter((path) => path !== MANIFEST && !neighbours.some((site) => path.startsWith(`${site}/`)));
  const mode = entries.find(({ path }) => path === ".")?.mode;
  return { exists: true, mode, neighbours, present: new Set(present), ours };
}

/** Whether a remote folder's parent shows that there is no such folder. A failure's words differ by rsync and locale. */
async function isAbsent(address: string): Promise<boolean> {
  const [, host, path = ""] = /^(.*:)(.*)$/.exec(address) ?? [];
  const parent = host + posix.dirname(path).replace(/\/?$/, "/");
  const answer = await tryRsync(["--list-only", "--dirs", "--", parent]);
  // The server may ignore letter case.
  const name = posix.basename(path).normalize("NFC").toLowerCase();
  return answer.status === 0 && entriesIn(answer, parent).every((entry) => entry.path.toLowerCase() !== name);
}

async function fetchManifest(address: string): Promise<Set<string>> {
  const scratch = mkdtempSync(join(tmpdir(), "roampress-"));
  try {
    await rsync(["--", address + MANIFEST, rsyncFolder(scratch)]);
    return parseManifest(readFileSync(join(scratch, MANIFEST), "utf8"));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
