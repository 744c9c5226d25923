import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { elementsOf } from "../support/crawl.js";
import { built, drawer, filesIn, garden, note } from "../support/garden.js";
import { photo, png } from "../support/images.js";
import { leaks } from "../support/leaks.js";

test("a private note's title, tag and URL are in no tag page, feed, sitemap, graph or search data", async () => {
  const site = await built(
    {
      "a.org": note("Findable", "[[id:p][see]]", { id: "a", date: "2024-01-01", tags: "tea:" }),
      "p.org": `${drawer("p")}#+title: SECRET\n#+filetags: :SECRET:tea:\nhttps://SECRET.example [[id:a]]`,
    },
    { search: true },
  );
  expect(leaks(site.out)).toEqual([]);
  expect(leaks(site.out, "Findable")).toEqual(expect.arrayContaining(["feed.xml", "sitemap.xml", "tags/tea.html"]));
});

test("only public notes count as backlinks", async () => {
  const link = "See [[id:a][this]].";
  const site = await built({
    "a.org": note("A", "", { id: "a" }),
    "b.org": note("B", `${link} ${link}`),
    "c.org": link,
    "d.org": note("D", `* Hidden :private:\n${link}`),
  });
  const backlinks = /<section class="backlinks">.*?<\/section>/s.exec(site.page("A"))[0];
  expect(elementsOf(backlinks).flatMap(({ href }) => href ?? [])).toEqual([
    "/blogs/B#_to-blogs-a",
    "/blogs/B#_to-blogs-a-2",
  ]);
});

describe("images", () => {
  const XMP = '<x:xmpmeta xmlns:x="adobe:ns:meta/">SECRET</x:xmpmeta>';

  test.each(["jpeg", "png", "webp"])(
    "a %s loses its metadata, and keeps its pixels, orientation and colour",
    async (format) => {
      const tagged = photo(40, 20).withMetadata({ orientation: 6 }).withIccProfile("p3").withXmp(XMP);
      const original = await tagged
        .withExifMerge({ IFD0: { Artist: "SECRET" }, IFD3: { GPSMapDatum: "SECRET" } })
        [format]({ progressive: true })
        .toBuffer();
      const site = await built({
        "a.org": note("A", `[[file:x.${format}]]`),
        [`x.${format}`]: Buffer.concat([original, Buffer.from("SECRET after the end")]),
      });
      const copy = site.files()[site.assets[0].file];

      const [before, after] = await Promise.all([original, copy].map((bytes) => sharp(bytes).metadata()));
      expect([before.exif.includes("SECRET"), before.xmp.includes("SECRET")]).toEqual([true, true]);
      expect([after.exif.length <= 32, after.xmp, after.comments, leaks(site.out)]).toEqual([
        true,
        undefined,
        undefined,
        [],
      ]);
      expect([after.orientation, after.icc]).toEqual([6, before.icc]);
      expect((await sharp(copy).raw().toBuffer()).equals(await sharp(original).raw().toBuffer())).toBe(true);
      expect(site.body("A")).toContain('width="20" height="40"');
    },
  );

  test("so do a TIFF, an AVIF, an SVG, and a photo under another name", async () => {
    const tagged = () =>
      photo(40, 20)
        .withExif({ IFD0: { Artist: "SECRET" } })
        .withXmp(XMP);
    const files = {
      ...{
        "x.tiff": await tagged().tiff().toBuffer(),
        "x.avif": await tagged().avif().toBuffer(),
        "x.jfif": await tagged().jpeg().toBuffer(),
      },
      "x.svg":
        '<!-- SECRET --><svg viewBox="0 0 4 2" sodipodi:docname="/SECRET.svg" content="SECRET"><metadata>SECRET</metadata></svg>',
    };
    const site = await built({
      "a.org": note(
        "A",
        Object.keys(files)
          .map((name) => `[[file:${name}]]`)
          .join(" "),
      ),
      ...files,
    });
    expect([site.assets.length, leaks(site.out)]).toEqual([4, []]);
  });
});

