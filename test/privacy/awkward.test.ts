import { describe, expect, test } from "vitest";
import { build } from "../../src/index.js";
import { hasCommit, libraryOf } from "../support/release.js";
import { awkwardNotes, verdictOn } from "./awkward-notes.js";
import { MARKDOWN, ORG } from "./awkward-places.js";

// For a longer search: SEED=1 RUNS=2000 npx vitest run test/privacy/awkward --testTimeout 0
const SEED = 20261224;
const sample = (usual, offset) => ({
  seed: Number(process.env.SEED ?? SEED) + offset,
  count: Number(process.env.RUNS ?? usual),
});

const NOTHING_AMISS = { errors: [], leaked: [], lost: [] };

describe.each([
  ["Org", ORG],
  ["Markdown", MARKDOWN],
])(
  "secrets in awkward places of %s reach no site, cache or report, and the words around them are shown",
  (_, format) => {
    test("with no dialect, and with search", async () => {
      expect(await verdictOn(build, awkwardNotes(format, sample(150, 0)))).toEqual(NOTHING_AMISS);
    });

    test.each(format.dialects)("under the dialect %s", async (dialect) => {
      const notes = awkwardNotes(format, sample(60, 1 + format.dialects.indexOf(dialect)));
      expect(await verdictOn(build, notes, { dialect, search: false })).toEqual(NOTHING_AMISS);
    });
  },
);

const SECOND_RELEASE = "465f8f5";

test("the same notes leak from the release that matched patterns against their source", async ({ skip }) => {
  if (!hasCommit(SECOND_RELEASE)) {
    process.stderr.write(`Skipping the leaks of ${SECOND_RELEASE}: this copy lacks the project's history\n`);
    skip();
  }
  const release = await libraryOf(SECOND_RELEASE);
  for (const format of [ORG, MARKDOWN]) {
    const notes = awkwardNotes(format, { seed: SEED, count: 150 });
    const { errors, leaked } = await verdictOn(release.build, notes, { search: false });
    expect(errors).toEqual([]);
    expect(leaked.filter(({ file }) => file.endsWith(".html")).length, format.extension).toBeGreaterThan(0);
  }
});
