import { defineConfig } from "vitest/config";

/** The tests that start the command many times, install the package, or build many sites or large ones. */
const SLOW = [
  "test/**/*{corpus,browser,propert}*.test.ts",
  "test/{addresses,cache,cli,deploy*,dockerfile,faults,install,nodes,overlapping-runs}.test.ts",
  "test/{preview*,search*,stages,starting,terminal,threads,words,writing}.test.ts",
  "test/files/{drawings,video}.test.ts",
  "test/org/{any-text,saved-files}.test.ts",
  "test/{check,disks,docs,editor*,emacs*,library,outline,site-folder}.test.ts",
  "test/privacy/{awkward*,broken-on-purpose,canvas*,queries,shortcodes}.test.ts",
  "test/released/*",
  "test/site/{data,social-cards*,woff}.test.ts",
];

// `npm run test:quick` also skips the tests that need a real program, and loads the source only once.
const QUICK = { exclude: SLOW, isolate: false, env: { QUICK: "true" } };

export default defineConfig(({ mode }) => ({
  test: {
    include: ["test/**/*.test.ts"],
    // The time-outs only catch hangs; speed is measured by `npm run bench`.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    maxWorkers: 2,
    ...(mode === "quick" && QUICK),
  },
}));
