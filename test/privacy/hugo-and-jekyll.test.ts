import { spawnSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { filesIn, garden, makeFolder, removeFolder, run } from "../support/garden.js";
import { describeWith } from "../support/tools.js";
import { hugoSite, jekyllSite, MARKED } from "./generated-sites.js";

// For a longer search: SEED=7 RUNS=500 npx vitest run test/privacy/hugo-and-jekyll.test.ts
const seed = Number(process.env.SEED ?? 1);
const runsOr = (usual) => Number(process.env.RUNS ?? usual);

const wordsIn = (folder) => new Set(Object.values(filesIn(folder)).flatMap((bytes) => `${bytes}`.match(MARKED) ?? []));

/** Builds one folder with the tool and with `all`, and gives the marked words of each site. */
async function buildBoth(files, notes, command, args) {
  const root = makeFolder();
  try {
    const site = garden({}, root).write(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [`/site/${name}`, text])),
    );
    const theirs = join(root, "theirs");
    const { status, stderr } = await run(command, [...args, "--destination", theirs], { cwd: join(root, "site") });
    expect(status, stderr).toBe(0);
    const { diagnostics } = await site.build({ notes: join("site", notes), all: true, clock: true, allowEmpty: true });
    expect(diagnostics.filter(({ severity, code }) => severity === "error" || code === "settings")).toEqual([]);
    return { theirs: wordsIn(theirs), ours: wordsIn(site.out) };
  } finally {
    removeFolder(root);
  }
}

/** No word that the tool withholds is ours. So that withholding everything cannot pass, most of its words must be. */
async function compare(sites, numRuns, ...how) {
  const count = { written: 0, theirs: 0, ours: 0 };
  const property = fc.asyncProperty(sites, async (files) => {
    const { theirs, ours } = await buildBoth(files, ...how);
    const holders = (word) => Object.keys(files).filter((name) => files[name].includes(word));
    expect([...ours].filter((word) => !theirs.has(word)).flatMap(holders)).toEqual([]);
    count.written += Object.values(files).join().match(MARKED).length;
    count.theirs += theirs.size;
    count.ours += ours.size;
  });
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
  if (process.env.RUNS) process.stderr.write(`${JSON.stringify(count)}\n`);
  expect(count.theirs).toBeLessThan(count.written * 0.8);
  expect(count.ours).toBeGreaterThan(count.theirs / 2);
}

describeWith(["hugo"], "beside Hugo", () => {
  test("no word that it withholds is published", { timeout: 0 }, async () => {
    await compare(hugoSite, runsOr(25), "content", "hugo", ["--noBuildLock"]);
  });
});

describeWith(["jekyll"], "beside Jekyll", () => {
  test("no word that it withholds is published", { timeout: 0 }, async () => {
    const readsToml = spawnSync("ruby", ["-e", "require 'tomlrb'"]).status === 0;
    const sites = jekyllSite(["yml", "yaml", ...(readsToml ? ["toml"] : [])]);
    await compare(sites, runsOr(8), ".", "jekyll", ["build", "--disable-disk-cache"]);
  });
});
