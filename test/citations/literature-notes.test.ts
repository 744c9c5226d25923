import { describe, expect, test } from "vitest";
import { built, markdown, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";
import { BIB, wordsIn } from "./support.js";

const RAIN = "Wu, Li (2002). Rain. Cloud Press.";
const roam = (refs, title = "Reading") => `:PROPERTIES:\n:ROAM_REFS: ${refs}\n:END:\n${note(title, "Mine.")}`;
const siteWith = (files, properties) =>
  built(
    { "essay.org": note("Essay", "It rains [cite:@b]."), "/refs.bib": BIB, ...files },
    { bibliography: "refs.bib", properties },
  );
const sourceOf = (site) => wordsIn(/<dd[^>]*>(.*?)<\/dd>/s.exec(site.page("Reading"))?.[1] ?? "");
const backlinksOf = (site) => wordsIn(site.page("Reading").split('class="backlinks"')[1] ?? "");
const leadOf = (site) => /<span class="citation">\(<a [^>]*?href="([^"]*)"/.exec(site.body("Essay"))?.[1];

describe("a literature note", () => {
  test.each([
    ["roam_refs", "r.org", roam("@b https://a.example/talk"), `${RAIN}\nhttps://a.example/talk`],
    ["ROAM_REFS", "r.org", roam("[cite:@b]"), RAIN],
    ["roam_refs", "r.org", roam('"cite:&b"'), RAIN],
    ["roam_key", "r.org", note("Reading", "Mine.", { roam_key: "cite:b" }), RAIN],
    [
      "reference",
      "r.org",
      note("Reading", "Mine.", { reference: "b;three" }),
      expect.stringMatching(/Cloud Press\.\s+van der Berg/),
    ],
    ["reference", "r.md", markdown("Mine.", "title: Reading\nreference: b"), RAIN],
  ])(
    "by %s in %s shows its source, is led to by citations, and has their backlinks",
    async (key, name, text, source) => {
      const site = await siteWith({ [name]: text }, [key]);
      expect(sourceOf(site).replace(/\n+/g, "\n")).toEqual(source);
      expect(leadOf(site)).toBe("/blogs/Reading");
      expect(backlinksOf(site)).toMatch(/Essay.*It rains \(Wu, 2002\)/s);
      expect(site.body("Essay")).toMatch(/doc-bibliography.*Rain/s);
      expect(site.body("Essay")).not.toMatch(/<a [^>]*><a /);
      expect([site.body("Reading"), site.diagnostics]).toEqual(["<p>Mine.</p>", []]);
    },
  );

  test("quotes the whole sentence of a citation that has a page", async () => {
    const site = await siteWith({ "r.org": roam("@b"), "essay.org": note("Essay", "It rains [cite:@b p. 3] here.") }, [
      "roam_refs",
    ]);
    expect(backlinksOf(site)).toContain("It rains (Wu, 2002, p. 3) here.");
  });

  test("gives no sign of its source without the setting", async () => {
    const [plain, about] = [
      await siteWith({ "r.org": note("Reading", "Mine.") }),
      await siteWith({ "r.org": roam("@b") }),
    ];
    expect(about.files()).toEqual(plain.files());
    expect(leadOf(about)).toBe("#ref-b");
  });

  test("may be a heading with an ID, unless that is hidden", async () => {
    const heading = (title, id, refs) => `* ${title}\n:PROPERTIES:\n:ID: ${id}\n:ROAM_REFS: ${refs}\n:END:\nMine.\n`;
    const text = heading("Early :noexport:", "e", "@b https://SECRET.example") + heading("On rain", "r", "[cite:@b]");
    const site = await siteWith({ "r.org": note("Reading", text) }, ["roam_refs"]);
    expect(leadOf(site)).toBe("/blogs/Reading#on-rain");
    expect([wordsIn(site.body("Reading")).includes(RAIN), leaks(site.out)]).toEqual([true, []]);
    expect((await siteWith({ "r.org": note("Reading", text) })).body("Reading")).not.toContain("Cloud");
  });

  test("is found under another key of its work, and cites that work as any note does", async () => {
    const files = { "r.org": `${roam("@old")}[cite:@b]`, "/refs.bib": BIB.replace("{b,", "{b, ids={old},") };
    const site = await siteWith(files, ["roam_refs"]);
    expect(leadOf(site)).toBe("/blogs/Reading");
    expect(site.body("Reading")).toContain('href="#ref-b"');
  });

  test("that is about the work alone comes before a survey", async () => {
    const site = await siteWith({ "a.org": roam("@b @three", "A survey"), "r.org": roam("@b") }, ["roam_refs"]);
    expect(leadOf(site)).toBe("/blogs/Reading");
  });

  test("that is unlisted is not led to", async () => {
    const site = await siteWith({ "r.md": markdown("Mine.", "title: Reading\nreference: b\nunlisted: true") }, [
      "reference",
    ]);
    expect([leadOf(site), sourceOf(site)]).toEqual(["#ref-b", RAIN]);
  });

  test("whose work is in no bibliography shows the key, with advice", async () => {
    const site = await built(
      { "r.org": `${roam("@a_b_c")}#+options: ^:t` },
      { properties: ["roam_refs"], strict: true },
    );
    expect([sourceOf(site), site.codes]).toEqual(["@a_b_c", ["site-folder"]]);
  });

  test("is not made of a reference in prose", async () => {
    const site = await siteWith({ "r.md": markdown("Mine.", "title: Reading\nreference: plan b, 2nd draft") }, [
      "reference",
    ]);
    expect([sourceOf(site), leadOf(site), site.codes]).toEqual(["plan b, 2nd draft", "#ref-b", []]);
  });
});
