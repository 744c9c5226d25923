import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { build } from "../src/index.js";
import { SITE } from "./released/observe.js";
import { launch, open, overhang } from "./support/browser.js";
import { built, garden, makeFolder, markdown, note, ROOT, removeFolder, run } from "./support/garden.js";
import { leaks } from "./support/leaks.js";
import { startNginx } from "./support/nginx.js";
import { describeWith } from "./support/tools.js";

const FILLER = "Nothing much is said here.\n\n".repeat(60);
const many = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`n${n}.org`, make(n)]));

const NOTES = {
  ...many(10, (n) => note(`Statistics of field ${n}`, "Statistics, statistics and more statistics.")),
  "statistics.org": note("Statistics", "On counting."),
  "Markov chain.md": markdown("A random walk.", "aliases: [Memoryless process]"),
  "c.org": note("C", "A language."),
  "cpp.org": note("C++", "A bigger language."),
  "text.org": note("Text", "Letters."),
  "exam.org": note("Exam", "A test of patience, in the Café, with addEventListener."),
  "brewing.org": note(
    "Brewing",
    `Water first.\n* Grinding\n${FILLER}Water again.\n* Steeping\n${FILLER}Oolong wants water at \\(t^2 + 90\\) degrees.[fn:1]\n* Serving\n${FILLER}\n[fn:1] Ask a sommelier.`,
  ),
  "Folded.md": markdown("> [!note]- Aside\n> A samovar."),
  "a/mercury.org": note("Mercury", "The planet.", { tags: "sky:", date: "2024-01-02" }),
  "b/mercury.org": note("Mercury", "The metal.", { tags: "chemistry:" }),
  "kettle.org": note("Kettle"),
  "stub.org": note("Kettle care"),
  "stove.org": note("Stove", `${FILLER}A kettle stands on it. Green tea is made.`),
  "lawn.org": note("Lawn", "Tea on the green. <img src=x onerror=alert(1)> &amp; zymurgy\n* SECRET :noexport:"),
  "private.org": "#+title: SECRET\nWater.",
  "zh1.org": note("账户", "请重置您的密码以继续使用。"),
  "zh2.org": note("同步服务", "端到端加密密码不会被保存。"),
  "zh3.org": note("代码", "加密的代码。图书在书馆。"),
  "zh4.org": note("城市", "我去图书馆，用Obsidian写字。"),
  "ja1.org": note("日記", "きのうコーヒーを飲みました。"),
  "ja2.org": note("服", "コートとヒールを買う。"),
  "th1.org": note("เช้า", "ฉันชอบดื่มน้ำชาทุกวัน"),
  "th2.org": note("เย็น", "ชาวนาขาดน้ำมาก"),
};

