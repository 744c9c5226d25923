import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import type { Document } from "../document/document.js";
import { PACKAGE_ROOT } from "../package.js";

/** The HTML of formulas and of highlighted code, by their source. */
export type Typeset = Map<string, string>;

const THREAD = join(PACKAGE_ROOT, "dist/typesetter.js");

/** A thread takes as long to start as this much takes to typeset. */
const WORTH_A_THREAD = 150_000;

/** Typesets on another core while notes are still being parsed. What it has not done, a page does for itself. */
export class Typesetter {
  #waiting: string[] = [];
  #size = 0;
  #worker: Promise<Worker> | undefined;
  #results: Promise<Typeset> | undefined;

  async add({ content }: Document): Promise<void> {
    if (!/"(?:math-|language-)/.test(content)) return;
    this.#waiting.push(content);
    this.#size += content.length;
    if (!this.#worker && this.#size > WORTH_A_THREAD && availableParallelism() > 1 && existsSync(THREAD)) this.#start();
    if (this.#worker) (await this.#worker).postMessage(this.#waiting.splice(0));
  }

  #start(): void {
    this.#worker = import("node:worker_threads").then(({ Worker }) => new Worker(THREAD, { execArgv: [] }));
    this.#results = this.#worker.then(
      (worker) => new Promise((resolve) => worker.on("message", resolve).on("error", () => resolve(new Map()))),
    );
  }

  /** Ends the thread. */
  async results(): Promise<Typeset> {
    (await this.#worker)?.postMessage(null);
    return (await this.#results) ?? new Map();
  }
}
