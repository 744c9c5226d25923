import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { hashBytes } from "../files/hash.js";
import { error, Failure } from "../problems.js";
import { WORK_FOLDER } from "./manifest.js";

const PATIENCE = 5 * 60_000;
/** A build on another machine cannot be asked whether it lives; one that has staged nothing for this long does not. */
const SILENCE = 60_000;
const HOST = hashBytes(hostname()).slice(0, 8);
const held = new Set<string>();

/**
 * Runs `work` while no other build writes to `out`, and gives it a folder from which files can be renamed into `out`.
 *
 * Each build makes a folder named after its process, and goes ahead only if it then sees no other live one. So no lock
 * is ever taken over, and a dead build's folder, with its half-written files, is simply removed.
 */
export async function withLock<Result>(out: string, work: (staging: string) => Promise<Result>): Promise<Result> {
  const name = [HOST, process.pid, startOf(process.pid) ?? 0, randomUUID()].join("_");
  const area = workArea(out, name);
  const mine = join(area, name);
  held.add(name);
  try {
    for (const deadline = Date.now() + PATIENCE; !tryLock(area, name); await sleep(20 + Math.random() * 80)) {
      if (Date.now() > deadline)
        throw new Failure(error("locked", null, `another build is writing to ${out}; if none is, remove ${area}`));
    }
    return await work(mine);
  } finally {
    held.delete(name);
    rmSync(mine, { recursive: true, force: true });
    removeIfEmpty(area);
  }
}

const besideOf = (out: string) => join(dirname(out), `.${basename(out)}${WORK_FOLDER}`);

/** Whether a build is writing to `out`, or died while it was. */
export const isLocked = (out: string) => existsSync(besideOf(out)) || existsSync(join(out, WORK_FOLDER));

/** Beside the output folder, where nothing is served from; inside it only if files cannot be renamed across. */
function workArea(out: string, name: string): string {
  const beside = besideOf(out);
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

function tryLock(area: string, name: string): boolean {
  try {
    mkdirSync(join(area, name), { recursive: true });
    const others = readdirSync(area).filter((other) => other !== name);
    const dead = others.filter((other) => !isAlive(area, other));
    for (const other of dead) rmSync(join(area, other), { recursive: true, force: true });
    if (dead.length === others.length) return true;
    rmdirSync(join(area, name));
  } catch (thrown) {
    // Another build removed the empty area just now.
    if ((thrown as NodeJS.ErrnoException).code !== "ENOENT") throw thrown;
  }
  return false;
}

function isAlive(area: string, name: string): boolean {
  const [host, pid, start] = name.split("_");
  if (host !== HOST) return Date.now() - statSync(join(area, name)).mtimeMs < SILENCE;
  if (Number(pid) === process.pid) return held.has(name);
  // Process ids are used again; on Linux, the start time tells the new process from the old.
  if (start !== "0") return startOf(Number(pid)) === start;
  try {
    return process.kill(Number(pid), 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code === "EPERM";
  }
}

function startOf(pid: number): string | undefined {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "latin1")
      .replace(/^.*\) /s, "")
      .split(" ");
    return fields[0] === "Z" ? undefined : fields[19];
  } catch {
    return undefined;
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It is in use, or gone.
  }
}
