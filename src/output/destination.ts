import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { MANIFEST, parseManifest, WORK_FOLDER } from "./manifest.js";
import { entriesIn, failureOf, rsync, tryRsync } from "./rsync.js";

export interface Destination {
  /** As rsync takes it, with a slash at the end. */
  address: string;
  isLocal: boolean;
}

/** What a destination holds. */
export interface Holdings {
  exists: boolean;
  /** Everything but folders, and but the manifest. */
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
export async function inspect({ address, isLocal }: Destination): Promise<Holdings> {
  const nothing: Holdings = { exists: false, present: new Set(), ours: new Set() };
  if (isLocal && !existsSync(address)) return nothing;
  const answer = await tryRsync(["--list-only", "--recursive", ...NOT_SENT, "--", address]);
  if (answer.status !== 0) {
    if (!isLocal && answer.status !== NO_CONNECTION && (await isAbsent(address))) return nothing;
    throw failureOf(answer);
  }
  const present = new Set(entriesIn(answer, address).flatMap(({ path, isFolder }) => (isFolder ? [] : path)));
  const hasManifest = present.delete(MANIFEST);
  return { exists: true, present, ours: hasManifest ? await fetchManifest(address) : new Set() };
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
    await rsync(["--", address + MANIFEST, `${scratch}/`]);
    return parseManifest(readFileSync(join(scratch, MANIFEST), "utf8"));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
