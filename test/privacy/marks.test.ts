import { describe, expect, onTestFinished, test, vi } from "vitest";
import { built, garden, markdown, note } from "../support/garden.js";

const OTHER = { "other.org": note("Other") };
const sourcesOf = ({ pages }) => pages.map(({ source }) => source).sort();
const wholeSite = (site) => Object.values(site.files()).join("\n");

describe("front matter in any format", () => {
  const drafts = {
    YAML: "---\ndraft: true\n---\n",
    TOML: "+++\ndraft = true\n+++\n",
    JSON: '{\n  "title": "a } b",\n  "draft": true\n}\n',
    "merged YAML": "---\nbase: &base\n  draft: true\n<<: *base\n---\n",
  };
  for (const name of ["a.org", "a.md"]) {
    test.each(Object.keys(drafts))(`%s makes a draft of ${name}`, async (format) => {
      const site = await built({ ...OTHER, [name]: `${drafts[format]}Text.\n` }, { all: true });
      expect(sourcesOf(site)).toEqual(["other.org"]);
    });

    test(`is never the prose of ${name}`, async () => {
      const site = await built({ [name]: '{"editor": "SECRET"}\nText.\n' }, { all: true });
      expect(site.body("a")).toBe("<p>Text.</p>");
    });
  }

  test("withholds an Org note if it cannot be read, and says so", async () => {
    const site = await built({ ...OTHER, "a.org": `---\ndraft: [\n---\n${note("A")}` });
    expect(sourcesOf(site)).toEqual(["other.org"]);
    expect(site.diagnostics[0].message).toContain("front matter cannot be read");
  });

  test("is not opened by Org's rule", async () => {
    const site = await built({ "a.org": `-----\nNote: tea\n-----\n${note("A")}` });
    expect(site.body("A")).toContain("Note: tea");
  });

  test("in JSON publishes nothing by its tag, and says so", async () => {
    const site = await built({ ...OTHER, "a.md": '{"tags": ["PYD"]}\nText.\n' });
    expect(sourcesOf(site)).toEqual(["other.org"]);
    expect(site.diagnostics).toMatchObject([{ code: "passed-over", file: "notes/a.md" }]);
  });
});

describe("a date that is still to come", () => {
  const future = {
    "a.md": markdown("SECRET", "date: 2099-01-01"),
    "b.md": markdown("SECRET", "date: 2020-01-01\npublishDate: 2099-01-01"),
    "c.org": note("C", "SECRET", { date: "<2099-01-01 Thu>" }),
    "d.org": "* D :PYD:\n:PROPERTIES:\n:EXPORT_HUGO_PUBLISHDATE: 2099-01-01\n:END:\nSECRET\n",
    "2099-01-01-e.md": markdown("SECRET"),
  };
  const setClock = (day) => {
    vi.stubEnv("SOURCE_DATE_EPOCH", String(Date.parse(day) / 1000));
    onTestFinished(() => vi.unstubAllEnvs());
  };

  test("draws advice, which passes --strict", async () => {
    const site = await built(future, { strict: true });
    expect(site.pages).toHaveLength(5);
    expect(site.codes).toEqual(Array(5).fill("future"));
  });

  test("waits under clock, even for a note that includes it", async () => {
    const site = await built({ ...future, "other.org": note("Other", '#+include: "c.org"') }, { clock: true });
    expect(sourcesOf(site)).toEqual(["other.org"]);
    expect(wholeSite(site)).not.toContain("SECRET");
  });

  test("follows SOURCE_DATE_EPOCH both ways, whatever the cache holds", async () => {
    const site = garden({ ...future, ...OTHER });
    setClock("2099-01-02");
    expect((await site.build({ clock: true })).pages).toHaveLength(6);
    setClock("2098-12-31");
    expect((await site.build({ clock: true })).pages).toHaveLength(1);
  });

  test("a SOURCE_DATE_EPOCH that is no number is refused", async () => {
    setClock("tomorrow");
    expect((await garden(OTHER).build({ clock: true })).diagnostics[0].message).toContain("SOURCE_DATE_EPOCH");
  });
});

describe("words that only resemble a mark", () => {
  test.each([
    ["a.md", '---\ntags: [PYD, "Internet Archive"]\n---\nText.'],
    ["a.md", "---\ntags:\n- PYD\n- Private Equity\n- first draft\n---\nText."],
    ["a.md", markdown("See [it][1].\n\n[1]: #archive\n\n## Archive")],
    ["a.md", markdown("tags:: [[Internet Archive]], tea")],
    ["a.org", note("A", "", { roam_tags: '"Internet Archive" tea' })],
    ["a.org", note("A", "", { hugo_tags: '"Internet Archive"' })],
  ])("hide nothing in %s: %j", async (name, text) => {
    expect(sourcesOf(await built({ [name]: text }))).toEqual([name]);
  });

  test.each([
    ["a.md", "---\ntags: [PYD, tea private]\n---\nText."],
    ["a.md", "---\ntags: [PYD archive]\n---\nText."],
    ["a.md", markdown("The channel (#archive) is quiet.")],
    ["a.org", note("A", "The channel #archive is quiet.")],
  ])("withhold %s in doubt, and the build says so: %j", async (name, text) => {
    const site = await built({ ...OTHER, [name]: text });
    expect(sourcesOf(site)).toEqual(["other.org"]);
    expect(site.diagnostics).toMatchObject([{ file: `notes/${name}` }]);
  });
});
