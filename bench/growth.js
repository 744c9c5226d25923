// What an edit costs as the site grows.
import { execFileSync } from "node:child_process";
import { appendFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { CLI, inTurns, printRow, seconds, summarize, timed } from "./measure.js";
import { timeSaves } from "./serve.js";

let edits = 0;

/** Builds the site, and gives the file and address of its note of median size, and a function that adds a line to that note. */
export function medianNote(site, args) {
  const options = { cwd: site, encoding: "utf8", maxBuffer: 2 ** 30, stdio: ["ignore", "pipe", "ignore"] };
  const { pages } = JSON.parse(execFileSync(process.execPath, [CLI, ...args, "--json"], options));
  const fileOf = ({ source }) => join(site, "notes", source);
  const bySize = pages.toSorted((a, b) => statSync(fileOf(a)).size - statSync(fileOf(b)).size);
  const page = bySize[bySize.length >> 1];
  function save() {
    const words = `Another thought, number ${++edits}.`;
    appendFileSync(fileOf(page), `\n${words}\n`);
    return words;
  }
  return { save, url: page.url, file: fileOf(page) };
}

/** `large` has ten times the notes of `small`. */
export async function printGrowth(small, large, args, runs) {
  const [few, many] = [medianNote(small, args), medianNote(large, args)];
  function buildAfter(note, site) {
    note.save();
    return timed(process.execPath, [CLI, ...args], site);
  }
  const row = (name, once, ten, target) =>
    printRow(name, seconds(ten), `${(ten.seconds / once.seconds).toFixed(2)} × ${seconds(once)}`, target, "");

  const { once, ten } = inTurns({ once: () => buildAfter(few, small), ten: () => buildAfter(many, large) }, runs);
  row("ten times the notes, one edited", once, ten, "4 ×");
  const served = async (note, site) => summarize(await timeSaves(args, site, note, runs * 2 + 1));
  row("ten times the notes, `serve`", await served(few, small), await served(many, large), "3 ×");
}
