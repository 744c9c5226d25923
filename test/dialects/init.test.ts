import { readFileSync } from "node:fs";
import { parse } from "smol-toml";
import { expect, test } from "vitest";
import { garden, note } from "../support/garden.js";

/** Runs `init` and a build in a folder that has no notes/. */
async function started(files, ...flags) {
  const site = garden().write({ "/notes": null, ...files });
  const init = await site.cli(["init", ...flags]);
  expect(init.status, init.stderr).toBe(0);
  const { pages, diagnostics } = JSON.parse((await site.cli(["build", "--json"])).stdout);
  const settings = parse(readFileSync(site.path("/publish.toml"), "utf8"));
  return { ...site, settings, diagnostics, urls: pages.map(({ url }) => url).sort() };
}

const post = (more) => `---\ntitle: Green tea\ndate: 2024-01-02\n${more}\n---\nText.`;

test("in a Hugo site, the configuration is carried over", async () => {
  const { settings, urls, diagnostics } = await started(
    {
      "/config/_default/config.yaml": `
baseURL: https://tea.example/
title: 'Tea "time"'
languageCode: de-DE
ignoreFiles: ['\\.old\\.md$']
permalinks: { posts: "/:year/:slug/" }
params: { author: { name: Ada }, description: On tea }`,
      "/config/_default/menus.toml": '[[main]]\nname = "Posts"\npageRef = "/posts"\nweight = 2',
      "/content/posts/a.md": post(""),
      "/content/posts/b.old.md": post("slug: old"),
      "/content/about.md": "---\ntitle: About\nmenu: { main: { weight: 1 } }\n---\n",
      "/content/plans.md": "---\ntitle: Plans\nmenu: main\ndraft: true\n---\n",
      "/README.md": "How to build.",
    },
    "--all",
  );
  expect(settings).toEqual({
    all: true,
    notes: "content",
    out: "target",
    dialect: "hugo",
    url: "https://tea.example",
    title: 'Tea "time"',
    description: "On tea",
    author: "Ada",
    language: "de-DE",
    menu: [
      { title: "About", url: "/about/" },
      { title: "Posts", url: "/posts/" },
    ],
    folders: true,
    clock: true,
  });
  expect(urls).toEqual(["/2024/green-tea/", "/about/"]);
  expect(diagnostics).toEqual([]);
});

test("content with no configuration is known by its shortcodes", async () => {
  const files = { "/blog/posts/a.md": `${post("")}\n\n{{< youtube abc >}}` };
  expect((await started(files, "--all", "--notes", "blog")).urls).toEqual(["/posts/a/"]);
});

test("another program's config.toml makes no Hugo site", async () => {
  const files = { "/config.toml": 'base_url = "https://a.example"', "/content/_index.md": "+++\n+++\nText." };
  expect((await started(files, "--all", "--notes", "content")).settings.dialect).toBeUndefined();
});

test.each([
  ["the folder itself", "", []],
  ["the folder that is named", "/org", ["--notes", "org"]],
])("an index.org in %s is the front page, and no other address changes", async (_, folder, flags) => {
  const files = { [`${folder}/index.org`]: note("Welcome", "Come in."), [`${folder}/tea.org`]: note("Tea") };
  const site = await started(files, ...flags);
  expect(site.urls).toEqual(["/", "/blogs/Tea"]);
  expect(site.read("index.html")).toContain("Come in.");
});

test("an index.org that is private stays so", async () => {
  const site = await started({ "/index.org": "#+title: Mine\nSECRET", "/tea.org": note("Tea") });
  expect(site.urls).toEqual(["/blogs/Tea"]);
});
