import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, ROOT, run, scratch } from "./support/garden.js";
import { describeWith } from "./support/tools.js";

const PACKAGE = join(ROOT, "emacs/roampress.el");
const TESTS = join(ROOT, "test/emacs/roampress-test.el");
const NAMES = [...readFileSync(TESTS, "utf8").matchAll(/^\(ert-deftest (\S+)/gm)].map((match) => match[1]);

function emacs(...args) {
  const folder = scratch();
  const env = { HOME: folder, LC_ALL: "C.UTF-8", ROAMPRESS_COMMAND: JSON.stringify([process.execPath, CLI]) };
  return run("emacs", ["-Q", "--batch", ...args], { cwd: folder, env });
}

describeWith(["emacs", "rsync"], "the Emacs package", () => {
  test.each(NAMES)("%s", { timeout: 180_000 }, async (name) => {
    const selector = `(ert-run-tests-batch-and-exit '${name})`;
    const { status, stderr } = await emacs("-l", PACKAGE, "-l", TESTS, "--eval", selector);
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/passed +1\/1/);
  });

  test("it byte-compiles with no warning", async () => {
    const copy = join(scratch(), "roampress.el");
    copyFileSync(PACKAGE, copy);
    expect(await emacs("-f", "batch-byte-compile", copy)).toMatchObject({ status: 0, stderr: "" });
  });

  test("checkdoc finds nothing", async () => {
    const result = await emacs("--eval", `(checkdoc-file ${JSON.stringify(PACKAGE)})`);
    expect(result).toMatchObject({ status: 0, stderr: "" });
  });
});

test("the Emacs package is shipped, under the version of the command", () => {
  const { files, version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(files).toContain("emacs/roampress.el");
  expect(readFileSync(PACKAGE, "utf8")).toContain(`;; Version: ${version}\n`);
});
