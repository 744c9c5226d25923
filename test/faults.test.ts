import { cpSync, readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { built, garden, note, removeFolder, scratch } from "./support/garden.js";
import { png } from "./support/images.js";

const withFault = (fault) => ({
  env: { FAULT: fault, NODE_OPTIONS: `--import ${JSON.stringify(join(import.meta.dirname, "support/fault.js"))}` },
});
const CONFIG = { "/publish.toml": 'tags = ["PYD"]\nurl = "https://example.org"\nsearch = false' };
const asText = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, bytes.toString("latin1")]));

/** A built site with edits pending, what it holds now and should hold next, and a way back to this state. */
async function pendingEdit() {
  const site = garden({ ...CONFIG, "a.org": note("A", "", { id: "a" }), "b.org": note("B"), "x.png": await png() });
  await site.cli([]);
  const before = asText(site.files());
  site.write({ "a.org": note("Retitled", "[[file:x.png]]", { id: "a" }), "b.org": null });
  const saved = scratch();
  cpSync(site.root, saved, { recursive: true });
  await site.cli([]);
  const after = asText(site.files());
  const rewind = () => {
    removeFolder(site.root);
    cpSync(saved, site.root, { recursive: true });
  };
  return { site, before, after, rewind };
}

test("killed at any write, a build leaves every file old or new, and the next one mends the rest", async () => {
  const { site, before, after, rewind } = await pendingEdit();
  let kills = 0;
  for (rewind(); (await site.cli([], withFault(`kill:${kills + 1}`))).status === null; rewind()) {
    kills++;
    const { ".roampress-files": _, ...files } = asText(site.files());
    expect(Object.keys(files).filter((name) => files[name] !== before[name] && files[name] !== after[name])).toEqual(
      [],
    );
    expect(JSON.parse(readFileSync(site.path("/urls.json"), "utf8")).notes).toBeTypeOf("object");

    expect((await site.build()).diagnostics).toEqual([]);
    expect(asText(site.files())).toEqual(after);
    expect(readdirSync(site.root).sort()).toEqual([".roampress-cache", "notes", "publish.toml", "target", "urls.json"]);
  }
  expect(kills).toBeGreaterThan(15);
});

test("out of disk at any write, a build leaves the last site as it was", async () => {
  const { site, before, after, rewind } = await pendingEdit();
  for (let write = 1; ; write++) {
    rewind();
    const { status, stderr } = await site.cli([], withFault(`ENOSPC:${write}`));
    // The last write is the cache's, which may fail.
    expect(asText(site.files())).toEqual(status ? before : after);
    if (status === 0) return expect(write).toBeGreaterThan(5);
    expect(stderr).toMatch(/error: .*the disk is full/);
  }
});

test.each(["init", "new Tea"])("out of disk, %s leaves no cut file", async (command) => {
  const site = garden();
  const { status, stderr } = await site.cli(command.split(" "), withFault("ENOSPC:1"));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/\.(?:toml|org):1:1: error: .*the disk is full/)]);
  expect(readdirSync(site.root, { recursive: true })).toEqual(["notes"]);
});

test("builds at once leave one whole site", async () => {
  const site = garden({
    ...CONFIG,
    ...Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`${at}.org`, note(`Note ${at}`)])),
  });
  const variants = ["https://one.example", "https://two.example/a"];
  const expected = [];
  for (const url of variants) expected.push((await site.build({ url })) && asText(site.files()));
  site.write({ "/target": null });

  const results = await Promise.all([...variants, ...variants].map((url) => site.cli(["--url", url])));
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
  expect(expected).toContainEqual(asText(site.files()));
});

test.each(["b.org", "sub"])("an unreadable %s is an error, and drops no page", async (name) => {
  const site = await built({ ...CONFIG, "a.org": note("A"), "sub/b.org": note("B") });
  expect(await site.cli([], withFault(`EACCES:/${name}`))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(`${name}:1:1: error: .*permission denied`),
  });
  expect(site.has("blogs/B.html")).toBe(true);
});