describeWith(["chromium", "nginx"], "search in a browser", () => {
  let [browser, site, nginx, root] = [];
  const at = (route, options) => open(browser, root + route, options);
  beforeAll(async () => {
    site = garden(NOTES, makeFolder());
    await site.build({ search: true, url: "https://example.org/notes", out: "www/notes" });
    [browser, nginx] = await Promise.all([launch(), startNginx(site.path("/www"))]);
    root = `${nginx.origin}/notes`;
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), nginx?.stop()]);
    removeFolder(site.root);
  });

  async function titlesFor(page, query) {
    await page.fill("input[type=search]", query);
    await page.locator(".results:not([aria-busy])").waitFor({ state: "attached" });
    return page.locator(".results a strong").allInnerTexts();
  }

  /** Each case is a query and the titles that it finds, or the first of them. */
  async function expectTitles(cases, route = `${root}/search`) {
    const { page } = await open(browser, route);
    await page.locator(".results").waitFor({ state: "attached" });
    for (const [query, wanted] of Object.entries(cases)) {
      const titles = await titlesFor(page, query);
      expect.soft(Array.isArray(wanted) ? titles.sort() : titles[0], query).toEqual(wanted);
    }
  }

  async function served(folder) {
    const { origin, stop } = await startNginx(folder);
    onTestFinished(stop);
    return origin;
  }

  test("a title or an alias puts its note first", () =>
    expectTitles({ statistics: "Statistics", "memoryless process": "Markov chain", c: "C", "c++": "C++" }));

  test("it does with a letter missing, wrong, swapped or extra", () =>
    expectTitles({
      statistic: "Statistics",
      tatistics: "Statistics",
      statustics: "Statistics",
      sattistics: "Statistics",
      "markov chaiin": "Markov chain",
      markovchain: "Markov chain",
      marcov: "Markov chain",
      "memoryles process": "Markov chain",
      同步务服: "同步服务",
    }));

  test("a word that a note has is not taken for a slip", () => expectTitles({ test: ["Exam"] }));

  test("a word is found by its start, its other forms, its inner words and without its accents", () =>
    expectTitles({ oolo: ["Brewing"], walking: ["Markov chain"], listener: ["Exam"], cafe: ["Exam"] }));

  test("all the words must be there, and side by side if they are quoted", () =>
    expectTitles({ "green tea": ["Lawn", "Stove"], '"green tea"': ["Stove"], "green oolong": [] }));

  test("Chinese, Japanese and Thai words find the notes that hold them, on an English site", () =>
    expectTitles({
      密码: ["同步服务", "账户"],
      图书馆: ["城市"],
      馆: ["代码", "城市"],
      用obsidian: ["城市"],
      重置密码: ["账户"],
      コーヒー: ["日記"],
      ｺｰﾋｰ: ["日記"],
      น้ำชา: ["เช้า"],
      ชา: ["เช้า", "เย็น"],
    }));

  test("words are stemmed in the site's language", async () => {
    const { out } = await built({ "a.org": note("Stadt", "Ein Haus.") }, { language: "de-AT", search: true });
    await expectTitles({ Häusern: ["Stadt"] }, `${await served(out)}/search`);
  });

  test.each([
    ["en", "discussion", "discussed"],
    ["en", "connection", "connected"],
    ["pt", "informação", "informações"],
    ["es", "información", "informaciones"],
    ["fr", "créer", "créées"],
  ])("in %s, %s and %s find each other", async (language, one, other) => {
    const { out } = await built({ "a.org": note("A", one), "b.org": note("B", other) }, { language, search: true });
    const unaccented = one.normalize("NFD").replace(/\p{M}/gu, "");
    const cases = { [one]: ["A", "B"], [other]: ["A", "B"], [unaccented]: ["A", "B"], [`"${unaccented}"`]: ["A"] };
    await expectTitles(cases, `${await served(out)}/search`);
  });

  test("nonsense and private words find nothing, and the page says so", async () => {
    await expectTitles({ xqzvwk: [], "?!": [], secret: [], constructor: [], 龘靐齉: [] });
    const { page } = await at("/search?q=xqzvwk");
    await page.getByText("No note matches").waitFor();
    expect(await page.locator("main .search [role=status]").innerText()).toMatch(/\b0$/);
    expect(leaks(site.path("/www"))).toEqual([]);
  });

  test("the status counts all the notes, and a button shows the rest", async () => {
    const { page } = await at("/search?q=statistics");
    await page.locator(".search > button").click();
    await page.locator(".results a").nth(10).waitFor();
    expect(await page.locator("main .search [role=status]").innerText()).toMatch(/\b11$/);
    expect(await page.locator(".search > button").isHidden()).toBe(true);
  });

  test("a result shows its formula, and opens at its heading with the words marked", async () => {
    const { page } = await at("/search?q=water+oolong");
    expect(await page.locator(".results a").innerText()).toMatch(/Steeping.*water at t\^2\+90 degrees/s);
    expect(await page.locator(".results mark").allInnerTexts()).toEqual(["Oolong", "water"]);
    await page.keyboard.press("Enter");
    await page.locator(".e-content mark", { hasText: "Oolong" }).waitFor();
    expect(page.url()).toBe(`${root}/blogs/Brewing#steeping`);
    expect(await page.locator(".e-content mark").allInnerTexts()).toEqual(["Water", "Water", "Oolong", "water"]);
    await page.reload({ waitUntil: "networkidle" });
    expect(await page.locator(".e-content mark").count()).toBe(0);
  });

  test("a result on the same page closes the dialog, and one in a folded callout opens it", async () => {
    const { page } = await at("/blogs/Brewing");
    async function choose(word) {
      await page.keyboard.press("/");
      await page.keyboard.type(word);
      await page.locator(".results mark", { hasText: word }).click();
      await page.locator(".e-content mark", { hasText: word }).waitFor();
    }
    await choose("oolong");
    expect(await page.locator("dialog").isVisible()).toBe(false);
    await choose("samovar");
  });

  test("a title opens its note at the top, and a footnote's word opens at the footnote", async () => {
    const { page } = await at("/search?q=brewing");
    expect(await page.locator(".results a").getAttribute("href")).toBe("/notes/blogs/Brewing");
    await titlesFor(page, "sommelier");
    await page.click(".results a");
    await page.locator("[role=doc-endnotes] :target mark").waitFor({ state: "attached" });
  });

  test("notes of one title are told apart, and empty notes come last unless they are named", async () => {
    const { page } = await at("/search?q=mercury");
    await page.locator(".results a").first().waitFor();
    const details = await page.locator(".results .details").allInnerTexts();
    expect(details.sort()).toEqual([
      expect.stringMatching(/^\/notes\/blogs\/Mercury/),
      expect.stringMatching(/^\/notes\/blogs\/Mercury/),
    ]);
    expect(details.join()).toContain("2024-01-02 · sky");
    expect(await titlesFor(page, "kettle")).toEqual(["Kettle", "Stove", "Kettle care"]);
  });

  test.each(["light", "dark"])("the 404 page offers the nearest titles (%s)", async (colorScheme) => {
    const { page, troubles } = await at("/old/markov_chains.html", {
      colorScheme,
      viewport: { width: 360, height: 640 },
    });
    expect(await page.locator(".results a").getAttribute("href")).toBe("/notes/blogs/Markov-chain");
    await page.evaluate(axe.source);
    expect((await page.evaluate(() => window.axe.run())).violations).toEqual([]);
    expect(await overhang(page)).toBe(0);
    await page.goto(`${root}/blogs/同步服`);
    await page.locator(".results a", { hasText: "同步服务" }).waitFor();
    await page.goto(`${root}/blogs/xqzvwk%E0`, { waitUntil: "networkidle" });
    expect(await page.locator(".nearest").isHidden()).toBe(true);
    expect(troubles.splice(0).filter((trouble) => !trouble.includes("404"))).toEqual([]);
  });

  test("a failure to load is said, and the next search tries again", async () => {
    const { page, troubles } = await at("/search");
    await page.route("**/pagefind/index/*", (route) => route.fulfill({ status: 503 }), { times: 1 });
    await page.fill("input", "oolong");
    await page.getByText("could not be loaded").waitFor();
    expect(await titlesFor(page, "samovar")).toEqual(["Folded"]);
    expect(troubles.splice(0)).toEqual([expect.stringContaining("503")]);
  });

  test("a copy of the first release's theme searches as it did, and shows text as text", async () => {
    const old = garden();
    cpSync(SITE, old.root, { recursive: true });
    old.write({ "lawn.org": NOTES["lawn.org"] });
    await build({ cwd: old.root, out: "www/notes" });
    const origin = await served(old.path("/www"));
    const { page } = await open(browser, `${origin}/notes/search?q=zymurgy`);
    expect(await page.locator(".results span").innerText()).toContain("<img src=x onerror=alert(1)> &amp; zymurgy");
    expect(await page.locator(".results mark").innerText()).toBe("zymurgy");
    expect(await page.locator("[role=status]", { hasText: /results/i }).innerText()).toMatch(/1$/);
    await page.keyboard.press("Enter");
    await page.waitForURL(`${origin}/notes/blogs/Lawn`);
  });

  test("one search of a big site fetches a small part of its index", async () => {
    const big = await built(BIG, { search: true });
    const { page, requests } = await open(browser, `${await served(big.out)}/search?q=${wordOf(7)}`);
    await page.locator(".results mark").first().waitFor();
    const sizeOf = (paths) => paths.reduce((sum, path) => sum + gzipSync(readFileSync(`${big.out}/${path}`)).length, 0);
    const whole = sizeOf(Object.keys(indexOf(big)));
    expect(sizeOf(requests.filter((path) => path.startsWith("/pagefind/")))).toBeLessThan(whole / 5);
  });
});

