import fs from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { planSite, readInputs } from "../../src/build.js";
import { Cache } from "../../src/cache/store.js";
import { loadConfig } from "../../src/config/index.js";
import { hashBytes } from "../../src/files/hash.js";
import { failsStrict } from "../../src/problems.js";
import { socialCards } from "../../src/site/social-cards/index.js";
import { setLine } from "../../src/site/social-cards/line.js";
import { readTypeface } from "../../src/site/social-cards/typeface.js";
import { piecesOf, shortened, wrap, wrapEvenly } from "../../src/site/social-cards/wrap.js";
import { fromWoff } from "../../src/theme/woff.js";
import { garden, note, ROOT } from "../support/garden.js";
import { png } from "../support/images.js";

const font = (family, part) =>
  fs.readFileSync(join(ROOT, `node_modules/@fontsource/${family}/files/${family}-${part}`));
const arabic = (weight = 600, type = "woff") => font("noto-sans-arabic", `arabic-${weight}-normal.${type}`);
const TEA = "شاي أخضر";

/** The cards by their notes' titles, and what was said of them. */
async function cardsOf(files, settings = {}) {
  const cwd = garden(files).root;
  const config = loadConfig({ cwd, tags: ["PYD"], url: "https://example.org", title: "Garden", ...settings });
  const context = { config, cache: new Cache(), problems: [] };
  const inputs = await readInputs(context);
  const { notes } = await planSite(inputs, context);
  const problems = [];
  const cards = await socialCards(notes, inputs.folder, {
    config: { ...config, social_cards: true },
    cache: context.cache,
    problems,
  });
  return { cards: Object.fromEntries([...cards].map(([{ document }, card]) => [document.title, card])), problems };
}

async function cardOf(title, files = {}, settings = {}) {
  return (await cardsOf({ "a.org": note(title), ...files }, settings)).cards[title];
}

const bytesOf = async (...given) => Buffer.from(await (await cardOf(...given)).file.content());

/** The leftmost and rightmost columns with white ink between two heights. */
async function inkBetween(bytes, top, bottom) {
  const red = await sharp(bytes).extractChannel(0).raw().toBuffer();
  const columns = new Set();
  for (let at = top * 1200; at < bottom * 1200; at++) if (red[at] > 230) columns.add(at % 1200);
  return { left: Math.min(...columns), right: Math.max(...columns) };
}

describe("a card", () => {
  test("is a PNG of 1200 by 630, in the accent", async () => {
    const bytes = await bytesOf("Green tea", {}, { accent: "#7a3e9d" });
    expect(await sharp(bytes).metadata()).toMatchObject({ format: "png", width: 1200, height: 630 });
    expect([...(await sharp(bytes).raw().toBuffer()).subarray(0, 3)]).toEqual([0x7a, 0x3e, 0x9d]);
  });

  test("has the same bytes on every machine", async () => {
    const bytes = await bytesOf("Green tea", { "a.org": note("Green tea", "", { date: "2024-03-01" }) });
    expect(hashBytes(bytes)).toMatchInlineSnapshot(`"fee0ae8b5d42fe7f28106c665438550f"`);
  });

  test("has dark ink on a light accent", async () => {
    const { channels } = await sharp(await bytesOf("Green tea", {}, { accent: "#ffd84d" })).stats();
    expect(channels.map(({ min }) => min)).toEqual([0, 0, 0]);
  });

  test("is not made for a note with an image of its own", async () => {
    const { cards } = await cardsOf({ "a.org": note("A", "[[file:a.png]]"), "a.png": await png(), "b.org": note("B") });
    expect(Object.keys(cards)).toEqual(["B"]);
  });

  test("keeps its address and key until what it shows changes", async () => {
    const identity = async (...given) => {
      const { route, file } = await cardOf(...given);
      return `${route} ${file.key()}`;
    };
    const first = await identity("Tea");
    expect(await identity("Tea", { "a.org": note("Tea", "Other text."), "/static/a.woff": arabic() })).toBe(first);
    const changed = [
      await identity("Teas"),
      await identity("Tea", { "a.org": note("Tea", "", { date: "2024-03-01" }) }),
      await identity("Tea", {}, { title: "Orchard" }),
      await identity("Tea", {}, { accent: "#7a3e9d" }),
    ];
    expect(new Set([first, ...changed]).size).toBe(5);
  });

  test.each([
    ["many words", "On the steeping of tea ".repeat(40).trim()],
    ["one long word", "W".repeat(300)],
  ])("keeps a title of %s within its margins", async (_, title) => {
    const dated = { "a.org": note(title, "", { date: "2024-09-30" }) };
    const bytes = await bytesOf(title, dated, { title });
    const { left, right } = await inkBetween(bytes, 0, 630);
    expect(left).toBeGreaterThan(75);
    expect(right).toBeLessThan(1125);
    expect((await inkBetween(bytes, 0, 80)).left).toBe(Infinity);
    expect((await inkBetween(bytes, 450, 510)).left).toBe(Infinity);
  });

  test("sets a right-to-left title against the right margin", async () => {
    const { left, right } = await inkBetween(await bytesOf(TEA, { "/static/a.woff": arabic() }), 0, 480);
    expect(left).toBeGreaterThan(500);
    expect(right).toBeGreaterThan(1090);
  });
});

