import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { PACKAGE_ROOT } from "../package.js";

const PROGRAM = join(PACKAGE_ROOT, "dist/thread.js");

/** Each has to warm up on its own, so more would add little but memory. */
const MOST_THREADS = 3;
/** Fewer jobs are done before a thread has started. */
const WORTH_A_THREAD = 60;

/** A thread's answer: the step's output, or nothing if it failed. The main thread then meets the failure itself. */
export type Answer = [job: number, output?: unknown];

interface Thread {
  worker: Worker;
  port: MessagePort;
  jobs: Map<number, (output: unknown) => void>;
}

/** The other cores, for running steps on. Whatever they do not do, the main thread does. */
export class Threads {
  #threads: Thread[] | undefined;
  #count = 0;
  /** The answers to come of steps that were begun before they were needed, by key. */
  readonly begun = new Map<string, Promise<unknown>>();

  /** Starts them, if so many jobs are worth it. */
  expect(jobs: number): void {
    if (jobs < WORTH_A_THREAD || this.#threads) return;
    const count = existsSync(PROGRAM) ? Math.min(availableParallelism() - 1, MOST_THREADS) : 0;
    this.#threads = Array.from({ length: count }, () => this.#spawn());
  }

  #spawn(): Thread {
    const { port1: port, port2 } = new MessageChannel();
    // With less stack than the main thread, it never succeeds where that would fail.
    const options = { workerData: port2, transferList: [port2], execArgv: [], resourceLimits: { stackSizeMb: 0.9 } };
    const thread: Thread = { worker: new Worker(PROGRAM, options), port, jobs: new Map() };
    port.on("message", (answer) => settle(thread, answer));
    thread.worker.on("error", () => {});
    thread.worker.on("exit", () => {
      this.#threads = this.#threads?.filter((other) => other !== thread);
      for (const job of thread.jobs.keys()) settle(thread, [job]);
    });
    return thread;
  }

  /** A function that runs a step on the least busy thread, if that has fewer than `most` jobs in hand. */
  free(most = Infinity): ((step: string, input: unknown) => Promise<unknown>) | undefined {
    // The main thread may not pause for a long while, so it fetches the answers itself.
    for (const thread of this.#threads ?? [])
      for (let next = receiveMessageOnPort(thread.port); next; next = receiveMessageOnPort(thread.port))
        settle(thread, next.message);
    const [thread] =
      this.#threads?.filter(({ jobs }) => jobs.size < most).sort((a, b) => a.jobs.size - b.jobs.size) ?? [];
    return (
      thread &&
      ((step, input) => {
        thread.port.postMessage([++this.#count, step, JSON.stringify(input)]);
        return new Promise((resolve) => thread.jobs.set(this.#count, resolve));
      })
    );
  }

  close(): void {
    for (const { worker, port } of this.#threads ?? []) {
      port.close();
      void worker.terminate();
    }
  }
}

function settle({ jobs }: Thread, [job, output]: Answer): void {
  jobs.get(job)?.(output);
  jobs.delete(job);
}
