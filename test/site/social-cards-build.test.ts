import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { garden, note, ROOT } from "../support/garden.js";

const ARABIC = join(ROOT, "node_modules/@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-600-normal.woff2");
const SETTINGS = 'tags = ["PYD"]\nurl = "https://example.org/garden"\nsearch = false\n';

const withCards = (notes) => garden({ "/publish.toml": `${SETTINGS}social_cards = true\n`, ...notes });
const cardsIn = (site) => fs.readdirSync(join(site.out, "assets")).filter((name) => name.startsWith("card-"));

test("a page names its card, which is drawn again only for new words", async () => {
  const site = withCards({ "tea.org": note("Tea", "Green.") });
  await site.cli(["build"]);
  const [card] = cardsIn(site);
  expect(site.page("Tea")).toContain(`property="og:image" content="https://example.org/garden/assets/${card}"`);
  const written = () => fs.statSync(join(site.out, "assets", card)).mtimeMs;
  const first = written();

  await site.write({ "tea.org": note("Tea", "Black.") }).cli(["build"]);
  expect(site.page("Tea")).toContain("Black.");
  expect(written()).toBe(first);

  await site.write({ "tea.org": note("Teas") }).cli(["build"]);
  expect(cardsIn(site)).toEqual([expect.not.stringContaining(card)]);
});

test("following the advice on fonts gives a card, and does not publish the font", async () => {
  const site = withCards({ "tea.org": note("شاي") });
  const before = await site.cli(["build", "--strict"]);
  expect(before.stderr).toMatch(/tea\.org.*templates\/fonts\//);
  expect(cardsIn(site)).toEqual([]);

  const after = await site.write({ "/templates/fonts/naskh.woff2": fs.readFileSync(ARABIC) }).cli(["build"]);
  expect(after.stderr).not.toContain("social card");
  expect(cardsIn(site)).toHaveLength(1);
  expect(fs.readdirSync(site.out, { recursive: true }).join()).not.toContain("naskh");
});

test("a site has no cards unless it asks", async () => {
  const site = garden({ "/publish.toml": SETTINGS, "tea.org": note("Tea") });
  await site.cli(["build"]);
  expect(cardsIn(site)).toEqual([]);
});
