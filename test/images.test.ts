import { expect, test } from "vitest";
import { built, drawer, garden, note } from "./support/garden.js";
import { photo, picture, png } from "./support/images.js";
import { leaks } from "./support/leaks.js";

const sources = ({ assets }) => assets.map(({ source }) => source);
const copied = (site) => Object.keys(site.files()).filter((name) => /^(?:images|files)\//.test(name));

test("only what public text shows is copied", async () => {
  const site = await built({
    ...{ "a.org": note("A", "[[file:ok.png]]"), "b.org": "[[file:scan.png]]" },
    ...{ "ok.png": await png(1), "scan.png": await png(2), "loose.pdf": "%PDF" },
  });
  expect(copied(site)).toEqual([expect.stringMatching(/^images\/ok-[\da-f]{10}\.png$/)]);
  expect(site.body("A")).toBe(
    `<figure><img alt="ok" loading="lazy" decoding="async" width="8" height="6" src="/${copied(site)[0]}"></figure>`,
  );
});

test("paths may be relative, absolute or from ~, with spaces and accents", async () => {
  const site = garden({
    "/home/Pictures/tea.png": await png(1),
    "/elsewhere/cup.png": await png(2),
    "my café.png": await png(3),
  });
  site.write({
    "sub/a.org": note(
      "A",
      `[[~/Pictures/tea.png]] [[file:${site.path("/elsewhere/cup.png")}]] [[../my café.png]] [[file:../my%20café.png]]`,
    ),
  });
  const { stdout } = await site.cli(["--tag", "PYD", "--json", "--strict"], { env: { HOME: site.path("/home") } });
  expect(sources(JSON.parse(stdout))).toEqual(["../elsewhere/cup.png", "../home/Pictures/tea.png", "my café.png"]);
  const shown = [...site.body("A").matchAll(/src="\/([^"]+)"/g)].map((match) => decodeURIComponent(match[1]));
  expect(shown.filter(site.has)).toHaveLength(4);
  expect(leaks(site.out, site.root)).toEqual([]);
});

test("an attachment is copied without its neighbours, and a miss lists the paths tried", async () => {
  const site = await built({
    "a.org": note("A", "[[attachment:leaf.png]] [[attachment:gone.png]]", { id: "ab12cd" }),
    ...{ "data/ab/12cd/leaf.png": await png(), "data/ab/12cd/receipt.pdf": "%PDF" },
  });
  expect(sources(site)).toEqual(["data/ab/12cd/leaf.png"]);
  expect(copied(site)).toHaveLength(1);
  expect(site.diagnostics).toMatchObject([
    {
      code: "missing-file",
      line: 6,
      message: expect.stringMatching(/data\/ab\/12cd\/gone\.png.*data\/__\/a\/ab12cd\/gone\.png/),
    },
  ]);
});

test.each([
  ["a DIR property", "* H\n:PROPERTIES:\n:DIR: shots\n:END:\n", "shots/x.png", {}],
  ["the ID of a heading above", `* H\n${drawer("20240102T0304")}** I\n`, "data/202401/02T0304/x.png", {}],
  ["a store that was moved", `* H\n${drawer("ab12")}`, "/store/ab/12/x.png", { attachments: ["store"] }],
])("attachments are found by %s", async (_, above, file, settings) => {
  const site = await built({ "a.org": note("A", `${above}[[attachment:x.png]]`), [file]: await png() }, settings);
  expect(copied(site)).toHaveLength(1);
});

test("an image in a hidden folder is served, and its origin is not", async () => {
  const site = await built({
    "a.org": note("A", "#+DOWNLOADED: file:///home/me/SECRET.png\n[[file:.shots/cup.png]]"),
    ".shots/cup.png": await png(),
  });
  expect(site.assets).toEqual([{ source: ".shots/cup.png", file: expect.stringMatching(/^images\/cup-/) }]);
  expect(leaks(site.out)).toEqual([]);
});

test("a linked file is copied, and sound and video get players", async () => {
  const site = await built({
    "a.org": note("A", "[[file:paper.pdf][paper]] [[file:bird.ogg]] [[file:film.mp4]] [[file:x.png][large]]"),
    ...{ "paper.pdf": "%PDF", "bird.ogg": "OggS....", "film.mp4": "....ftypisom", "x.png": await png() },
  });
  expect(site.body("A")).toMatch(
    /<a href="\/files\/paper-\w+\.pdf">paper.*<audio controls.*<video controls.*<a href="\/images\/x-\w+\.png">large/,
  );
  expect(copied(site)).toHaveLength(4);
});

test("a missing image is a warning, and leaves no path behind", async () => {
  const site = await built({ "a.org": note("A", "[[/home/SECRET/gone.png]]") });
  expect(site.diagnostics).toMatchObject([{ severity: "warning", code: "missing-file", file: "notes/a.org", line: 3 }]);
  expect(site.body("A")).not.toContain("<img");
  expect(leaks(site.out)).toEqual([]);
});

test.each([
  ["converted", "x.tiff", () => picture().tiff().toBuffer()],
  ["resized", "x.jpg", () => photo(1600, 200).jpeg({ quality: 95 }).toBuffer()],
])("where sharp cannot load, an image to be %s is not blamed, then or later", async (_, name, make) => {
  const site = garden({
    "a.org": note("A", `[[file:${name}]]`),
    [name]: await make(),
    "/no-addons.cjs":
      'process.dlopen = () => { throw Object.assign(new Error("absent"), { code: "MODULE_NOT_FOUND" }); };',
  });
  const flags = ["--tag", "PYD", "--url", "https://example.org"];
  const broken = await site.cli(flags, { env: { NODE_OPTIONS: "--require ./no-addons.cjs" } });
  expect(broken).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot load sharp.*install/) });
  expect(await site.cli(flags)).toMatchObject({ status: 0, stderr: "" });
  expect(site.body("A")).toContain(".webp");
});
