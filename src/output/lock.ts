import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { hashBytes } from "../files/hash.js";
import { error, Failure } from "../problems.js";
import { removeIfEmpty } from "./folders.js";

const PATIENCE = 5 * 60_000;
/** A run on another machine cannot be asked whether it lives; one that has not touched its folder for this long does not. */
const SILENCE = 60_000;
const HOST = hashBytes(hostname()).slice(0, 8);
const held = new Set<string>();

export interface Lock {
  /** The holder's own folder, which goes with the lock. */
  folder: string;
  release(): void;
}

/** A name that no other run has, and from which others can tell whether this one lives. */
export const holderName = () => [HOST, process.pid, startOf(process.pid) ?? 0, randomUUID()].join("_");

/**
 * Waits until no other run holds the folder `area`. `onWait` is called once, if one does.
 *
 * Each run makes a folder named after its process, and goes ahead only if it then sees no other live one. So no lock
 * is ever taken over, and a dead run's folder, with its half-written files, is simply removed.
 */
export async function takeLock(area: string, name: string, onWait?: () => void): Promise<Lock> {
  const folder = join(area, name);
  const touch = () => utimes(folder, new Date(), new Date()).catch(() => {});
  const heartbeat = setInterval(touch, SILENCE / 6).unref();
  function release(): void {
    clearInterval(heartbeat);
    held.delete(name);
    rmSync(folder, { recursive: true, force: true });
    removeIfEmpty(area);
  }

  held.add(name);
  const deadline = Date.now() + PATIENCE;
  try {
    for (let tries = 0; !tryLock(area, name); tries++) {
      if (tries === 0) onWait?.();
      if (Date.now() > deadline) {
        const message = `another build, import or deploy holds this site; if none does, remove ${area}`;
        throw new Failure(error("locked", null, message));
      }
      await sleep(20 + Math.random() * 80);
    }
  } catch (thrown) {
    release();
    throw thrown;
  }
  return { folder, release };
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
    // Another run removed the empty area just now.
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
