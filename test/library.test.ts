import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { readPages } from "../src/index.js";
import { built, garden, markdown, note, ROOT, run } from "./support/garden.js";

const [USAGE, PLUGIN] = readFileSync(join(ROOT, "docs/library.md"), "utf8").match(/(?<=```js\n).*?(?=```)/gs);

test("the package exports these and no more", async () => {
  expect(Object.keys(await import(pathToFileURL(join(ROOT, "dist/index.js")).href))).toEqual(["build", "readPages"]);
});

test("its types check in a project that has no others", async () => {
  const wrong = "// @ts-expect-error\nawait build({ tagz: [] });\npages[0].hast.children satisfies object[];";
  const site = garden({ "/node_modules/roampress": { link: ROOT }, "/main.mts": USAGE + wrong });
  const tsc = [join(ROOT, "node_modules/.bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "main.mts"];
  expect(await run(process.execPath, tsc, { cwd: site.root })).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("the manual's example runs, prints nothing itself, and returns the command's report", async () => {
  const site = garden({
    "a.org": note("A", "[[id:gone]] $x$"),
    "/node_modules/roampress": { link: ROOT },
    "/main.mjs": `${USAGE}console.log(JSON.stringify([report, pages[0].html]));`,
  });
  const { stdout, ...rest } = await run(process.execPath, ["main.mjs"], { cwd: site.root });
  const command = await site.cli(["--tag", "PYD", "--url", "https://example.org", "--json"]);
  expect(rest).toEqual({ status: 0, stderr: "" });
  expect(JSON.parse(stdout)).toEqual([JSON.parse(command.stdout), expect.stringContaining("<math")]);
});

test("the manual's plugin works from publish.toml, and an edit to it or to what it imports is noticed", async () => {
  const site = garden({
    "a.org": note("A", "[[wiki:Green tea]]", { date: "2024-01-01" }),
    "b.md": markdown("[text](wiki:Green_tea)"),
    "/publish.toml": 'tags = ["PYD"]\nplugins = ["plugins.mjs"]',
    "/plugins.mjs": PLUGIN,
    "/templates/partials/footer.liquid": "{{ page.title | default: 'x' | shout }}",
  });
  expect((await site.cli([])).status).toBe(0);
  const link = '<a href="https://en.wikipedia.org/wiki/Green_tea" rel="external">';
  expect(site.page("A")).toMatch(new RegExp(`${link}Green tea</a>.*A!`, "s"));
  for (const file of ["blogs/b.html", "feed.xml"]) expect(site.read(file)).toContain(link);

  const usingWord = PLUGIN.replace("//en.", "//` + word + `.")
    .replace('"external"', "word")
    .replace("}!`", "}` + word");
  site.write({ "/plugins.mjs": `import word from "./word.mjs";\n${usingWord}` });
  for (const word of ["de", "fr"]) {
    await site.write({ "/word.mjs": `export default "${word}"` }).cli([]);
    expect(site.page("A")).toMatch(new RegExp(`//${word}\\.wikipedia.*rel="${word}".*A${word}`, "s"));
    expect(site.read("feed.xml")).toContain(`rel="${word}"`);
  }
});

test("plugins see public text only", async () => {
  const seen = [];
  const see = (...values) => void seen.push(JSON.stringify(values));
  await built(
    {
      "SECRET.org":
        "#+title: SECRET\n[[x:SECRET]]\n* Shown :PYD:\n[[x:shown]]\n\n[fn:unused] [[x:SECRET]]\n\n\n# SECRET\n** SECRET :noexport:\n[[x:SECRET]]",
      "b.md": markdown("%% [a](x:SECRET) %%\n\n[^unused]: [a](x:SECRET)", "key: SECRET"),
      "/templates/note.liquid": "{{ page | see: site }}",
    },
    { rehypePlugins: [() => see], linkTypes: { x: see }, filters: { see } },
  );
  // Once for the link and once for the body, and then in each page's list of notes.
  expect(seen.filter((text) => text.includes("shown"))).toHaveLength(4);
  expect(seen.join()).not.toContain("SECRET");
});

test("a link type may lead into the site, and never to a script", async () => {
  const linkTypes = { here: (path) => `/${path}`, bad: () => "javascript:alert(1)" };
  const notes = { "a.org": note("A", "[[here:archive]] [[here:gone]] [[bad:x][y]]") };
  const site = await built(notes, { linkTypes, url: "https://example.org/n" });
  expect([site.body("A"), site.codes]).toEqual([
    '<p><a href="/n/archive">archive</a> gone y</p>',
    ["broken-link", "plugin"],
  ]);
});

const fail = () => {
  throw new Error("boom");
};
test.each([
  [{ rehypePlugins: [() => fail] }, { code: "plugin", file: "notes/a.org" }],
  [{ linkTypes: { x: fail } }, { code: "plugin", file: "notes/a.org", line: 3 }],
  [{ plugins: ["gone.mjs"] }, { code: "config", file: "gone.mjs" }],
  [{ plugins: ["empty.mjs"] }, { code: "config", file: "empty.mjs" }],
  [{ filters: { a: 1 } }, { code: "config" }],
])("a broken plugin fails the build, by name", async (settings, problem) => {
  const site = garden({ "a.org": note("A", "[[x:y]]"), "/empty.mjs": "export const filter = {}" });
  expect((await site.build(settings)).diagnostics).toContainEqual(
    expect.objectContaining({ severity: "error", ...problem }),
  );
  expect(site.files()).toEqual({});
});

test("readPages gives metadata, hast and HTML, and writes nothing", async () => {
  const site = garden({
    "a.md": markdown("See [[b]] and $x$.", "date: 2024-01-01"),
    "b.org": note("B"),
    "c.md": "SECRET",
    "/publish.toml": "",
  });
  const { pages, diagnostics } = await readPages({ cwd: site.root, tags: ["PYD"] });
  expect([pages.length, diagnostics, readdirSync(site.root)]).toEqual([2, [], ["notes", "publish.toml"]]);
  expect(pages[0]).toMatchObject({
    title: "a",
    url: "/blogs/a",
    summary: "See b and x.",
    html: expect.stringContaining('href="/blogs/B"'),
  });
  expect(pages[0].hast.children[0].children[3].children[0].tagName).toBe("math");
  expect(await readPages({ cwd: site.root })).toMatchObject({ pages: [], diagnostics: [{ code: "config" }] });
});
