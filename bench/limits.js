// Shows that time and memory grow in step with the input: each awkward note is built at one size and at ten times that.
// Each build has a heap of 1 GB.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asMegabytes, CLI, printHeader, printRow, summarize, timed, write } from "./measure.js";

const HEADERS = { org: "#+title: Large\n#+filetags: :PYD:\n", md: "---\ntags: PYD\n---\n" };
const markdownSections = (count) =>
  Array.from(
    { length: count },
    (_, at) => `## Part ${at}\nSome *words* and [[#Part ${at}|a link]].^[A note.]\n- an item\n\n`,
  ).join("");
const sections = (count) =>
  Array.from(
    { length: count },
    (_, at) => `* Part ${at}\nSome /words/ and [[*Part ${at}][a link]].[fn::A note.]\n- an item\n`,
  ).join("");

/** Each makes a note at `scale` 1 or 10. The name gives the larger size. */
const notesIn = (isOrg) => ({
  "5,000 sections": (scale) => (isOrg ? sections : markdownSections)(500 * scale),
  "a line of 1 MB": (scale) => "Some *words*, then more. ".repeat(4000 * scale),
  "a table of 30,000 rows": (scale) => `| a | b | c |\n|-|-|-|\n${"| one | *two* | 3 |\n".repeat(3000 * scale)}`,
  "5 MB of prose": (scale) =>
    `${"Some *words*, then more of them, as a sentence has.\n".repeat(5)}\n`.repeat(1916 * scale),
  "a list of 10,000 items": (scale) => "- one *two*\n".repeat(1000 * scale),
  "50,000 unmatched `*`": (scale) => "a *b ".repeat(5000 * scale),
  "50,000 unmatched `[[`": (scale) => "[[a ".repeat(5000 * scale),
  "50,000 unmatched `$`": (scale) => "$a ".repeat(5000 * scale),
});

const folder = mkdtempSync(join(tmpdir(), "roampress-bench-"));

function build(extension, text) {
  rmSync(join(folder, "notes"), { recursive: true, force: true });
  write(join(folder, `notes/a.${extension}`), `${HEADERS[extension]}${text}\n`);
  return summarize(
    Array.from({ length: Number(process.env.RUNS ?? 3) }, () =>
      timed(process.execPath, ["--max-old-space-size=1024", CLI, "--tag", "PYD", "--no-cache"], folder),
    ),
  );
}

try {
  for (const extension of process.argv[2] ? [process.argv[2]] : Object.keys(HEADERS)) {
    const empty = build(extension, "A word.");
    printHeader(`added by, in .${extension}`, "a tenth of it", "all of it", "peak memory");
    for (const [name, make] of Object.entries(notesIn(extension === "org"))) {
      const [small, large] = [build(extension, make(1)), build(extension, make(10))];
      const added = [small, large].map(({ seconds }) => `${Math.max(seconds - empty.seconds, 0).toFixed(2)} s`);
      printRow(name, ...added, asMegabytes(large));
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