const wordOf = (n) => ((n * 2654435761) % 2 ** 32).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit]);
const textOf = (n) => Array.from({ length: 1500 }, (_, at) => wordOf(n * 700 + at)).join(" ");
const BIG = many(60, (n) => note(`Note ${n}`, textOf(n)));

const indexOf = (site) =>
  Object.fromEntries(
    Object.entries(site.files()).flatMap(([path, bytes]) => (/^pagefind/.test(path) ? [[path, String(bytes)]] : [])),
  );

describe("the index", () => {
  test("an edit or a new note changes a few of its files, to what a clean build makes", async () => {
    const site = await built(BIG, { search: true });
    async function changedBy(files) {
      const before = indexOf(site);
      await site.write(files).build({ search: true });
      return Object.entries(indexOf(site)).filter(([path, text]) => before[path] !== text).length;
    }
    expect(Object.keys(indexOf(site)).length).toBeGreaterThan(40);
    const edits = { "n3.org": note("Note 3", `Quince. ${textOf(3)}`), "a.org": note("Apple", "Cider.") };
    expect(await changedBy({ "n3.org": edits["n3.org"] })).toBe(2);
    expect(await changedBy({ "a.org": edits["a.org"] })).toBeLessThanOrEqual(4);
    expect(indexOf(site)).toEqual(indexOf(await built({ ...BIG, ...edits }, { search: true, cache: false })));
  });

  test("it follows a note's aliases, description and date, and forgets a note that is withdrawn", async () => {
    const site = await built({ "a.md": markdown("One."), "b.md": markdown("Zymurgy.") }, { search: true });
    for (const [header, word] of [
      ["aliases: [Quince]", "quince"],
      ["description: Medlar", "medlar"],
      ["date: 2020-02-03", "2020-02-03"],
    ]) {
      await site.write({ "a.md": markdown("One.", header), "b.md": "Zymurgy." }).build({ search: true });
      expect(leaks(`${site.out}/pagefind`, word)).toContain("fragment/1-0.json");
    }
    expect(["zymurgy", "quince", "medlar"].flatMap((word) => leaks(`${site.out}/pagefind`, word))).toEqual([]);
  });

  test("it names a note's folder only if folders are public", async () => {
    const site = await built({ "cellar/a.org": note("A", "One.") }, { search: true });
    expect(leaks(`${site.out}/pagefind`, "cellar")).toEqual([]);
    await site.build({ search: true, folders: true });
    expect(leaks(`${site.out}/pagefind`, "cellar")).toEqual(["fragment/1-0.json"]);
  });

  test("an install that lacks the search script says so, and ends with status 1", async () => {
    const site = garden({ "a.org": note("A") });
    const filter = (path) => path !== join(ROOT, "dist/search");
    for (const name of ["dist", "templates", "package.json"])
      cpSync(join(ROOT, name), site.path(`/program/${name}`), { recursive: true, filter });
    site.write({ "/program/node_modules": { link: join(ROOT, "node_modules") } });
    const { status, stderr } = await run(process.execPath, ["program/dist/cli.js", "--tag", "PYD"], { cwd: site.root });
    expect([status, site.has("index.html")]).toEqual([1, false]);
    expect(stderr).toMatch(/cannot read the search script.*search = false/);
  });

  test("with search off there is none, and the 404 page does not ask for it", async () => {
    const site = await built({ "a.org": note("A") });
    expect(indexOf(site)).toEqual({});
    expect(site.read("404.html")).not.toContain("nearest");
  });
});
