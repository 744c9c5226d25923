import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { editedEqualsClean, privateNotesChangeNothing, secretsAppearNowhere } from "./properties.js";

test.each([
  ["the tag is not asked for", privateNotesChangeNothing, "notes/selecting", () => ({ selects: () => true })],
  ["never-public tags are ignored", secretsAppearNowhere, "privacy/tags", () => ({ isNeverPublic: () => false })],
  ["drawers are shown", secretsAppearNowhere, "privacy/org/options", () => ({ showsDrawer: () => true })],
  [
    "images keep their metadata",
    secretsAppearNowhere,
    "assets/clean/png",
    (real) => ({ cleanPng: (bytes) => ({ ...real.cleanPng(Buffer.from(bytes)), bytes }) }),
  ],
  [
    "the cache overlooks linked notes",
    editedEqualsClean,
    "render/input",
    (real) => ({
      bodyInput(...given) {
        const input = real.bodyInput(...given);
        return { ...input, targets: Object.assign(input.targets, { toJSON: () => "" }) };
      },
    }),
  ],
])("the suite fails when %s", async (_, property, module, breakIt) => {
  const path = `../../src/${module}.js`;
  vi.resetModules();
  vi.doMock(path, async (original) => ({ ...(await original()), ...breakIt(await original()) }));
  onTestFinished(() => vi.doUnmock(path));
  const { build } = await import("../../src/index.js");

  const { errorInstance } = await fc.check(property(build), { seed: 20261221, numRuns: 60, endOnFailure: true });
  expect(errorInstance?.message).toMatch(/to deeply equal/);
});
