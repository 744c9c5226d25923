import { chownSync, existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { built, garden, note, scratch } from "./support/garden.js";

const CONFIG = 'tags = ["PYD"]\nurl = "https://example.org"\nsearch = false\n';
const adviceOf = ({ diagnostics }) => diagnostics.filter(({ code }) => code === "site-folder");

describe("from a subfolder", () => {
  test("the command finds the site's publish.toml, and a flag's path starts from the subfolder", async () => {
    const site = garden({ "/publish.toml": CONFIG, "a.org": note("A"), "notes/b.org": note("B") });
    const cli = (folder, ...args) => site.cli(args, { cwd: site.path(folder) });
    expect(await cli("", "build")).toMatchObject({ status: 0, stderr: "" });
    expect(["blogs/A.html", "blogs/B.html", "../notes/target"].map(site.has)).toEqual([true, true, false]);
    expect((await cli("notes", "check", "b.org")).stdout).toMatch(/^b\.org:2: public/);
    await cli("notes", "--tag", "PYD", "--out", "../../www");
    expect(site.has("../www/blogs/A.html")).toBe(true);
  });

  test("so it does where notes/ is a link to elsewhere", async () => {
    const elsewhere = garden({ "a.org": note("A") }).path("");
    const site = garden({ "/publish.toml": `${CONFIG}notes = "org"`, "/org": { link: elsewhere } });
    await site.cli([], { cwd: site.path("/org"), env: { PWD: site.path("/org") } });
    expect(site.has("blogs/A.html")).toBe(true);
  });

  test("a command that names its own notes and tag takes nothing from above", async () => {
    const site = garden({ "/publish.toml": `${CONFIG}title = "Above"`, "/inner/notes/a.org": note("A") });
    await site.cli(["--tag", "PYD"], { cwd: site.path("/inner") });
    expect([site.has(""), site.read("../inner/target/index.html").includes("Above")]).toEqual([false, false]);
  });

  test.runIf(process.getuid?.() === 0)("another user's publish.toml is not used", async () => {
    const site = garden({ "/publish.toml": CONFIG, "a.org": note("A") });
    chownSync(site.path("/publish.toml"), 12345, 12345);
    expect([(await site.cli([], { cwd: site.path("") })).status, site.has("")]).toEqual([2, false]);
  });
});

test.each([
  ['notes = "org"\nurl = nope', /cannot read the configuration/],
  ['notes = "C:\\Users\\me"', /single quotes/],
  ['note = "org"', /Did you mean "notes"/],
  ["notes = 5", /must be text/],
  ['notes = "ogr"', /ogr does not exist\. Did you mean "org"/],
])("a publish.toml with %j draws that error alone", async (toml, message) => {
  const { diagnostics } = await garden({ "/notes": null, "/org/a.org": note("A"), "/publish.toml": toml }).build();
  expect(diagnostics).toEqual([
    expect.objectContaining({ file: "publish.toml", message: expect.stringMatching(message) }),
  ]);
});

describe("advice, which does not fail --strict", () => {
  test("on a menu link that leads nowhere", async () => {
    const good = [
      "/",
      "/blogs/Caf%C3%A9#x",
      "blogs/Café",
      "/tags",
      "/archive?a",
      "/cv.pdf",
      "/feed.xml",
      "/old",
      "#top",
    ];
    const urls = [...good, "https://example.com/x", "mailto:a@example.org", "/café", "/blogs/Café/", "/blogs/Secret"];
    const menu = `menu = [${urls.map((url) => `{ title = "T", url = "${url}" }`)}]\nredirects = { "/old" = "/archive" }`;
    const notes = { "a.org": note("Café", "", { tags: "x:" }), "s.org": "#+title: Secret", "/static/cv.pdf": "%PDF" };
    const site = await built({ ...notes, "/publish.toml": menu }, { strict: true });
    expect(adviceOf(site).map(({ message }) => message.split("nothing at ")[1])).toEqual([
      '/café. Did you mean "/blogs/Café"?',
      '/blogs/Café/. Did you mean "/blogs/Café"?',
      "/blogs/Secret.",
    ]);
    const again = await site.write({ "/publish.toml": `\n${menu}` }).build({ strict: true });
    expect(adviceOf(again).map(({ file, line }) => `${file}:${line}`)).toEqual(Array(3).fill("publish.toml:2"));
  });

  test("on a template that overrides nothing", async () => {
    const used = {
      "partials/footer.liquid": '{% render "partials/mine" %}{{ assets["extra.css"] }}',
      ...{ "partials/mine.liquid": "", "wide.liquid": "", "food/partials/header.liquid": "", "README.md": "" },
      ...{ "assets/extra.css": "", "assets/custom.js": 'import "./lib/part"', "assets/lib/part.js": "" },
    };
    const unused = {
      "assets/cutsom.css": "templates/assets/custom.css?",
      "custom.css": "templates/assets/custom.css?",
      "drink/note.liquid": "No public note lies in drink/",
      "footer.liquid": "templates/partials/footer.liquid?",
      "note.html": "templates/note.liquid?",
      "ntoe.liquid": "templates/note.liquid?",
      "zebra.liquid": "names it.",
    };
    const files = [...Object.entries(used), ...Object.keys(unused).map((name) => [name, ""])];
    const templates = Object.fromEntries(files.map(([name, text]) => [`/templates/${name}`, text]));
    const notes = { "a.org": note("A", "", { layout: "wide" }), "food/b.org": note("B") };
    expect(adviceOf(await built({ ...notes, ...templates }, { strict: true }))).toMatchObject(
      Object.entries(unused).map(([name, end]) => ({
        file: `templates/${name}`,
        message: expect.stringContaining(end),
      })),
    );
  });

  test("on a language that is no language tag", async () => {
    const languages = ["Deutsch", "grc", "jp", "pt_BR", "xx"];
    const notes = Object.fromEntries(
      languages.map((language) => [`${language}.org`, note(language, "", { language })]),
    );
    const site = await built({ ...notes, "/publish.toml": 'language = "english"' }, { strict: true });
    expect(adviceOf(site).map(({ file, message }) => `${file} ${message.split("tag. ")[1]}`)).toEqual([
      'notes/Deutsch.org Did you mean "de"?',
      'notes/jp.org Did you mean "ja"?',
      "notes/xx.org Write one like en, de or pt-BR",
      'publish.toml Did you mean "en"?',
    ]);
  });

  test("on an output folder inside the notes", async () => {
    const site = await built({ "a.org": note("A") }, { out: "notes/site", strict: true });
    expect(adviceOf(site)).toMatchObject([{ message: expect.stringContaining("inside the notes folder") }]);
    expect(existsSync(site.path("site/blogs/A.html"))).toBe(true);
    expect(adviceOf(await site.write({ site: null }).build({ out: scratch() }))).toEqual([]);
  });
});

test("missing citations name the .bib file among the notes that has them, with a setting that works", async () => {
  const site = await built({
    "a.org": note("A", "[cite:@lu2020] [cite:@none]"),
    "another.bib": "@book{other, title = {Other}}",
    "refs/mine.bib": "@book{lu2020, author = {Lu, Yu}, title = {Tea}, year = 2020}",
  });
  const [advice, ...others] = adviceOf(site);
  expect([advice.file, advice.message, others]).toEqual([
    "notes/refs/mine.bib",
    expect.stringMatching(/1 of the 2/),
    [],
  ]);
  expect(adviceOf(await site.build())).toEqual([advice]);
  expect((await site.cli(["check", "--tag", "PYD"])).stderr).toContain(advice.message);
  const after = await site.write({ "/publish.toml": /bibliography = \[.*\]/.exec(advice.message)[0] }).build();
  expect(after.diagnostics.map(({ code }) => code)).toEqual(["citation"]);
});
