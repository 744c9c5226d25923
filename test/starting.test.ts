import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { garden, note } from "./support/garden.js";

const read = (site, name) => readFileSync(site.path(name), "utf8");

test("init and new lead from an empty folder to a draft, and then to a page", async () => {
  const site = garden().write({ "/notes": null });
  expect((await site.cli(["init", "--tag", "blog"])).status).toBe(0);
  const { stdout } = await site.cli(["new", "Tea:", "a\n#+filetags: ../story"]);
  const file = `/${stdout.trim()}`;
  expect(file).toMatch(/^\/notes\/\d{14}-tea_a_filetags_story\.org$/);
  expect(read(site, file)).toMatch(
    /^:PROPERTIES:\n:ID: +[\da-f-]{36}\n:END:\n#\+title: Tea: a #\+filetags: \.\.\/story\n/,
  );

  expect((await site.cli([])).stderr).toContain("drafts");
  site.write({ [file]: read(site, file).replace(":draft:", ":") });
  const { pages, diagnostics } = JSON.parse((await site.cli(["--json", "--url", "https://example.org"])).stdout);
  expect([pages, diagnostics]).toEqual([[expect.objectContaining({ date: expect.any(String), tags: [] })], []]);
});

test("every setting that init leaves commented out is valid", async () => {
  const site = garden({ "a.org": note("About"), "daily/a.org": "" });
  await site.cli(["init"]);
  site.write({ "/publish.toml": read(site, "/publish.toml").replace(/^# (\w+ = )/gm, "$1") });
  expect(await site.cli([])).toMatchObject({ status: 0, stderr: "" });
});

test("the theme that init copies builds the same site", async () => {
  const site = garden({ "a.org": note("A", "$x$") });
  await site.build();
  const before = site.files();
  await site.cli(["init", "--theme"]);
  expect(read(site, "/templates/note.liquid")).toContain("e-content");
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.files()).toEqual(before);
});

test("neither overwrites a file", async () => {
  const mine = { "/publish.toml": 'tags = ["PYD"]', "/nginx.conf": "mine", "/templates/note.liquid": "mine" };
  const site = garden(mine);
  const { stdout } = await site.cli(["init", "--theme", "--docker"]);
  expect(stdout).toContain("Kept nginx.conf");
  for (const [name, text] of Object.entries(mine)) expect(read(site, name)).toBe(text);

  await Promise.all([1, 2, 3].map(() => site.cli(["new", "Same"])));
  expect(readdirSync(site.path("/notes"))).toHaveLength(3);
});