test("symbolic links that loop or dangle end with a message", async () => {
  const site = await built({
    "a.org": note("A", "[[file:x.png]]"),
    "sub/up": { link: ".." },
    "x.png": { link: "x.png" },
    "b.org": { link: "gone.org" },
  });
  expect(site.pages).toHaveLength(1);
  expect(site.diagnostics.map(({ file, message }) => `${file} ${/loop|cannot be found/.exec(message)}`)).toEqual([
    "notes/a.org loop",
    "notes/b.org cannot be found",
    "notes/sub/up loop",
    "notes/x.png loop",
  ]);
});

describe("limits", () => {
  const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("\n");
  const doubling = (make) => Object.fromEntries(Array.from({ length: 40 }, (_, at) => make(at)));

  test.each([
    [
      "lists",
      {
        "a.org": note(
          "A",
          times(101, (at) => `${" ".repeat(at)}- a`),
        ),
      },
      /100 levels/,
    ],
    [
      "blocks",
      { "a.org": note("A", `${times(101, (at) => `#+begin_b${at}`)}\n${times(101, (at) => `#+end_b${100 - at}`)}`) },
      /100 levels/,
    ],
    ["footnotes", { "a.org": note("A", `${"[fn::".repeat(5000)}${"]".repeat(5000)}`) }, /100 levels/],
    ["raw HTML", { "a.org": note("A", `#+html: ${"<div>".repeat(20_000)}`) }, /100 levels/],
    [
      "macros",
      {
        "a.org": note(
          "A",
          `${times(40, (at) => `#+macro: m${at} {{{m${at + 1}}}}{{{m${at + 1}}}}`)}\n#+macro: m40 x\n{{{m0}}}`,
        ),
      },
      /macros expand/,
    ],
    [
      "a macro's arguments",
      {
        "a.org": note("A", `${times(9, (at) => `#+macro: m${at} {{{m${at + 1}(${"$1".repeat(100)})}}}`)}\n{{{m0(x)}}}`),
      },
      /macros expand/,
    ],
    [
      "includes",
      {
        "a.org": note("A", '#+include: "0.inc"'),
        ...doubling((at) => [`${at}.inc`, times(2, () => `#+include: "${at + 1}.inc"`)]),
      },
      /includes expand/,
    ],
    [
      "embeds",
      doubling((at) => [
        `a${at}.org`,
        note(`N${at}`, at > 15 ? "" : times(2, () => `#+transclude: [[id:${at + 1}]]`), { id: String(at) }),
      ]),
      /embeds expand/,
    ],
  ])("past the limit for %s, the build is refused by file", async (_, notes, message) => {
    const errors = (await garden(notes).build()).diagnostics.filter(({ severity }) => severity === "error");
    expect(errors[0]).toMatchObject({
      code: "limit",
      file: expect.stringMatching(/^notes\//),
      message: expect.stringMatching(message),
    });
  });

  test("a note over 32 MB is refused unread", async () => {
    const site = garden({ "a.org": note("A") });
    truncateSync(site.path("a.org"), 32 * 2 ** 20 + 1);
    expect((await site.build()).diagnostics).toMatchObject([
      { code: "limit", file: "notes/a.org", message: expect.stringContaining("32 MB") },
    ]);
  });

  test("an image of too many pixels is left out, and never decoded", async () => {
    const huge = await png();
    for (const at of [16, 20]) huge.writeUInt32BE(60_000, at);
    const site = await built({ "a.org": note("A", "[[file:x.png]]"), "x.png": huge });
    expect([site.assets, site.diagnostics[0].message]).toEqual([
      [],
      expect.stringMatching(/x\.png.*60000 × 60000 pixels/),
    ]);
  });

  test.each([
    ["100 levels of lists", times(100, (at) => `${" ".repeat(at)}- a`), "<ul>", 100],
    ["a table of 10,000 rows", "| a |\n".repeat(10_000), "<tr>", 10_000],
    ["50,000 unmatched openers", "*a [[a $a ".repeat(50_000), "[[a", 50_000],
    ["a row of 50,000 stars", `a ${"*".repeat(50_000)}`, "<p>", 1],
  ])("%s are within them", async (_, text, part, count) => {
    expect((await built({ "a.org": note("A", text) })).body("A").split(part)).toHaveLength(count + 1);
  });
});
