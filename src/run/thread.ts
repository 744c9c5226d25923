// The program of each of cache/threads.ts's threads.
import { on } from "node:events";
import { type MessagePort, workerData } from "node:worker_threads";
import type { Step } from "../cache/step.js";
import type { Answer } from "../cache/threads.js";
import { parse } from "../parse/index.js";
import { render } from "../render/index.js";
import { indexNote } from "../search/terms.js";
import { cutMathFont } from "../site/math-font.js";

const STEPS: Step<never, unknown>[] = [parse, render, indexNote, cutMathFont];

export async function serveSteps(): Promise<void> {
  const port = workerData as MessagePort;
  for await (const [[job, name, input]] of on(port, "message")) {
    try {
      const output = await STEPS.find((step) => step.name === name)?.run(JSON.parse(input) as never);
      port.postMessage([job, output] satisfies Answer);
    } catch {
      port.postMessage([job] satisfies Answer);
    }
  }
}
