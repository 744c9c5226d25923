import { relative } from "node:path";
import { createInterface } from "node:readline";
import type { Progress } from "../build.js";
import { isInside } from "../files/paths.js";
import { type Diagnostic, formatProblem } from "../problems.js";
import type { Report } from "../public-types.js";
import { hasErrors } from "../run/report.js";

/** What a command did. `text` is for people, and gives way to the report under --json. */
export interface Outcome {
  report: Report;
  text?: string;
}

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const shortPath = (path: string) =>
  isInside(path, process.cwd()) ? relative(process.cwd(), path) || "." : path;

const CLEAR_LINE = "\r\x1b[K";
let showsProgress = false;

/** Shows how far a build is, once it has taken long enough for someone to wonder. */
export const progress: Progress | undefined = process.stderr.isTTY
  ? (step, total) => {
      let [done, shownAt] = [0, 0];
      return () => {
        done++;
        if (performance.now() < Math.max(600, shownAt + 80)) return;
        shownAt = performance.now();
        showsProgress = true;
        process.stderr.write(`${CLEAR_LINE}${step} ${done}/${total}`);
      };
    }
  : undefined;

function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE);
  showsProgress = false;
}

export function printProblems({ diagnostics }: Pick<Report, "diagnostics">): void {
  clearProgress();
  if (diagnostics.length) process.stderr.write(`${diagnostics.map(formatProblem).join("\n")}\n`);
}

/** A note's text or a file's name must not be able to steer the terminal. */
const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, " ");

const screen = process.stderr.isTTY ? process.stderr : process.stdout;
const shownBeforeAsking = new Set<Diagnostic>();

/** Whether someone can see a question and answer it. */
export const canAsk = Boolean(process.stdin.isTTY && screen.isTTY);

/** Shows `lines` and the problems so far, and asks. Anything but yes is no, and so is the end of the input. */
export function ask(lines: string[], { diagnostics }: Report, question: string): Promise<boolean> {
  clearProgress();
  screen.write(`${printable([...lines, ...diagnostics.map(formatProblem)].join("\n"))}\n`);
  if (screen === process.stderr) for (const problem of diagnostics) shownBeforeAsking.add(problem);
  const reader = createInterface({ input: process.stdin, output: screen });
  return new Promise((resolve) => {
    reader.on("close", () => resolve(false));
    reader.question(`${printable(question)} [y/N] `, (answer) => {
      resolve(/^y(?:es)?$/i.test(answer.trim()));
      reader.close();
    });
  });
}

/** Prints the outcome, and exits with 1 for a failure or 2 for wrong usage or configuration. */
export function conclude({ report, text }: Outcome, json: boolean): void {
  printProblems({ diagnostics: report.diagnostics.filter((problem) => !shownBeforeAsking.has(problem)) });
  if (json) process.stdout.write(`${JSON.stringify(report, null, 2)}\n`);
  else if (text) process.stdout.write(`${printable(text)}\n`);
  const isUsage = report.diagnostics.some(({ code }) => code === "config" || code === "usage");
  process.exitCode = isUsage ? 2 : Number(hasErrors(report.diagnostics));
  // Once all is printed: Node would otherwise take its heap apart, and wait for whatever a plugin left open.
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}
