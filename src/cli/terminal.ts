import { relative } from "node:path";
import { createInterface } from "node:readline";
import type { Progress } from "../build.js";
import { isInside } from "../files/paths.js";
import { type Diagnostic, formatProblem } from "../problems.js";
import type { CheckReport, Report } from "../public-types.js";
import { hasErrors } from "../run/report.js";
import { problemLines } from "./problem-lines.js";

/** What a command did. `text` is for people, and gives way to the report under --json. */
export interface Outcome {
  report: CheckReport;
  text?: string;
  /** Whether `text` is what was asked for, so that --quiet keeps it. */
  isAnswer?: boolean;
  /** What to do next. It goes to stderr, so that a script can take `text` as it is. */
  hint?: string;
}

/** How much the flags ask to be told. */
export const manner = { json: false, quiet: false, verbose: false };

/** Whether a person reads `stream`. M-x compile gives a command a terminal, a dumb one, and needs every line. */
export const isWatched = (stream: NodeJS.WriteStream) =>
  Boolean(stream.isTTY) && process.env.TERM !== "dumb" && !process.env.INSIDE_EMACS?.includes("compile");

export const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export const shortPath = (path: string) =>
  isInside(path, process.cwd()) ? relative(process.cwd(), path) || "." : path;

const CLEAR_LINE = "\r\x1b[K";
let showsProgress = false;

/** Shows how far a build is, once it has taken long enough for someone to wonder. */
export const progress: Progress | undefined = isWatched(process.stderr)
  ? (step, total) => {
      let [done, shownAt] = [0, 0];
      return () => {
        done++;
        if (manner.quiet || performance.now() < Math.max(600, shownAt + 80)) return;
        shownAt = performance.now();
        showsProgress = true;
        process.stderr.write(`${CLEAR_LINE}${step} ${done}/${total}`);
      };
    }
  : undefined;

export function tellOfWaiting(): void {
  if (isWatched(process.stderr) && !manner.quiet)
    printLines(process.stderr, ["Waiting for another build, import or deploy of this site"]);
}

function clearProgress(): void {
  if (showsProgress) process.stderr.write(CLEAR_LINE);
  showsProgress = false;
}

export function printLines(stream: NodeJS.WriteStream, lines: string[]): void {
  clearProgress();
  if (lines.length) stream.write(`${lines.join("\n")}\n`);
}

const linesFor = (stream: NodeJS.WriteStream, problems: Diagnostic[]) =>
  isWatched(stream) ? problemLines(problems, manner.verbose ? Infinity : 3) : problems.map(formatProblem);

/** The news that a site is being emptied, or that links to it will die. */
const ALARMS = ["vanishing", "lost-addresses"];

/** --quiet keeps the problems of a run that failed, and the alarms. */
export function printProblems({ diagnostics }: Pick<Report, "diagnostics">): void {
  const isHushed = manner.quiet && !hasErrors(diagnostics);
  const shown = diagnostics.filter((problem) => !told.has(problem) && (!isHushed || ALARMS.includes(problem.code)));
  printLines(process.stderr, linesFor(process.stderr, shown));
}

const told = new Set<Diagnostic>();

/** Keeps problems that the reader has seen from being printed again. */
export function markTold(problems: Diagnostic[]): void {
  for (const problem of problems) told.add(problem);
}

/** A note's text or a file's name must not be able to steer the terminal. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, " ");

const screen = process.stderr.isTTY ? process.stderr : process.stdout;

/** Whether someone can see a question and answer it. */
export const canAsk = Boolean(process.stdin.isTTY && screen.isTTY);

/** Shows `lines` and the problems so far, and asks. Anything but yes is no, and so is the end of the input. */
export function ask(lines: string[], { diagnostics }: Report, question: string): Promise<boolean> {
  printLines(screen, [...lines.map(printable), ...linesFor(screen, diagnostics)]);
  if (screen === process.stderr) markTold(diagnostics);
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
export function conclude({ report, text, isAnswer, hint }: Outcome): void {
  printProblems(report);
  if (manner.json) printLines(process.stdout, [JSON.stringify(report, null, 2)]);
  else if (text && (isAnswer || !manner.quiet)) printLines(process.stdout, [printable(text)]);
  if (hint && !manner.json && !manner.quiet) printLines(process.stderr, [printable(hint)]);
  const isUsage = report.diagnostics.some(({ code }) => code === "config" || code === "usage");
  process.exitCode = isUsage ? 2 : Number(hasErrors(report.diagnostics));
  // Once all is printed: Node would otherwise take its heap apart, and wait for whatever a plugin left open.
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}