describe("no link or include reaches", () => {
  const KEY = "-----BEGIN KEY----- SECRET";
  test.each([
    ["a key that is called an image", "x.png", { "x.png": { link: "../key" } }],
    ["a key that is called a drawing", "x.svg", { "x.svg": `${KEY}<svg/>` }],
    ["a key that is called a video", "../x.mp4", { "/x.mp4": KEY }],
    ["a file above the notes", "../key", {}],
    ["a file behind a symbolic link", "x.txt", { "x.txt": { link: "../key" } }],
    ["a file behind a linked folder", "up/key", { up: { link: ".." } }],
    ["a folder whose name starts as the notes' does", "../notes-old/a.txt", { "/notes-old/a.txt": KEY }],
    ["a hidden file", ".env", { ".env": KEY }],
    ["a file in a hidden folder", ".git/config", { ".git/config": KEY }],
    ["an encrypted file", "a.org.gpg", { "a.org.gpg": KEY }],
    ["a backup", "p.org~", { "p.org~": KEY }],
    ["an archive of notes", "p.org_archive", { "p.org_archive": KEY }],
    ["a note under another name", "x.txt", { "p.org": KEY, "x.txt": { link: "p.org" } }],
    ["an excluded file, though it is allowed", "tax/a.txt", { "tax/a.txt": KEY }],
    ["an excluded file behind a link", "x.txt", { "tax/a.txt": KEY, "x.txt": { link: "tax/a.txt" } }],
  ])("%s", async (_, path, files) => {
    const isText = !/\.(?:svg|mp4)$/.test(path);
    const body = `[[file:${path}]] [[file:${path}][x]] @@html:<a href="${path}">x</a>@@\n${isText ? `#+include: "${path}" example` : ""}`;
    const site = await built(
      { "a.org": note("A", body), "b.org": note("B", isText ? `#+include: "${path}"` : ""), "/key": KEY, ...files },
      { exclude: ["tax"], allow: ["notes/tax"] },
    );
    expect([site.assets, leaks(site.out)]).toEqual([[], []]);
    expect(site.diagnostics).toContainEqual(
      expect.objectContaining({ severity: "warning", file: "notes/a.org", line: 3 }),
    );
  });

  test("an absolute path, until allow names it; an excluded image, never", async () => {
    const site = garden({ "/papers/a.pdf": "%PDF", "/papers/tax/x.png": await png() });
    site.write({ "a.org": note("A", `[[file:${site.path("/papers/a.pdf")}]] [[file:../papers/tax/x.png]]`) });
    expect((await site.build({ exclude: ["tax"] })).assets).toEqual([]);
    expect((await site.build({ exclude: ["tax"], allow: ["papers"] })).assets).toMatchObject([
      { source: "../papers/a.pdf" },
    ]);
    expect(leaks(site.out, site.root)).toEqual([]);
  });

  test("a note that is linked into the notes folder or static/ from outside", async () => {
    const site = await built({
      "a.org": note("A"),
      "/far/b.org": note("SECRET"),
      "b.org": { link: "../far/b.org" },
      "/static/b.txt": { link: "../far/b.org" },
    });
    expect([site.codes, leaks(site.out)]).toEqual([["symlink", "symlink"], []]);
    expect((await site.build({ allow: ["far"] })).pages).toHaveLength(2);
  });
});

test("no title, slug, tag or permalink writes outside the output folder", async () => {
  const site = garden({
    "a.org": note("../../escape", "", { tags: "../../up:..:" }),
    "b.org": note("..", "", { slug: ".." }),
    "c.org": note("C", "", { permalink: "/../../escape" }),
    "d.org": note("D", "", { permalink: "/%2e%2e/escape" }),
    "e.org": note("長".repeat(300), "", { permalink: "/.hidden", layout: "../../notes/a.org" }),
  });
  const before = Object.keys(filesIn(site.root));
  const { pages } = await site.build({ cache: false });
  expect(pages.map(({ file }) => file)).toEqual(Array(5).fill(expect.stringMatching(/^blogs\/[^./][^/]*\.html$/)));
  expect(Object.keys(filesIn(site.root)).filter((name) => !name.startsWith("target/"))).toEqual(before);
});

describe("raw HTML", () => {
  const body = `#+html: <script>alert(1)</script><a href="javascript:alert(2)" onclick="alert(3)">x</a>
#+attr_html: :onload alert(4)
[[https://example.org/a.png]]

@@html:<iframe src="https://example.org/alert"></iframe><kbd>@@C-c@@html:</kbd>@@[fn::Note.] $x$ [[*H]] [[file:x.svg]] [[file:x.html]]
- [X] done
* H`;
  const notes = {
    "a.org": note("A", body, { date: "2024-01-01" }),
    "x.svg": '<svg onload="alert(5)"/>',
    "x.html": "<script>alert(6)</script>",
  };

  test("passes by default", async () => {
    expect((await built(notes)).body("A").match(/alert/g)).toHaveLength(5);
  });

  test("is cleaned on request, and our own markup survives", async () => {
    const site = await built(notes, { html: "sanitize" });
    expect(leaks(site.out, "alert(")).toEqual([]);
    for (const kept of [
      "<kbd>C-c</kbd>",
      'role="doc-noteref"',
      "<math",
      'href="#h"',
      '<h2 id="h"',
      'type="checkbox" checked',
      "<img",
    ])
      expect(site.body("A")).toContain(kept);
    expect(site.body("A")).not.toContain("iframe");
  });
});
