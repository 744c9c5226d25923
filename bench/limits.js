// Shows that time and memory grow in step with the input: each awkward note is built at one size and at ten times that.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asMegabytes, CLI, printHeader, printRow, summarize, timed, write } from "./measure.js";

const ORG = "#+title: Large\n#+filetags: :PYD:\n";
const sections = (count) =>
  Array.from(
    { length: count },
    (_, at) => `* Part ${at}\nSome /words/ and [[*Part ${at}][a link]].[fn::A note.]\n- an item\n`,
  ).join("");

/** Each makes a note at `scale` 1 or 10. The name gives the larger size. */
const NOTES = {
  "a note of 5,000 sections": (scale) => sections(500 * scale),
  "a line of 1 MB": (scale) => "Some /words/, then more. ".repeat(4000 * scale),
  "a table of 10,000 rows": (scale) => "| one | *two* | 3 |\n".repeat(1000 * scale),
  "a list of 10,000 items": (scale) => "- one *two*\n".repeat(1000 * scale),
  "50,000 unmatched `*`": (scale) => "a *b ".repeat(5000 * scale),
  "50,000 unmatched `[[`": (scale) => "[[a ".repeat(5000 * scale),
  "50,000 unmatched `$`": (scale) => "$a ".repeat(5000 * scale),
};

const folder = mkdtempSync(join(tmpdir(), "roampress-bench-"));

function build(text) {
  write(join(folder, "notes/a.org"), `${ORG}${text}\n`);
  return summarize([1, 2, 3].map(() => timed(process.execPath, [CLI, "--tag", "PYD", "--no-cache"], folder)));
}

try {
  const empty = build("A word.");
  console.log(
    `A note of one word takes ${empty.seconds.toFixed(2)} s and ${asMegabytes(empty)}. Times below are what each note adds.`,
  );
  printHeader("note", "a tenth of it", "all of it", "peak memory");
  for (const [name, make] of Object.entries(NOTES)) {
    const [small, large] = [build(make(1)), build(make(10))];
    printRow(
      name,
      ...[small, large].map(({ seconds }) => `${Math.max(seconds - empty.seconds, 0).toFixed(2)} s`),
      asMegabytes(large),
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
