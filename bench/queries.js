// 500 notes that each hold a query, among 5,000, against the same site with none. It also runs alone: node bench/queries.js
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateVault } from "./generate.js";
import { asMegabytes, CLI, inTurns, printRow, seconds, timed, write } from "./measure.js";

const NOTES = 5000;
const fence = (query) => `\`\`\`dataview\n${query}\n\`\`\``;

/** The first gives some 400 rows. The next three look at every note. */
const QUERIES = [
  (number) => fence(`LIST FROM #topic${number % 12} SORT file.name`),
  () => fence("TABLE rating, shelf WHERE shelf = this.shelf SORT rating DESC"),
  (number) => fence(`TABLE rating WHERE rating > ${number % 7} AND contains(file.name, "${number % 97}") LIMIT 20`),
  () => "![[Related.base]]",
  () => fence("TABLE length(rows) FROM [[]] GROUP BY rating"),
];

const BASE = `filters: file.hasLink(this)
views:
  - { type: table, name: Related, order: [file.name, rating], sort: [{ property: rating, direction: DESC }] }
`;

function generateSite(site, hasQueries) {
  const notes = join(site, "notes");
  generateVault(notes, NOTES, false);
  write(join(site, "publish.toml"), `all = true\nproperties = ["*"]\nqueries = ${hasQueries}\n`);
  write(join(notes, "Related.base"), BASE);
  for (let number = 0; number < NOTES; number++) {
    const file = join(notes, `${number}.md`);
    write(file, readFileSync(file, "utf8").replace("\n", `\nrating: ${number % 10}\nshelf: s${number % 199}\n`));
    const query = number % 10 === 0 && QUERIES[(number / 10) % QUERIES.length](number);
    if (query && hasQueries) appendFileSync(file, `\n\n${query}\n`);
  }
}

/** Prints the row. `root` is a folder to work in. */
export function withQueries(root, rounds) {
  function job(name, hasQueries) {
    const site = join(root, name);
    generateSite(site, hasQueries);
    return () => {
      rmSync(join(site, "target"), { recursive: true, force: true });
      return timed(process.execPath, [CLI, "--no-cache"], site);
    };
  }
  const { plain, asking } = inTurns({ plain: job("no-queries", false), asking: job("queries", true) }, rounds);
  const ratio = `${(asking.seconds / plain.seconds).toFixed(2)} × the same with none`;
  printRow("500 queries among 5,000 notes", seconds(asking), ratio, "2 ×", asMegabytes(asking));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const root = mkdtempSync(join(tmpdir(), "roampress-bench-"));
  try {
    withQueries(root, 1);
  } finally {
    rmSync(root, { recursive: true });
  }
}
