import { existsSync, readdirSync, readFileSync, utimesSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../src/config/index.js";
import { holdSite } from "../src/output/hold.js";
import { CLI, filesIn, garden, note, ROOT, run } from "./support/garden.js";
import { describeWith, eventually } from "./support/tools.js";

const SETTINGS = 'tags = ["PYD"]\nurl = "https://example.org"\nsearch = false\nplugins = ["slow.mjs"]\n';

/** With SLOW set, it stops a build that has read the notes, until the file `go` exists. */
const SLOW_PLUGIN = `import { existsSync, writeFileSync } from "node:fs";
const pause = () => () => {
  if (!process.env.SLOW) return;
  writeFileSync("paused", "");
  while (!existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
};
export default { rehypePlugins: [pause] };`;

const TEXT = "Use cooler water than you think, and pour it off after a minute or the leaves turn bitter.";

async function withSlowRun(...args) {
  const site = garden({
    "/publish.toml": SETTINGS,
    "/slow.mjs": SLOW_PLUGIN,
    "a.org": note("Tea", TEXT),
    "b.org": note("Diary"),
  });
  const slow = site.cli(args, { env: { SLOW: "1" } });
  onTestFinished(() => void slow.child.kill("SIGKILL"));
  await eventually(() => existsSync(site.path("/paused")), "the slow run");

  /** Starts a second run, on a terminal, where it says that it waits. Then lets both end. */
  async function overlap(...second) {
    const command = [`${ROOT}/test/support/terminal.py`, "", process.execPath, CLI, ...second];
    const waiting = run("python3", command, { cwd: site.root, env: { TERM: "xterm" } });
    await eventually(() => waiting.output.stdout.includes("Waiting for another"), "the second run to wait");
    site.write({ "/go": "" });
    expect((await Promise.all([slow, waiting])).map(({ status }) => status)).toEqual([0, 0]);
  }
  return { site, slow, overlap };
}

describeWith(["python3", "rsync"], "while a slow run is under way", () => {
  test("a note that is withdrawn and built again stays off the site", async () => {
    const { site, overlap } = await withSlowRun("build");
    site.write({ "b.org": "#+title: Diary" });
    await overlap("build");
    expect([site.has("blogs/Tea.html"), site.has("blogs/Diary.html")]).toEqual([true, false]);
  });

  test("a note that is withdrawn and deployed again stays off the server", async () => {
    const { site, overlap } = await withSlowRun("deploy", "www");
    site.write({ "b.org": "#+title: Diary" });
    await overlap("deploy", "www", "--yes");
    expect(Object.keys(filesIn(site.path("/www/blogs")))).toEqual(["Tea.html"]);
  });

  test("imported addresses last, whichever folder the build writes to", async () => {
    const { site, overlap } = await withSlowRun("build", "--out", "elsewhere");
    site.write({ "/old/posts/tea/index.html": `<title>Tea</title><article><h1>Tea</h1><p>${TEXT}</p></article>` });
    await overlap("import", "old");
    expect(readFileSync(site.path("/urls.json"), "utf8")).toContain("/posts/tea/");
  });

  test("a run from another site folder waits for the output folder", async () => {
    const { site, overlap } = await withSlowRun("build");
    site.write({ "/other/publish.toml": 'tags = ["PYD"]\nout = "../target"', "/other/notes/c.org": note("Coffee") });
    await overlap("--config", "other/publish.toml");
    expect(readdirSync(site.path("/target/blogs"))).toEqual(["Coffee.html"]);
  });
});

test("a killed run blocks nothing, and the next clears its locks", async () => {
  const { site, slow } = await withSlowRun("build");
  slow.child.kill("SIGKILL");
  await slow;
  expect((await site.cli([])).status).toBe(0);
  expect(readdirSync(site.root).filter((name) => name.startsWith("."))).toEqual([".roampress-cache"]);
});

test("a run that had to wait obeys the settings as they are by then", async () => {
  const site = garden({ "/publish.toml": 'tags = ["PYD"]', "/.roampress-lock/elsewhere_1_0_run/x": "" });
  function onWait() {
    site.write({ "/publish.toml": 'tags = ["PYD"]\nexclude = ["b.org"]\nout = "www"' });
    utimesSync(site.path("/.roampress-lock/elsewhere_1_0_run"), 0, 0);
  }
  const held = await holdSite({ load: () => loadConfig({ cwd: site.root }), onWait }, async (each) => each);
  expect([held.config.exclude, held.staging]).toEqual([["b.org"], expect.stringContaining(".www.roampress-work")]);
});

test("a failed build leaves no folder behind", async () => {
  const site = garden({ "a.org": "" });
  expect((await site.build({ out: "a/b/c" })).diagnostics).toMatchObject([{ code: "no-pages" }]);
  expect(readdirSync(site.root)).toEqual(["notes"]);
});
