import { join } from "node:path";
import sharp from "sharp";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launch, open, overhang, overlaps, violations } from "../support/browser.js";
import { crawl } from "../support/crawl.js";
import { filesIn, garden, makeFolder, markdown, ROOT, removeFolder } from "../support/garden.js";
import { startNginx } from "../support/nginx.js";
import { describeWith } from "../support/tools.js";

const PHONE = { viewport: { width: 360, height: 640 } };
const WIDE = { viewport: { width: 1440, height: 900 } };
const FILLER = "Words that fill a line or two, so that the page is long enough to scroll.\n\n".repeat(30);
const KINDS = "note abstract info todo tip important success question warning failure danger bug example quote".split(
  " ",
);

const NOTES = {
  "Kitchen/index.md": markdown("Where we cook."),
  "Kitchen/Hub.md": markdown(
    `[Outside](https://example.com) and [[Notes|inside]].\n\n${[1, 2, 3, 4].map((n) => `## Part ${n}\n\n${FILLER}`).join("")}`,
    'updated: 2024-03-05\nsource: "[[Empty]]"',
  ),
  "Kitchen/Notes.md": markdown(
    `One[^a].\n\nשלום[^b].\n\n${[1, 2, 3, 4].map((n) => `## Part ${n}\n\n${FILLER}`).join("")}\n[^a]: First, with [[Hub]].\n[^b]: Second.`,
  ),
  "Kitchen/Callouts.md": markdown(
    `${KINDS.map((kind) => `> [!${kind}]-\n> Inside, [[Hub]].`).join("\n\n")}\n\n\`\`\`\n${"x".repeat(300)}\n\`\`\`\n\n\`\`\`\nx\n\`\`\``,
  ),
  "Kitchen/Empty.md": markdown(),
  [`Shed/${"Long".repeat(20)}/Crème brûlée.md`]: markdown("#food/sweet", "aliases: [custard]\ndate: 2024-01-01"),
  ...Object.fromEntries(
    Array.from({ length: 20 }, (_, n) => [
      `Shed/Garden tool ${n}.md`,
      markdown(`${FILLER}Kept by the [[Hub]].\n\n${FILLER}`),
    ]),
  ),
};
const SETTINGS = { folders: true, dialect: "obsidian", permalink: "/n/{title}", properties: ["updated", "source"] };

