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

  expect((await site.cli([])).stderr).toContain("is a draft");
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

test("init names a notes folder that does not exist, and writes nothing", async () => {
  const site = garden({ "/notes": null, "/org-roam/a.org": note("A") });
  const { status, stderr } = await site.cli(["init", "--notes", "org-raom"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/org-raom does not exist\. Did you mean "org-roam"/)]);
  expect(readdirSync(site.root)).toEqual(["org-roam"]);
});

test("init says which tag it chose, and which flags it ignored", async () => {
  const site = garden({ "a.org": "#+filetags: :blog:" });
  const first = await site.cli(["init", "--drafts", "--no-cache", "--url", "https://example.org"]);
  expect(first.stdout).toMatch(/tag PYD will be published: 0 pages.*no --tag was given.*blog \(1\)/s);
  expect(first.stderr).toMatch(/^publish: warning: ignored --drafts, --no-cache: .*\n$/);
  const again = await site.cli(["init", "--tag", "blog", "--notes", "elsewhere", "--nginx"]);
  expect([again.status, again.stderr]).toEqual([0, expect.stringMatching(/ignored --tag, --notes: .*exists/)]);

  const both = await site.write({ "/publish.toml": null }).cli(["init", "--tag", "blog", "--all"]);
  expect([both.stdout, both.stderr]).toEqual([
    expect.stringMatching(/Every note.*1 page/),
    expect.stringMatching(/ignored --tag:/),
  ]);
});

test("init sees which tool wrote the notes, unless it is told", async () => {
  const home = garden({ ".obsidian/app.json": "{}", "Tea.md": "Green." }).root;
  const settingsAfter = async (...flags) => {
    const site = garden({ "/notes": null });
    const { stdout } = await site.cli(["init", "--notes", "~/notes", "--all", ...flags], { env: { HOME: home } });
    return [read(site, "/publish.toml").match(/^(?:dialect|notes) .*/gm), stdout.includes("obsidian")];
  };
  expect(await settingsAfter()).toEqual([['notes = "~/notes"', 'dialect = "obsidian"'], true]);
  expect(await settingsAfter("--dialect", "logseq")).toEqual([['notes = "~/notes"', 'dialect = "logseq"'], false]);
});

test("new writes Markdown among Markdown notes, and what it says publishes the draft", async () => {
  const site = garden({ "a.md": "", "b.md": "", "c.org": "", "/publish.toml": 'tags = ["PYD"]' });
  const title = '../Tea: "a" #story';
  const { stdout, stderr } = await site.cli(["new", title]);
  expect([stdout, stderr]).toEqual(["notes/Tea a story.md\n", expect.stringContaining('remove its tag "draft"')]);
  expect((await site.build()).pages).toEqual([]);
  site.write({ "Tea a story.md": read(site, "Tea a story.md").replace(", draft]", "]") });
  expect(await site.build()).toMatchObject({
    pages: [{ title: expect.stringMatching(/^\.\.\/Tea: .a. #story$/), date: expect.any(String), tags: [] }],
    diagnostics: [],
  });
  expect((await garden({ ".obsidian/app.json": "{}" }).cli(["new", "Aux"])).stdout).toBe("notes/Note Aux.md\n");
});

test.each([
  ["an empty folder", { "cup.png": "" }, /notes folder .* is empty/],
  ["drafts", { "a.org": "* A :PYD:draft:\n* B :PYD:draft:" }, /all 2 notes with the tag "PYD" are drafts.*a\.org/],
  ["private notes", { "a.org": "* A :noexport:\n** B :PYD:" }, /every note with the tag "PYD" is marked as private/],
  ["no tags", { "a.org": "Text." }, /No note has any tag/],
  [
    "other tags, each counted by the pages that it would make",
    {
      "a.org": "* A :post:\n** Part :post:\n* B :post:\n* C :post:\n* COMMENT D :post:secret:",
      "b.org": "#+filetags: :tea:\n* A :tea:\n* B :tea:\n* C :tea:\n* D :tea:\n* E :tea:",
    },
    /tags are: post \(3\), tea \(1\)\./,
  ],
])("a build with nothing to publish tells of %s", async (_, notes, reason) => {
  const { diagnostics } = await garden(notes).build();
  expect(diagnostics).toMatchObject([{ code: "no-pages", message: expect.stringMatching(reason) }]);
});

test("init and import keep an old site's address, and a dry run records none", async () => {
  const text = "Use cooler water than you think, and pour it off after a minute or the leaves turn bitter.";
  const site = garden({
    "tea.org": `#+title: Green Tea\n${text}`,
    "/old/posts/green-tea/index.html": `<title>Green Tea</title><article><h1>Green Tea</h1><p>${text}</p></article>`,
  });
  await site.cli(["init", "--all"]);
  expect((await site.cli(["import", "old", "--dry-run", "--quiet"])).stdout).toMatch(/green-tea\/ .*tea\.org/);
  expect(readdirSync(site.root)).not.toContain("urls.json");
  expect((await site.cli(["import", "../old"], { cwd: site.path("") })).status).toBe(0);
  await site.cli([]);
  expect(site.read("posts/green-tea/index.html")).toContain("Green-Tea");
});

test("init counts the tags as the notes' own tool has them", async () => {
  const site = garden({ "logseq/config.edn": "{}", "pages/Tea.md": "public:: true\n\n- Green." });
  expect((await site.cli(["init"])).stdout).toMatch(/logseq.*tags are: public \(1\)/s);
});

test.each([
  ["ox-hugo", { "blog.org": "* A\n:PROPERTIES:\n:EXPORT_FILE_NAME: a\n:END:" }, /^notes\/\d+-tea\.org$/],
  ["logseq", { "pages/A.md": "- One." }, /^notes\/pages\/Tea\.md$/],
  ["obsidian", { "A.md": "One." }, /^notes\/Tea\.md$/],
])("under %s, new starts a draft that can be published", async (dialect, notes, path) => {
  const site = garden({ ...notes, "/publish.toml": `all = true\ndialect = "${dialect}"` });
  const file = (await site.cli(["new", "Tea"])).stdout.trim();
  expect(file).toMatch(path);
  const titles = async () => (await site.build({ all: true })).pages.map(({ title }) => title).sort();
  expect(await titles()).toEqual(["A"]);
  site.write({ [`/${file}`]: read(site, `/${file}`).replace("draft", "") });
  expect(await titles()).toEqual(["A", "Tea"]);
});
