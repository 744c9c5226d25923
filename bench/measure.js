import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));

export const isInstalled = (program) => !spawnSync(program, ["--version"], { stdio: "ignore" }).error;

const HAS_GNU_TIME = spawnSync("time", ["-f", "%M", "true"], { stdio: "ignore" }).status === 0;

/** Runs a whole process. Gives its seconds and, where GNU time is installed, the peak megabytes of its largest process. */
export function timed(command, args, cwd) {
  const memory = join(cwd, ".peak-memory");
  const [program, ...rest] = HAS_GNU_TIME ? ["time", "-o", memory, "-f", "%M", command, ...args] : [command, ...args];
  const start = performance.now();
  const { status, stderr } = spawnSync(program, rest, { cwd, stdio: ["ignore", "ignore", "pipe"], maxBuffer: 2 ** 30 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stderr.toString().slice(-2000)}`);
  return { seconds, megabytes: HAS_GNU_TIME ? Number(readFileSync(memory, "utf8")) / 1024 : Number.NaN };
}

/** The peak megabytes of a process and its children together, looked at twenty times a second. */
export async function memoryOfAll(command, args, cwd) {
  const child = spawn(command, args, { cwd, stdio: "ignore" });
  let peak = 0;
  const look = setInterval(() => {
    const rows = spawnSync("ps", ["-A", "-o", "pid=,ppid=,rss="]).stdout.toString().trim().split("\n");
    const ours = rows
      .map((row) => row.trim().split(/\s+/).map(Number))
      .filter(([id, parent]) => id === child.pid || parent === child.pid);
    peak = Math.max(
      peak,
      ours.reduce((sum, row) => sum + row[2], 0),
    );
  }, 50);
  await new Promise((resolve) => child.on("close", resolve));
  clearInterval(look);
  return { megabytes: peak / 1024 };
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export function summarize(runs) {
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

/** Runs the jobs in turn, round after round, so that a slow moment of the machine falls on all of them. */
export function inTurns(jobs, rounds) {
  const results = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++)
    for (const [name, job] of Object.entries(jobs)) results[name].push(job());
  return Object.fromEntries(Object.entries(results).map(([name, runs]) => [name, summarize(runs)]));
}

export const seconds = (result) => `${result.seconds.toFixed(result.seconds < 0.1 ? 3 : 2)} s`;

export function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

export function printHeader(...cells) {
  console.log();
  printRow(...cells);
  printRow(...cells.map(() => "---"));
}

export const asMegabytes = ({ megabytes }) => (Number.isNaN(megabytes) ? "" : `${Math.round(megabytes)} MB`);
