import fc from "fast-check";
import { describe, test } from "vitest";
import { build } from "../../src/index.js";
import { editedEqualsClean, privateNotesChangeNothing, secretsAppearNowhere } from "./properties.js";
import { DIALECT_FOLDERS } from "./properties-of-dialects.js";

// For a longer search: SEED=1 RUNS=500 npx vitest run test/privacy/properties --testTimeout 0
const runs = (usual) => ({ seed: Number(process.env.SEED ?? 20261221), numRuns: Number(process.env.RUNS ?? usual) });

test("adding, editing, renaming or deleting private notes changes no byte of the site", () =>
  fc.assert(privateNotesChangeNothing(build), runs(25)));

test("words in never-public places are in no file of the site or the cache, nor is any path of this machine", () =>
  fc.assert(secretsAppearNowhere(build), runs(60)));

test("a build after any series of edits equals a clean build", () => fc.assert(editedEqualsClean(build), runs(20)));

describe.each(Object.entries(DIALECT_FOLDERS))("under the dialect %s", (_, folders) => {
  test("private notes change no byte", () => fc.assert(privateNotesChangeNothing(build, folders), runs(4)));
  test("secrets appear nowhere", () => fc.assert(secretsAppearNowhere(build, folders), runs(12)));
  test("a build after edits equals a clean one", () => fc.assert(editedEqualsClean(build, folders), runs(3)));
});