describeWith(["chromium", "nginx"], "a wiki in a browser", () => {
  let [browser, site, nginx] = [];
  const at = async (route, options = WIDE) => (await open(browser, `${nginx.origin}/w${route}`, options)).page;
  const boxOf = (page, selector) => page.locator(selector).first().boundingBox();
  const styleOf = (page, selector, name, pseudo) =>
    page.$$eval(selector, (all, [name, pseudo]) => all.map((each) => getComputedStyle(each, pseudo)[name]), [
      name,
      pseudo,
    ]);
  const build = (name) => site.build({ ...SETTINGS, url: `https://example.org/${name}`, out: `www/${name}` });

  beforeAll(async () => {
    site = garden(NOTES, makeFolder());
    await build("w");
    [browser, nginx] = await Promise.all([launch(), startNginx(site.path("/www"))]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), nginx?.stop()]);
    removeFolder(site.root);
  });

  test("no link or anchor is dead", async () => {
    const { pages, dead } = await crawl(nginx.origin, "/w/");
    expect(dead).toEqual([]);
    expect(pages).toEqual(expect.arrayContaining(["/w/folders/Shed/", "/w/by-date", "/w/tags/food"]));
  });

  test("the index is filtered by title or alias, whatever the accents", async () => {
    const page = await at("/archive");
    for (const typed of ["BRULEE creme", "custard"]) {
      await page.fill(".filter input", typed);
      expect(await page.locator(".letter a:visible, .letters a:visible").allInnerTexts()).toEqual([
        "C",
        "Crème brûlée",
      ]);
    }
    await page.fill(".filter input", "zzz");
    expect(await page.locator(".filter [role=status]").textContent()).toBe("Results: 0");
  });

  test("the tree stands before the text, and the graph and backlinks after it, as the page scrolls", async () => {
    const page = await at("/n/Hub");
    await page.locator(".graph a.named").first().waitFor();
    await page.evaluate(() => scrollTo(0, 2000));
    const [text, tree, graph, backlinks] = await Promise.all(
      [".e-content", ".tree", ".graph", ".backlinks"].map((selector) => boxOf(page, selector)),
    );
    expect(tree.x + tree.width).toBeLessThan(text.x);
    for (const { x } of [graph, backlinks]) expect(x).toBeGreaterThan(text.x + text.width);
    for (const { y } of [tree, graph, backlinks]) expect(y > 0 && y < 600).toBe(true);
  });

  test("the tree grows to the whole site, and leads to another folder's notes", async () => {
    const page = await at("/n/Hub");
    await page.click('.tree summary[aria-label="Shed"]');
    expect(await page.locator(".tree [aria-current]").innerText()).toBe("Hub");
    await page.click('.tree a:text-is("Garden tool 19")');
    await page.click('.breadcrumbs a:text-is("Shed")');
    await page.waitForURL(/\/folders\/Shed\/$/);
  });

  test("with scripts off, the tree, folded backlinks and margin notes work, and no dead control shows", async () => {
    const page = await at("/n/Hub", { ...WIDE, javaScriptEnabled: false });
    expect(await page.locator(".backlinks .mention > a:visible").count()).toBe(5);
    await page.click(".backlinks > details > summary");
    expect(await page.locator(".backlinks .mention > a:visible").count()).toBe(22);
    await page.click('.tree a:text-is("Notes")');
    expect(await page.locator(".margin-note:visible").count()).toBe(2);
    await page.click('.site-header a:text-is("All notes")');
    expect(await page.locator("button:visible, input:visible").count()).toBe(0);
  });

  test("a backlink leads to the mention", async () => {
    const page = await at("/n/Hub");
    await page.click('.backlinks a:text-is("Garden tool 0")');
    await page.waitForURL(/tool-0#/);
    expect(await page.locator(":target").innerText()).toBe("Hub");
    await expect.poll(async () => (await boxOf(page, ":target")).y).toBeLessThan(450);
  });

  test.each([1216, 1920])("at %i px, margin notes stand by their marks and cover nothing", async (width) => {
    const page = await at("/n/Notes", { viewport: { width, height: 800 } });
    await page.locator(".graph a.named").first().waitFor();
    expect(Math.abs((await boxOf(page, ".margin-note")).y - (await boxOf(page, "#fnref-1")).y)).toBeLessThan(40);
    for (const top of [0, 1500, 1e5]) {
      await page.evaluate((top) => scrollTo(0, top), top);
      expect(await overlaps(page, ".margin-note, .e-content, .rail, .side > div")).toEqual([]);
    }
    expect(await overhang(page)).toBe(0);
    await page.setViewportSize(PHONE.viewport);
    expect(await page.locator(".margin-note:visible").count()).toBe(0);
  });

  test.each(["/graph", "/n/Notes", "/n/Hub"])("on a phone, the graph of %s is legible, and zooms", async (route) => {
    const page = await at(route, PHONE);
    if (route !== "/graph") await page.click(".neighbours summary");
    await page.locator(".graph a.named").nth(1).waitFor();
    expect(await overlaps(page, ".graph .named text", ".graph .named text, .graph circle")).toEqual([]);
    const length = () => page.$eval(".graph line", (line) => line.getTotalLength());
    const before = await length();
    await page.getByLabel("Zoom in").click();
    await expect.poll(length).toBeGreaterThan(before * 1.2);
  });

  test("the graph is coloured by folder", async () => {
    const page = await at("/graph");
    await page.locator(".graph a.named").first().waitFor();
    expect(await page.locator(".graph-key li").allInnerTexts()).toEqual(["Shed", "Kitchen"]);
    expect(new Set(await styleOf(page, ".graph circle", "fill")).size).toBe(2);
  });

  test("a preview scrolls, and its title leads to the page", async () => {
    const page = await at("/n/Hub");
    await page.getByText("inside", { exact: true }).hover();
    await page.locator(".popup").hover();
    await page.mouse.wheel(0, 300);
    await page.waitForFunction(() => document.querySelector(".popup").scrollTop > 0);
    expect(await styleOf(page, ".popup-title a", "content", "::after")).toEqual(["none"]);
    await page.click(".popup-title a");
    await page.waitForURL(/\/n\/Notes$/);
  });

  test("only a link that leaves the site is marked", async () => {
    const marks = await styleOf(await at("/n/Hub"), ".e-content p a", "content", "::after");
    expect(marks).toEqual([expect.stringContaining("↗"), "none"]);
  });

  test("callouts differ by icon and tint, and print unfolded", async () => {
    const page = await at("/n/Callouts");
    expect(new Set(await styleOf(page, ".callout-title", "maskImage", "::before")).size).toBe(KINDS.length);
    expect(new Set(await styleOf(page, ".callout", "backgroundColor")).size).toBeGreaterThan(6);
    const shown = () => page.$$eval(".callout > p", (all) => all.filter((each) => each.checkVisibility()).length);
    expect(await shown()).toBe(0);
    await page.emulateMedia({ media: "print" });
    expect(await shown()).toBe(KINDS.length);
  });

  test("a block has a shadow at its edge only if it scrolls", async () => {
    const page = await at("/n/Callouts", { ...PHONE, javaScriptEnabled: false });
    const shaded = [];
    for (const block of await page.locator("pre").all()) {
      const { data, info } = await sharp(await block.screenshot())
        .greyscale()
        .raw()
        .toBuffer({ resolveWithObject: true });
      const row = 8 * info.width;
      shaded.push(data[row + info.width - 40] - data[row + info.width - 3] > 15);
    }
    expect(shaded).toEqual([true, false]);
  });

  test.each([
    ["light", "rgb(25, 27, 26)"],
    ["dark", "rgb(251, 249, 244)"],
  ])("on a %s system the switch is remembered, before the page's script loads", async (colorScheme, other) => {
    const page = await at("/n/Empty", { colorScheme });
    const paper = async () => (await styleOf(page, "body", "backgroundColor"))[0];
    const usual = await paper();
    await page.click("button.scheme");
    expect(await paper()).toBe(other);
    await page.route(/main-.*\.js/, (route) => route.fulfill({ contentType: "text/javascript", body: "" }), {
      times: 1,
    });
    await page.reload();
    expect(await paper()).toBe(other);
    await page.reload();
    await page.click("button.scheme");
    expect([await paper(), await page.evaluate(() => localStorage.length)]).toEqual([usual, 0]);
  });

  const PAGES = ["/", "/archive", "/by-date", "/folders/", "/folders/Kitchen/", "/tags/food", "/n/Hub", "/n/Empty"];

  test("no page scrolls sideways on a phone", async () => {
    const page = await at("/", PHONE);
    for (const route of [...PAGES, "/graph", "/folders/Shed/", "/n/Crème-brûlée"]) {
      await page.goto(`${nginx.origin}/w${route}`);
      await page.$$eval("details", (all) => all.map((details) => details.toggleAttribute("open", true)));
      expect(await overhang(page), route).toBe(0);
    }
  });

  describe.each(["light", "dark"])("axe finds nothing in the %s scheme", (colorScheme) => {
    test.each([...PAGES, "/n/Notes", "/n/Callouts"])("on %s", async (route) => {
      const page = await at(route, { ...WIDE, colorScheme });
      await page.$$eval("details.callout", (all) => all.map((details) => details.toggleAttribute("open")));
      if (route === "/n/Hub") await page.getByText("inside", { exact: true }).hover();
      if (route === "/n/Hub") await page.locator(".popup").waitFor();
      await page.waitForLoadState("networkidle");
      expect(await violations(page)).toEqual([]);
    });
  });

  test.each([
    ["templates", /(?<!variables)\.liquid$/],
    ["styles", /\.css$/],
    ["scripts", /(?<!search.*)\.js$/],
  ])("a site that keeps only the first release's %s still reads well", async (kept, pattern) => {
    const released = Object.entries(filesIn(join(ROOT, "test/released/site/templates")));
    const own = released.filter(([name]) => pattern.test(name)).map(([name, bytes]) => [`/templates/${name}`, bytes]);
    site.write({ "/templates": null, ...Object.fromEntries(own) });
    await build(kept);
    const { page } = await open(browser, `${nginx.origin}/${kept}/n/Notes`, WIDE);
    await page.$eval(".neighbours", (details) => details.toggleAttribute("open", true));
    await page.locator(".graph a.named").first().waitFor();
    const blocks = ".e-content, .contents > details, .backlinks, .graph, .margin-note";
    expect([await overlaps(page, blocks), await overhang(page)]).toEqual([[], 0]);
  });
});
