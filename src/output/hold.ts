// Runs that share a site folder share urls.json and the cache, and runs of two site folders may share an output
// folder. So each has a lock. The site folder's is always taken first, so that no two runs wait for each other.
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Config } from "../config/index.js";
import { makeFolder, removeIfEmpty } from "./folders.js";
import { holderName, type Lock, takeLock } from "./lock.js";
import { WORK_FOLDER } from "./manifest.js";
import { writeFailure } from "./write.js";

const SITE_LOCK = ".roampress-lock";

export interface Holding {
  /** Reads the settings. They may change while a run waits, so they are read again once it holds the site. */
  load(): Config;
  onWait?(): void;
}

/** A site that no other run may write to. Files can be renamed from `staging` into its output folder. */
export interface HeldSite {
  config: Config;
  staging: string;
}

/** Runs `work` while no other run writes to the site folder. */
export async function holdSiteFolder<Result>(
  { load, onWait }: Holding,
  work: (config: Config) => Promise<Result>,
): Promise<Result> {
  const lock = await lockSiteFolder(load().site, onWait);
  try {
    return await work(load());
  } finally {
    lock?.release();
  }
}

/** Runs `work` while no other run writes to the site folder or the output folder. */
export async function holdSite<Result>(holding: Holding, work: (site: HeldSite) => Promise<Result>): Promise<Result> {
  const { site, out, file, cache } = holding.load();
  const locks: (Lock | undefined)[] = [];
  try {
    const writesSiteFolder = file !== undefined || cache;
    if (writesSiteFolder) locks.push(await lockSiteFolder(site, holding.onWait));
    const output = await lockOutput(out, holding.onWait);
    locks.push(output);
    const config = holding.load();
    const holdsTheRightFolders = config.site === site && config.out === out && config.file === file;
    if (holdsTheRightFolders) return await work({ config, staging: output.folder });
  } finally {
    for (const lock of locks.toReversed()) lock?.release();
  }
  return holdSite(holding, work);
}

/** A site folder that cannot be written needs no lock, and its site can still be built elsewhere. */
async function lockSiteFolder(site: string, onWait?: () => void): Promise<Lock | undefined> {
  try {
    return await takeLock(join(site, SITE_LOCK), holderName(), onWait);
  } catch (thrown) {
    if (["EACCES", "EPERM", "EROFS"].includes((thrown as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw thrown;
  }
}

async function lockOutput(out: string, onWait?: () => void): Promise<Lock> {
  try {
    const made = makeFolder(dirname(out));
    const name = holderName();
    const { folder, release } = await takeLock(workArea(out, name), name, onWait);
    return {
      folder,
      release() {
        release();
        made.forEach(removeIfEmpty);
      },
    };
  } catch (thrown) {
    throw writeFailure(out, thrown);
  }
}

/** Beside the output folder, where nothing is served from; inside it only if files cannot be renamed across. */
function workArea(out: string, name: string): string {
  const beside = join(dirname(out), `.${basename(out)}${WORK_FOLDER}`);
  if (!existsSync(out)) return beside;
  const probe = join(beside, name);
  try {
    mkdirSync(probe, { recursive: true });
    // This moves nothing: Linux reports a rename across mounts (a bind mount too) before it misses the file.
    renameSync(join(probe, "absent"), join(out, "absent"));
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ENOENT" && statSync(dirname(out)).dev === statSync(out).dev)
      return beside;
  }
  rmSync(probe, { recursive: true, force: true });
  removeIfEmpty(beside);
  return join(out, WORK_FOLDER);
}