describe("fonts", () => {
  test.each(["Łódź & <Việt Nam>", "Зелёный чай", "λ → ∞"])("need not be added for %s", async (title) => {
    const { cards, problems } = await cardsOf({ "a.org": note(title) });
    expect(Object.keys(cards)).toEqual([title]);
    expect(problems).toEqual([]);
  });

  test("are found in templates/ and static/, in any packing", async () => {
    const inkWith = async (files) => inkBetween(await bytesOf(TEA, files), 0, 480);
    const plain = await inkWith({ "/templates/fonts/a.TTF": fromWoff(arabic()) });
    expect(plain.right - plain.left).toBeGreaterThan(400);
    expect(await inkWith({ "/templates/assets/a.woff": arabic() })).toEqual(plain);
    expect(await inkWith({ "/static/f/a.woff2": arabic(600, "woff2") })).toEqual(plain);
  });

  test("of one family give the weight nearest to semibold", async () => {
    const family = { "/static/a.woff": arabic(100), "/static/b.woff": arabic(700), "/static/c.woff": arabic(900) };
    expect((await cardOf(TEA, family)).route).toBe((await cardOf(TEA, { "/static/b.woff": arabic(700) })).route);
  });

  test("that lack a title's letters give no card, and one piece of advice", async () => {
    const { cards, problems } = await cardsOf({
      "a.org": note("緑茶 tea"),
      "b.org": note("紅茶"),
      "c.org": note("Tea"),
    });
    expect(Object.keys(cards)).toEqual(["Tea"]);
    expect(problems).toMatchObject([{ file: expect.stringMatching(/[ab]\.org$/) }]);
    expect(problems[0].message).toMatch(/"[緑紅] 茶".*templates\/fonts\/.*1 other note/);
    expect(failsStrict(problems[0])).toBe(false);
  });

  test("that lack an emoji leave it out", async () => {
    expect((await bytesOf("🌱 Tea 👩‍🌾")).equals(await bytesOf("Tea"))).toBe(true);
  });

  test("that lack the site's title leave it out, and give the date in digits", async () => {
    const files = { "a.org": note("Tea", "", { date: "2024-03-01" }) };
    const { cards, problems } = await cardsOf(files, { title: "茶園", language: "ja" });
    expect((await inkBetween(await cards.Tea.file.content(), 500, 630)).left).toBeGreaterThan(900);
    expect((await inkBetween(await cards.Tea.file.content(), 500, 630)).right).toBeGreaterThan(1100);
    expect(problems).toMatchObject([{ message: expect.stringContaining("the site's title") }]);
  });

  test.each([
    ["a.ttf", "no font"],
    ["a.otf", ""],
    ["a.woff", arabic().subarray(0, 900)],
    ["a.woff2", arabic(600, "woff2").subarray(0, 900)],
  ])("that are damaged are named and passed over: %s", async (name, bytes) => {
    const { cards, problems } = await cardsOf({ "a.org": note("Tea"), [`/static/${name}`]: bytes });
    expect(Object.keys(cards)).toEqual(["Tea"]);
    expect(problems).toMatchObject([
      { file: expect.stringContaining(name), message: expect.stringMatching(/damaged/) },
    ]);
  });
});

describe("a line", async () => {
  const latin = await readTypeface(font("source-serif-4", "latin-600-normal.woff"));
  const typefaces = [latin, await readTypeface(arabic())];
  const paths = (text, direction = "ltr") =>
    setLine(text, { typefaces, direction, language: "ar" }).glyphs.map(({ path }) => path);

  test("orders words of both directions as they are read", () => {
    const fromTheLeft = ["(12)", " ", "أخضر", " ", "Org mode", " ", "شاي"];
    expect(paths("شاي Org mode أخضر (12)", "rtl")).toEqual(fromTheLeft.flatMap((part) => paths(part)));
    expect(paths("a شاي أخضر b")).toEqual(["a ", "أخضر", " ", "شاي", " b"].flatMap((part) => paths(part)));
  });

  test("joins Arabic letters", () => {
    expect(paths("سس")).not.toContain(paths("س")[0]);
  });
});

describe("wrapping", () => {
  const length = (text) => text.length;

  test("breaks Japanese between letters, but not before a comma or after a bracket", () => {
    expect(piecesOf("茶、「緑」")).toEqual(["茶、", "「緑」"]);
  });

  test("breaks Thai between words", () => {
    expect(piecesOf("ฉันชอบดื่มชา")).toEqual(["ฉัน", "ชอบ", "ดื่ม", "ชา"]);
  });

  test("evens the lines out", () => {
    expect(wrapEvenly(piecesOf("aa bb cc dd ee ff"), 14, length)).toEqual(["aa bb cc", "dd ee ff"]);
  });

  test("ends what does not fit with an ellipsis, after a whole word", () => {
    expect(shortened(wrap(piecesOf("aa bb cc dd ee"), 5, length), 2, 5, length)).toEqual(["aa bb", "cc…"]);
  });
});
