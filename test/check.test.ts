import { expect, test } from "vitest";
import { built, drawer, filesIn, garden, note } from "./support/garden.js";
import { png } from "./support/images.js";

const FLAGS = ["check", "--tag", "PYD", "--url", "https://example.org"];

test("it shows what would be public, what is new, links to private notes and near misses, and writes nothing", async () => {
  const site = await built(
    {
      "same.org": note("Same", "", { type: "page" }),
      "a.org": note("A"),
      "gone.org": note("Gone"),
      "/publish.toml": "",
    },
    { search: true },
  );
  site.write({
    ...{ "a.org": note("A", "See [[id:p][my *diary*]]."), "b.org": note("B", "[[file:x.png]]"), "gone.org": null },
    ...{ "x.png": await png(), "p.org": drawer("p"), "/static/cv.pdf": "%PDF" },
    ...{
      "case.org": "#+filetags: :pyd:",
      "typo.org": "* H :PDY:",
      "keyword.org": "#+tags: PYD",
      "far.org": "#+filetags: :tea:",
    },
  });
  const before = filesIn(site.root);
  const { status, stdout } = await site.cli(FLAGS);

  expect(status).toBe(0);
  expect(
    stdout.split("\n").map((line) =>
      line
        .trim()
        .replace(/\s+/g, " ")
        .replace(/-\w{10}\./, "."),
    ),
  ).toEqual([
    ...[
      "Pages that would be public:",
      "changed /blogs/A from a.org",
      "new /blogs/B from b.org",
      "/blogs/Same from same.org",
      "",
    ],
    ...["Files that would be public:", "new /images/x.png from x.png", "new /cv.pdf from static/cv.pdf", ""],
    ...["No longer public:", "/blogs/Gone.html", ""],
    ...[expect.stringContaining("private or missing"), 'notes/a.org:3 "my diary" to id:p', ""],
    ...[
      "Near misses of the tag:",
      ...["case", "keyword", "typo"].map((name) => expect.stringContaining(`notes/${name}.org:1 not published`)),
      "",
    ],
    ...["3 pages and 1 file would be public, 2 of them new since the last build. Nothing was written.", ""],
  ]);
  expect(filesIn(site.root)).toEqual(before);
});

test("it fails where a build would", async () => {
  const site = garden({ "a.org": note("A"), "/templates/partials/footer.liquid": '{% include "gone" %}' });
  expect(await site.cli(FLAGS)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("footer.liquid:1:1: error"),
  });
  expect(Object.keys(filesIn(site.root))).toHaveLength(2);
});

test("given files, it explains those alone, and its help says so", async () => {
  const site = garden({ "a.org": note("A", "Shown."), "b.org": note("B", "Other."), "p.org": "SECRET" });
  const { status, stdout } = await site.cli([...FLAGS, "notes/a.org", "notes/p.org"]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/a\.org:2: public.*Shown\..*p\.org.*not public/s)]);
  expect(stdout).not.toMatch(/Other|SECRET/);
  expect((await site.cli(["check", "--help"])).stdout).toContain("[files...]");
});

test("given files, it stops at a misread exclude as a build does", async () => {
  const toml = Buffer.from('exclude = ["\xdf"]', "latin1");
  const site = garden({ "Я/a.org": note("A"), "/publish.toml": toml });
  expect(await site.cli([...FLAGS, "notes/Я/a.org"])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("windows-1251"),
  });
});
