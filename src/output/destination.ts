import { existsSync, mkdtempSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { rsyncFolder } from "./address.js";
import { WORK_FOLDER } from "./manifest.js";
import { type Entry, entriesIn, failureOf, listFile, onlyThese, rsync, tryRsync } from "./rsync.js";

export interface Destination {
  /** As it is shown, with a separator at the end. */
  address: string;
  isLocal: boolean;
}

/** The destination as rsync takes it. */
export const rsyncAddress = ({ address, isLocal }: Destination) => (isLocal ? rsyncFolder(address) : address);

/** What is neither sent nor deleted. */
const NOT_LISTED = ["/.git", `/${WORK_FOLDER}`, "/lost+found", ".DS_Store", "._*", "Thumbs.db", "desktop.ini"].map(
  (name) => `--exclude=${name}`,
);

/** The status of ssh when it cannot connect or log in, which rsync passes on. */
const NO_CONNECTION = 255;

/**
 * All that the destination holds, with itself as `.`; nothing if it does not exist. It asks through rsync alone, so
 * that an account limited to rsync will do.
 */
export async function listDestination(destination: Destination): Promise<Entry[]> {
  const { isLocal } = destination;
  const address = rsyncAddress(destination);
  if (isLocal && !existsSync(destination.address)) return [];
  const answer = await tryRsync(["--list-only", "--recursive", ...NOT_LISTED, "--", address]);
  if (answer.status === 0) return entriesIn(answer, address);
  if (!isLocal && answer.status !== NO_CONNECTION && (await isAbsent(address))) return [];
  throw failureOf(answer);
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

/** The texts of some of the destination's files, by their paths. */
export async function fetchTexts(from: Destination, files: Entry[], staging: string): Promise<Map<string, string>> {
  if (!files.length) return new Map();
  const copies = mkdtempSync(join(staging, "fetched-"));
  const wanted = listFile(staging, onlyThese(files));
  const flags = ["--recursive", "--chmod=u+rwX", `--include-from=${wanted}`, "--exclude=*"];
  await rsync([...flags, "--", rsyncAddress(from), rsyncFolder(copies)]);
  // A symbolic link is not fetched.
  const fetched = files.filter(({ spelling }) => existsSync(join(copies, spelling)));
  return new Map(fetched.map(({ path, spelling }) => [path, readFileSync(join(copies, spelling), "utf8")]));
}
