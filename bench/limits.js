// Shows that time and memory grow in step with the input: each awkward note is built at one size and at ten times that.
// Each build has a heap of 1 GB. An argument chooses the rows whose names hold it.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { asMegabytes, CLI, inTurns, printHeader, printRow, seconds, timed, write } from "./measure.js";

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

const hidden = (isOrg) => (isOrg ? "{{% comment %}} c {{% /comment %}}" : "%% c %%");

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
  "30,000 paragraphs, each with a comment": (scale) => `Some words.\n${hidden(isOrg)}\n\n`.repeat(3000 * scale),
  "a paragraph with 30,000 comments": (scale) => `Some words. ${hidden(isOrg)} `.repeat(3000 * scale),
});

const folder = mkdtempSync(join(tmpdir(), "roampress-bench-"));

const build = (extension, name, scale) => () => {
  rmSync(join(folder, "notes"), { recursive: true, force: true });
  write(join(folder, `notes/a.${extension}`), `${HEADERS[extension]}${notesIn(extension === "org")[name](scale)}\n`);
  return timed(process.execPath, ["--max-old-space-size=1024", CLI, "--tag", "PYD", "--no-cache"], folder);
};

try {
  printHeader(
    "one note with",
    "Org: a tenth, all",
    "peak memory",
    "Markdown: a tenth, all",
    "peak memory",
    "against Org",
  );
  for (const name of Object.keys(notesIn(true)).filter((each) => each.includes(process.argv[2] ?? ""))) {
    const { smallOrg, org, smallMd, md } = inTurns(
      {
        smallOrg: build("org", name, 1),
        org: build("org", name, 10),
        smallMd: build("md", name, 1),
        md: build("md", name, 10),
      },
      Number(process.env.RUNS ?? 3),
    );
    const cells = (small, large) => [`${seconds(small)}, ${seconds(large)}`, asMegabytes(large)];
    printRow(name, ...cells(smallOrg, org), ...cells(smallMd, md), `${(md.seconds / org.seconds).toFixed(1)} ×`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
