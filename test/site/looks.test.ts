import fc from "fast-check";
import sharp from "sharp";
import { expect, test } from "vitest";
import { Colour } from "../../src/config/colour.js";
import { accentsOf } from "../../src/theme/accent.js";
import { built, garden, markdown, note } from "../support/garden.js";

const PROPERTIES = { properties: ["Image", "Series", "Order"] };
const picture = (width = 600) => sharp({ create: { width, height: 300, channels: 3, background: "teal" } });
const all = (html, pattern) => [...html.matchAll(pattern)].map((match) => match[1]);
const fileAt = (site, page, pattern) => site.files()[pattern.exec(site.read(page))[1]];
const stylesOf = (site) => fileAt(site, "index.html", /stylesheet" href="\/([^"]+)/).toString();

test("any accent gets shades that can be read on the paper and the wash of each scheme", () => {
  const grounds = { light: ["#fff", "#f2eee4", "#e8eae2"], dark: ["#0a0d0b", "#232625"] };
  const property = fc.property(fc.integer({ min: 0, max: 0xffffff }), (number) => {
    const shades = accentsOf({ accent: `#${number.toString(16).padStart(6, "0")}`, look: "book" });
    for (const [scheme, colours] of Object.entries(grounds))
      for (const ground of colours) expect(Colour(shades[scheme]).contrast(Colour(ground))).toBeGreaterThan(4.5);
  });
  fc.assert(property, { seed: 1, numRuns: 200, examples: [[0], [0xffffff], [0xffff00], [0x0000ff]] });
});

test("an accent is kept where it can be read, and elsewhere keeps its hue", () => {
  const { light, dark } = accentsOf({ accent: "#7a3e9d", look: "book" });
  expect(light).toBe("#7a3e9d");
  expect(Math.abs(Colour(dark).hue() - Colour(light).hue())).toBeLessThan(2);
});

test.each(["rebeccapurple", "#639", "rgb(102 51 153)", "hsl(270, 50%, 40%)"])(
  "the accent may be %s",
  async (accent) => {
    expect(stylesOf(await built({ "a.org": note("A") }, { accent }))).toContain("--accent:#663399");
  },
);

test.each(["plain", "terminal"])("the favicon and the cards know the accent of the look %s", async (look) => {
  const styles = stylesOf(await built({ "a.org": note("A") }, { look }));
  expect(all(styles, /--accent: ?(#\w+)/g).slice(-2)).toEqual(Object.values(accentsOf({ accent: undefined, look })));
});

test.each([
  ['accent = "red;}body{"', /must be a colour/],
  ['look = "fancy"', /"book", "plain" or "terminal"/],
  ['logo = "gone.png"', /gone\.png cannot be used: it does not exist/],
  ['logo = "notes/a.org"', /it is not an image/],
])("%s is an error at its line", async (line, message) => {
  const { diagnostics } = await garden({ "a.org": note("A"), "/publish.toml": `title = "T"\n${line}\n` }).build();
  expect(diagnostics).toMatchObject([
    { severity: "error", file: "publish.toml", line: 2, message: expect.stringMatching(message) },
  ]);
});

test("the logo is the favicon too, loses its metadata, and follows its file", async () => {
  const tagged = await picture()
    .withExif({ IFD0: { Artist: "A private name" } })
    .jpeg()
    .toBuffer();
  const site = await built({ "a.org": note("A"), "/me.jpg": tagged }, { logo: "me.jpg" });
  const addresses = () => all(site.page("A"), /(?:rel="icon" href|class="logo" src)="\/([^"]+)/g);
  const [icon, logo] = addresses();
  expect(icon).toBe(logo);
  expect([tagged.includes("A private name"), site.files()[logo].includes("A private name")]).toEqual([true, false]);
  await site.write({ "/me.jpg": await picture(400).jpeg().toBuffer() }).build({ logo: "me.jpg" });
  expect([site.has(logo), site.has(addresses()[0])]).toEqual([false, true]);
});

test("kind overrides the guess between a wiki and a blog", async () => {
  const isWiki = async (header, kind) => (await built({ "a.org": note("A", "", header) }, { kind })).read("index.html");
  expect(await isWiki({}, undefined)).toContain('class="overview');
  expect(await isWiki({}, "blog")).not.toContain('class="overview');
  expect(await isWiki({ date: "2024-01-01" }, "wiki")).toContain('class="overview');
});

test("with graph = false nothing of the graph is left, and backlinks stay", async () => {
  const site = await built({ "A.md": markdown("[[B]]"), "B.md": markdown("Text.") }, { graph: false });
  expect(Object.keys(site.files()).filter((name) => /graph|nearby/.test(name))).toEqual([]);
  for (const name of ["A", "B"]) expect(site.page(name)).not.toMatch(/href="\/graph|class="(?:graph|neighbours)/);
  expect([site.page("A").includes('class="rail"'), site.page("B").includes('class="backlinks"')]).toEqual([
    false,
    true,
  ]);
});

test("a template that is older than a setting draws advice, which --strict lets pass", async () => {
  const header = `<a href="{{ '/graph' | url }}">Graph</a>`;
  const files = {
    "a.org": note("A"),
    "/templates/partials/header.liquid": header,
    "/me.png": await picture().png().toBuffer(),
  };
  const site = await built(files, { graph: false, logo: "me.png", strict: true });
  expect(site.diagnostics.map(({ message }) => message).join()).toMatch(/site\.graph.*partials\/logo/);
});

test("the empty partials add nothing, and a site's own stand where their names say", async () => {
  const site = await built({ "a.org": note("A") });
  const before = site.page("A");
  const names = ["head-end", "after-note", "body-end"];
  site.write(
    Object.fromEntries(names.map((name) => [`/templates/partials/${name}.liquid`, `[${name} {{ page.kind }}]`])),
  );
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.page("A")).toMatch(
    /\[head-end note\]<\/head>.*\[after-note note\]\s*<\/main>.*\[body-end note\]<\/body>/s,
  );
  expect(site.page("A").replace(/\[[a-z-]+ note\]/g, "")).toBe(before);
  expect(all(site.read("index.html"), /\[([a-z-]+) index\]/g)).toEqual(["head-end", "body-end"]);
});

test.each([
  ["a.org", note("a", "[[file:other.png]]", { image: "[[file:art/cup.png]]" })],
  ["a.md", markdown("![[other.png]]", 'image: "[[cup.png]]"')],
  ["a.md", markdown("", 'image: "![A cup](art/cup.png)"')],
  ["a.md", markdown("", "image: cup.png")],
  ["a.md", markdown("", "image: /art/cup.png")],
  ["a.org", note("a", "", { image: "art/cup.png" })],
])("the image of %s is its cover, and stands for it on other sites", async (name, text) => {
  const images = { "art/cup.png": await picture().png().toBuffer(), "other.png": await picture(9).png().toBuffer() };
  const site = await built({ [name]: text, ...images }, { ...PROPERTIES, kind: "blog", social_cards: true });
  const [cover] = all(site.page("a"), /<img class="cover[^"]*" src="(\/images\/cup-[^"]+)" alt="" width="600"/g);
  expect(site.page("a")).toContain(`og:image" content="https://example.org${cover}"`);
  expect(site.page("a")).not.toContain('class="properties"');
  expect(site.read("index.html")).toContain(cover);
  expect(Object.keys(site.files()).join()).not.toContain("card-");
});

test("image and series mean nothing, and show nothing, until they are named", async () => {
  const text = note("A", "", { image: "[[file:cup.png]]", series: "Secret plans" });
  const site = await built({ "a.org": text, "cup.png": await picture().png().toBuffer() });
  expect(Object.keys(site.files()).join() + site.page("A")).not.toMatch(/cup|Secret/);
});

test("a series goes by order and then by date, has no unlisted part, and keeps previous and next to itself", async () => {
  const part = (header) => markdown("Text.", `series: Tea & <cake>\n${header}`);
  const notes = {
    "Ten.md": part("order: 10"),
    "Two.md": part("order: 2\ndate: 2024-05-01"),
    "Late.md": part("date: 2024-02-01"),
    "Old.md": markdown("Text.", "series: TEA & <CAKE>\ndate: 2024-01-01"),
    "Hidden.md": part("order: 3\nunlisted: true"),
    "Other.md": markdown("Text.", "date: 2024-03-01"),
  };
  const site = await built(notes, PROPERTIES);
  const series = /<nav class="series".*?<\/nav>/s.exec(site.page("Ten"))[0];
  expect(all(series, /href="\/blogs\/(\w+)/g)).toEqual(["Two", "Ten", "Old", "Late"]);
  expect(site.page("Ten")).toContain("Tea &amp; &lt;cake&gt; · Part 2 of 4");
  expect(site.page("Ten")).not.toContain("<cake>");
  const steps = (name) =>
    all(site.page(name), /rel="((?:prev|next)" href="[^"]+)/g)
      .join()
      .replace(/" href="\/blogs\//g, " ");
  expect(["Two", "Ten", "Late"].map(steps)).toEqual(["next Ten", "prev Two,next Old", "prev Old"]);
});
