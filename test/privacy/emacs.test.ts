import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { garden, ROOT, run } from "../support/garden.js";
import { describeWith } from "../support/tools.js";
import { MARKED, orgFiles, written } from "./org-files.js";

// For a longer search: SEED=1 RUNS=1000 npx vitest run test/privacy/emacs.test --testTimeout 0
const runs = { seed: Number(process.env.SEED ?? 20261221), numRuns: Number(process.env.RUNS ?? 60) };

const wordsIn = (texts) => new Set(texts.flatMap((text) => String(text).match(MARKED) ?? []));

describeWith(["emacs"], "beside Emacs's own export", () => {
  test("no word that Emacs withholds is in the site", async () => {
    const site = garden();
    const samples = fc.sample(orgFiles, runs).map((files, number) => written(files, number, site.root));
    for (const files of samples) site.write(files);
    const notes = samples.map((_, number) => site.path(`${number}/note.org`));
    const { diagnostics } = await site.build({
      cache: false,
      allow: samples.map((_, number) => `notes/${number}/part.inc`),
    });
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    const emacs = await run("emacs", ["-Q", "--batch", "-l", join(ROOT, "test/privacy/emacs-export.el"), ...notes]);
    expect(emacs.status, emacs.stderr).toBe(0);

    const theirs = wordsIn(notes.map((note) => readFileSync(`${note}.html`)));
    const ours = wordsIn(Object.entries(site.files()).flat());
    const leaks = samples
      .map((files) => ({
        words: [...wordsIn(Object.values(files))].filter((word) => ours.has(word) && !theirs.has(word)),
        files,
      }))
      .filter(({ words }) => words.length);
    const [smallest] = leaks.sort((a, b) => JSON.stringify(a.files).length - JSON.stringify(b.files).length);
    expect(smallest, `${leaks.length} notes leak`).toBeUndefined();

    // The comparison says nothing if Emacs shows everything, or the site nothing.
    expect(theirs.size).toBeLessThan(wordsIn(samples.flatMap(Object.values)).size / 2);
    expect(ours.size).toBeGreaterThan(theirs.size / 3);
  });
});
