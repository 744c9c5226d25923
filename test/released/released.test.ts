import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { garden, ROOT, scratch } from "../support/garden.js";
import { leaks } from "../support/leaks.js";
import { copyFirstSite, copySecondSite, observe } from "./observe.js";

// site/ is a site folder as the first release stored it, with its own copy of that release's theme, and seen.json is
// what `observe` saw of that release. second-site/, second-theme/ and second-seen.json are the same for the second
// release, 465f8f5. None may change: a later release can add to them, and take nothing away.

/** Leaves out advice that is newer than both releases, and reads the `₂` of a summary as the `2` that it wrongly was. */
function asReleased(key, value) {
  if (key === "diagnostics" && Array.isArray(value)) return value.filter(({ code }) => code !== "foreign-syntax");
  return key === "summary" && typeof value === "string" ? value.replaceAll("₂", "2") : value;
}

test.each([
  ["first", copyFirstSite, "seen.json"],
  ["second", copySecondSite, "second-seen.json"],
])(
  "a site of the %s release keeps its report, variables, routes, anchors, feed ids and plugins",
  async (_, copy, record) => {
    const folder = scratch();
    copy(folder);
    const seen = JSON.parse(readFileSync(new URL(record, import.meta.url), "utf8"), asReleased);
    const { exports, files, anchors, links, history, ...exact } = seen;
    const { version, ...records } = history;
    const now = JSON.parse(JSON.stringify(await observe(ROOT, folder)), asReleased);
    expect(now).toMatchObject({ ...exact, history: records });
    expect(now.history.version).toBeGreaterThanOrEqual(version);
    for (const [name, released] of Object.entries({ exports, files, anchors, links }))
      expect(now[name], name).toEqual(expect.arrayContaining(released));
    expect(leaks(join(folder, "target"))).toEqual([]);
  },
);

test("the first release's commands and flags are all still there", async () => {
  const site = garden();
  copyFirstSite(site.root);
  const flags = "--tag PYD --notes notes --out built --url https://b.example --drafts --no-cache --config publish.toml";
  const built = await site.cli([...flags.split(" "), "--json"]);
  expect(JSON.parse(built.stdout).pages.map(({ url }) => url)).toContain("/blogs/Jam");
  expect(existsSync(site.path("/built/index.html"))).toBe(true);

  const statusOf = async (line, options) => (await site.cli(line.split(" "), options)).status;
  expect(await statusOf("check --all")).toBe(0);
  expect(await statusOf("check --strict")).toBe(1);
  expect(await statusOf("new Green tea")).toBe(0);
  expect(await statusOf("--unknown")).toBe(2);
  expect(await statusOf(`init --tag a --notes ${site.path("")} --theme --nginx --docker`, { cwd: scratch() })).toBe(0);
  expect((await site.cli(["serve", "--help"])).stdout).toContain("--port");
  expect((await site.cli(["deploy", "--help"])).stdout).toMatch(/--dry-run.*--adopt/s);
});

test("the commands and flags that the second release added are all still there", async () => {
  const site = garden();
  copySecondSite(site.root);
  const cli = (line) => site.cli(line.split(" "));

  expect(await cli("build --quiet --dialect logseq --dialect obsidian")).toMatchObject({ status: 0, stdout: "" });
  expect((await cli("check notes/vinegar.org --verbose")).stdout).toContain("Sharp.");
  expect((await cli("--version")).stdout).toMatch(/^\d+\.\d+\.\d+/);

  site.write({ "/old/salt.html": "<title>Salt</title><h1>Salt</h1>" });
  expect((await cli("import old --dry-run --json")).stdout).toContain("/salt");
  expect((await cli("serve --help")).stdout).toContain("--open");
  expect((await cli("deploy --help")).stdout).toContain("--yes");
});
