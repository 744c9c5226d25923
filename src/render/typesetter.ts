import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import type { Document } from "../document/document.js";
import { PACKAGE_ROOT } from "../package.js";
import { typeset } from "./typeset.js";

const THREAD = join(PACKAGE_ROOT, "dist/typesetter.js");

/** Fewer notes are parsed before a thread has started. */
const WORTH_A_THREAD = 100;

/** Typesets on another core while notes are still being parsed. What it has not done, a page does for itself. */
export class Typesetter {
  #worker: Worker | undefined;
  #results: Promise<typeof typeset> | undefined;

  /** Hears how many notes are about to be parsed. */
  async expect(count: number): Promise<void> {
    if (count < WORTH_A_THREAD || availableParallelism() < 2 || !existsSync(THREAD)) return;
    const worker = new (await import("node:worker_threads")).Worker(THREAD, { execArgv: [] });
    this.#worker = worker;
    this.#results = new Promise((resolve) => worker.on("message", resolve).on("exit", () => resolve(new Map())));
    worker.on("error", () => {});
  }

  add({ content }: Document): void {
    if (this.#worker && /"(?:math-|language-)/.test(content)) this.#worker.postMessage(content);
  }

  /** Ends the thread, and takes over what it has typeset. */
  async finish(): Promise<void> {
    this.#worker?.postMessage(null);
    typeset.clear();
    for (const [source, html] of (await this.#results) ?? []) typeset.set(source, html);
  }
}
