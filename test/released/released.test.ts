import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { garden, ROOT, scratch } from "../support/garden.js";
import { leaks } from "../support/leaks.js";
import { observe, SITE } from "./observe.js";

// site/ is a site folder as the first release stored it, with its own copy of that release's theme, and seen.json is
// what `observe` saw of that release. Neither may change: a later release can add to them, and take nothing away.

const seen = JSON.parse(readFileSync(new URL("seen.json", import.meta.url), "utf8"));

test("a site of the first release keeps its report, variables, routes, anchors, feed ids and plugins", async () => {
  const folder = scratch();
  const { exports, files, anchors, links, ...exact } = seen;
  const now = await observe(ROOT, folder);
  expect(now).toMatchObject(exact);
  for (const [name, released] of Object.entries({ exports, files, anchors, links }))
    expect(now[name], name).toEqual(expect.arrayContaining(released));
  expect(leaks(join(folder, "target"))).toEqual([]);
});

test("its commands and flags are all still there", async () => {
  const site = garden();
  cpSync(SITE, site.root, { recursive: true });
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
