import { describe, expect, test } from "vitest";
import { garden, note, ROOT, scratch } from "./support/garden.js";
import { leaks } from "./support/leaks.js";

const NOTES = { "a.org": note("A", "", { tags: "tea:" }), "b.org": "#+filetags: :tea:diary:\n" };

test("a build ends with one line, and warns of the default URL", async () => {
  const { status, stdout, stderr } = await garden(NOTES).cli(["--tag", "PYD", "--strict"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Published 1 page to target in \d+\.\d+ s \(\d+ written, 1 warning\)\n$/);
  expect(stderr).toMatch(/^publish: warning: .*localhost:8080.*--url.*\n$/);
});

test("the sample garden builds with no warning, and keeps its secrets", async () => {
  const site = garden();
  const out = scratch();
  const { status, stderr } = await site.cli(
    ["--tag", "PYD", "--out", out, "--url", "https://example.org", "--no-cache"],
    { cwd: ROOT },
  );
  expect([status, stderr]).toEqual([0, ""]);
  expect(leaks(out, "Compost")).not.toEqual([]);
  for (const word of ["spare key", "garden-log", "private-sketch", "Oolong", "Too much", "stays at home"])
    expect(leaks(out, word)).toEqual([]);
});

test("flags win over publish.toml, whose paths start from its own folder", async () => {
  const site = garden({
    "/site/publish.toml": 'all = true\nnotes = "../notes"\nout = "www"\nurl = "https://example.org/a"',
    ...NOTES,
  });
  const report = JSON.parse(
    (await site.cli(["--config", "site/publish.toml", "--tag", "PYD", "--url", "https://example.org/b", "--json"]))
      .stdout,
  );
  expect(report).toEqual({ pages: [expect.objectContaining({ url: "/b/blogs/A" })], assets: [], diagnostics: [] });
  expect(site.has("../site/www/blogs/A.html")).toBe(true);
});

test("a warning is in the form that Emacs jumps to, and --strict fails on it", async () => {
  const site = garden({ "a.org": note("A", "See [[id:gone][this]].") });
  const args = ["--tag", "PYD", "--url", "https://example.org"];
  expect(await site.cli([...args, "--strict"])).toMatchObject({ status: 1, stdout: "" });
  expect(site.has("")).toBe(false);
  expect(await site.cli(args)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^notes\/a\.org:3:5: warning: .*id:gone.*\n$/),
  });
});

describe("bad input names the cause and leaves the last site as it was", () => {
  const TAG = ["--tag", "PYD"];
  test.each([
    ["an unknown flag", {}, ["--tga", "PYD"], 2, [/unknown option '--tga'.*--tag/]],
    ["an unknown command", {}, ["delpoy"], 2, [/unknown command "delpoy".*"deploy"/]],
    ["no tag", {}, [], 2, [/--tag TAG or --all.*tea \(2\), PYD \(1\), diary \(1\)/]],
    ["--tag with --all", {}, [...TAG, "--all"], 2, [/choose one/]],
    ["a tag that matches nothing", {}, ["--tag", "PDY"], 1, [/no public note has the tag "PDY".*Did you mean "PYD"/]],
    [
      "a missing folder and a bad URL",
      {},
      [...TAG, "--notes", "nowhere", "--url", "example.org"],
      2,
      [/nowhere does not exist.*--notes/, /"url" must be a web address/],
    ],
    ["the notes as the output folder", {}, [...TAG, "--out", "notes"], 2, [/holds the notes/]],
    ["a missing configuration", {}, [...TAG, "--config", "none.toml"], 2, [/none\.toml:1:1: error: .*does not exist/]],
    ["broken TOML", { "/publish.toml": 'title = "A"\nurl = nope' }, TAG, 2, [/publish\.toml:2:7: error/]],
    [
      "every wrong key at once",
      { "/publish.toml": 'titel = "A"\ntimezone = "Mars"\npermalink = "/{nom}"\nall = "yes"' },
      TAG,
      2,
      [
        /toml:1:1: .*"titel".*"title"/,
        /toml:2:1: .*time zone/,
        /toml:3:1: .*placeholders/,
        /toml:4:1: .*true or false/,
      ],
    ],
    [
      "every broken template at once",
      {
        "/templates/note.liquid": "\n{% if page %}",
        "/templates/404.liquid": "{{ page | nofilter }}",
        "/templates/assets/custom.js": "let let",
      },
      TAG,
      1,
      [
        /templates\/note\.liquid:2:1: error: .*not closed/,
        /templates\/404\.liquid:1:\d+: error: .*nofilter/,
        /templates\/assets\/custom\.js:1:5: error/,
      ],
    ],
    [
      "a missing partial",
      { "/templates/partials/footer.liquid": '\n{% include "gone" %}' },
      TAG,
      1,
      [/footer\.liquid:2:1: error: .*no template "gone"/],
    ],
    [
      "a template that includes itself",
      { "/templates/partials/footer.liquid": '{% include "partials/footer" %}' },
      TAG,
      1,
      [/footer\.liquid:1:1: error: .*loop/],
    ],
  ])("%s", async (_, files, args, status, patterns) => {
    const site = garden(NOTES);
    await site.build();
    const before = site.files();
    const result = await site
      .write({ ...files, "a.org": note("A", "Changed.", { tags: "tea:" }) })
      .cli([...args, "--json"]);
    expect(result.status).toBe(status);
    for (const pattern of patterns) expect(result.stderr).toMatch(pattern);
    expect(result.stderr).not.toMatch(/^\s+at /m);
    expect(JSON.parse(result.stdout)).toMatchObject({
      pages: [],
      assets: [],
      diagnostics: expect.arrayContaining([expect.objectContaining({ severity: "error" })]),
    });
    expect(site.files()).toEqual(before);
  });
});
