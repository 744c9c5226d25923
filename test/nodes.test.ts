import { homedir } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hashBytes } from "../src/files/hash.js";
import { CLI, filesIn, garden, ROOT, run } from "./support/garden.js";
import { must } from "./support/package.js";
import { describeWith } from "./support/tools.js";

/** .ci/run installs these. Where it cannot, it says so and sets OTHER_NODES to "none". */
const VERSIONS = ["20.19", "22", "24", "26"];
const FOLDER = process.env.OTHER_NODES || join(homedir(), ".cache/roampress/nodes");

const FLAGS = ["--all", "--notes", join(ROOT, "notes"), "--url", "https://example.org", "--no-cache"];

const hashesIn = (folder) => Object.entries(filesIn(folder)).map(([name, bytes]) => `${name} ${hashBytes(bytes)}`);

/** Whether the package hands `node` compiled code, and whether V8 takes it. */
function compiledCodeUnder(node) {
  const load = JSON.stringify(join(ROOT, "dist/load.js"));
  const probe = `import(${load}).then(({ script }) => console.log(String(script.cachedDataRejected)))`;
  return must(node, ["--eval", probe]).then((said) => ({ undefined: "none", true: "refused", false: "used" })[said]);
}

test("the Node that built the package is handed its compiled code", async () => {
  expect(await compiledCodeUnder(process.execPath)).not.toBe("none");
});

describe.skipIf(FOLDER === "none").each(VERSIONS)("the package", (version) => {
  const node = join(FOLDER, version, "bin/node");

  describeWith([node], `under Node ${version}`, () => {
    test("builds the same site, with no word from Node", async () => {
      const site = garden();
      const ours = await site.cli([...FLAGS, "--out", "ours"]);
      const theirs = await run(node, [CLI, ...FLAGS, "--out", "theirs"], { cwd: site.root });
      expect(theirs).toMatchObject({ status: 0, stderr: ours.stderr });
      expect(hashesIn(site.path("/theirs"))).toEqual(hashesIn(site.path("/ours")));
    });

    test("is handed no other engine's compiled code", async ({ skip }) => {
      if ((await must(node, ["--version"])) === process.version) skip("the package was built under this version");
      expect(await compiledCodeUnder(node)).toBe("none");
    });
  });
});
