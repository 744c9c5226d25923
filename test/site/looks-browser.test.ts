import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launch, open, overhang, overlaps, violations } from "../support/browser.js";
import { filesIn, garden, makeFolder, ROOT, removeFolder } from "../support/garden.js";
import { startNginx } from "../support/nginx.js";
import { LOOKS, PHONE, SETTINGS, showroom, WIDE } from "../support/showroom.js";
import { describeWith } from "../support/tools.js";

const NOTE = "/n/Everything";
/** Each is too light for the one scheme, or too dark for the other. */
const ACCENTS = { book: "yellow", plain: "navy" };

describeWith(["chromium", "nginx"], "the looks in a browser", () => {
  let [browser, site, nginx] = [];
  const build = (name, settings) =>
    site.build({ ...SETTINGS, ...settings, url: `https://example.org/${name}`, out: `www/${name}` });
  const at = async (look, route, options = WIDE) =>
    (await open(browser, `${nginx.origin}/${look}${route}`, options)).page;
  const boxOf = (page, selector) => page.locator(selector).first().boundingBox();
  const styleOf = (page, selector, name, pseudo) =>
    page.$eval(selector, (each, [name, pseudo]) => getComputedStyle(each, pseudo)[name], [name, pseudo]);
  const focused = (page) => page.evaluate(() => document.activeElement.textContent);
  const drawn = (page) => page.locator(".graph a.named").first().waitFor();

  beforeAll(async () => {
    site = garden(await showroom(), makeFolder());
    for (const look of LOOKS) await build(look, { look, accent: ACCENTS[look] });
    [browser, nginx] = await Promise.all([launch(), startNginx(site.path("/www"))]);
  }, 180_000);
  afterAll(async () => {
    await Promise.all([browser?.close(), nginx?.stop()]);
    removeFolder(site.root);
  });

  test("they differ in type, spacing and layout", async () => {
    const traits = { font: new Set(), leading: new Set(), side: new Set() };
    for (const look of LOOKS) {
      const page = await at(look, NOTE);
      traits.font.add(await styleOf(page, ".e-content", "fontFamily"));
      traits.leading.add(await styleOf(page, ".e-content", "lineHeight"));
      traits.side.add((await boxOf(page, ".side")).x);
    }
    expect(Object.values(traits).map(({ size }) => size)).toEqual([3, 3, 3]);
  });

  describe.each(LOOKS)("%s", (look) => {
    test("on a phone the text starts within 400 px, and with scripts off the contents unfold", async () => {
      const page = await at(look, NOTE, { ...PHONE, javaScriptEnabled: false });
      expect((await boxOf(page, ".e-content")).y).toBeLessThan(400);
      await page.click(".contents summary");
      await page.click('.contents a:text-is("A table")');
      expect(page.url()).toMatch(/#a-table$/);
    });

    test("no page scrolls sideways", async () => {
      const page = await at(look, "/");
      for (const route of [
        "/",
        NOTE,
        "/n/Stars",
        "/graph",
        "/archive",
        "/tags/food/sweet",
        "/folders/Kitchen/",
        "/404",
      ]) {
        await page.goto(`${nginx.origin}/${look}${route}`);
        for (const width of [360, 800, 1216]) {
          await page.setViewportSize({ width, height: 700 });
          expect(await overhang(page), `${route} at ${width}`).toBe(0);
        }
      }
    });

    test.each([1216, 1920])("at %i px the rail shares the margin notes' margin, and covers nothing", async (width) => {
      const page = await at(look, NOTE, { viewport: { width, height: 800 } });
      await drawn(page);
      const blocks = ".margin-note, .e-content, .rail, .side > div, .site-header nav";
      for (const top of [0, 700, 1400, 1e5]) {
        await page.evaluate((top) => scrollTo(0, top), top);
        await expect.poll(() => overlaps(page, blocks)).toEqual([]);
      }
      await page.evaluate(() => scrollTo(0, 0));
      const [rail, note] = [await boxOf(page, ".rail"), await boxOf(page, ".margin-note")];
      expect(rail.x).toBeCloseTo(note.x, 0);
      expect(rail.y).toBeLessThan(600);
    });

    test("with scripts off, the contents show, and the backlinks keep clear of the margin notes", async () => {
      const page = await at(look, NOTE, { ...WIDE, javaScriptEnabled: false });
      expect(await overlaps(page, ".margin-note, .e-content, .rail, .side > div")).toEqual([]);
      expect((await boxOf(page, ".contents")).height).toBeGreaterThan(100);
      await page.click(".backlinks li a");
      await page.waitForURL(/Tool-0/);
    });

    test("print is black on white in the dark scheme too, and keeps a wide table whole", async () => {
      const page = await at(look, NOTE, { viewport: { width: 680, height: 900 }, colorScheme: "dark" });
      await page.emulateMedia({ media: "print" });
      expect(await styleOf(page, "html", "backgroundColor")).toBe("rgb(255, 255, 255)");
      for (const selector of ["h1", ".e-content p", "td"])
        expect(await styleOf(page, selector, "color")).toBe("rgb(0, 0, 0)");
      const cell = await boxOf(page, "td:last-child");
      expect(cell.x + cell.width).toBeLessThanOrEqual(680);
      expect(await overhang(page)).toBe(0);
    });

    test("a plain note costs at most 25 kB of CSS and script, with its graph beside it", async () => {
      const { page, requests } = await open(browser, `${nginx.origin}/${look}/n/Plain`, WIDE);
      await drawn(page);
      const code = requests.filter((path) => /\.(?:css|js)$/.test(path));
      const sizes = code.map((path) => gzipSync(readFileSync(site.path(`/www${path}`))).length);
      expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(25_000);
    });

    test("a Markdown note's headings wear no stars", async () => {
      expect(await styleOf(await at(look, NOTE), "h3 > .anchor", "content", "::before")).toMatch(/^["# ]+$/);
    });

    describe.each(["light", "dark"])("axe finds nothing in the %s scheme", (colorScheme) => {
      test.each(["/", NOTE, "/n/Stars", "/tags/food/sweet", "/404", "/search?q=footnote"])("on %s", async (route) => {
        const page = await at(look, route, { ...WIDE, colorScheme });
        await page.waitForLoadState("networkidle");
        expect(await violations(page)).toEqual([]);
      });

      test("on a phone's graph, with a note found", async () => {
        const page = await at(look, "/graph", { ...PHONE, colorScheme });
        await page.getByLabel("Find a note").fill("tool 2");
        await page.locator(".graph .found.named").first().waitFor();
        expect(await violations(page)).toEqual([]);
      });
    });
  });

  test("an Org note's headings keep their stars", async () => {
    expect(await styleOf(await at("book", "/n/Stars"), ".anchor", "content", "::before")).toBe('"*"');
  });

  test("the accent follows the reader's switch", async () => {
    const page = await at("plain", NOTE);
    expect(await styleOf(page, ".e-content p > a", "color")).toBe("rgb(0, 0, 128)");
    await page.click("button.scheme");
    expect(await styleOf(page, ".e-content p > a", "color")).toMatch(/^rgb\(1\d\d, 1\d\d, 255\)$/);
  });

  test("Tab passes a tree of hundreds in one stop, and the arrows move in it", async () => {
    const page = await at("book", "/n/Tool-5");
    await page.locator('.tree a:text-is("Tool 299")').waitFor();
    await page.focus(".tree > details > summary");
    const after = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return focused(page);
    };
    expect(await after("Tab")).toBe("Tool 5");
    expect(await after("ArrowDown")).toBe("Tool 6");
    expect(await after("ArrowLeft", "ArrowLeft", "End")).toBe("Shed");
    expect(await after("Home", "ArrowRight", "ArrowRight")).toBe("Cakes");
    expect(await after("Tab")).toBe("Tool 0");
    expect(await page.locator(".e-content :focus").count()).toBe(1);
  });

  test("with scripts off, a link skips the tree and the contents", async () => {
    const page = await at("book", "/n/Tool-5", { ...WIDE, javaScriptEnabled: false });
    await page.locator(".side .skip").press("Enter");
    await page.keyboard.press("Tab");
    expect(await page.locator(".e-content :focus").count()).toBe(1);
  });

  test("on a phone, a tap on any dot of a crowded graph opens that note", async () => {
    const page = await at("book", "/graph", PHONE);
    await drawn(page);
    const dots = await page.$$eval(".graph circle", (circles) => {
      window.opened = [];
      navigation.addEventListener("navigate", (event) => {
        window.opened.push(new URL(event.destination.url).pathname);
        event.preventDefault();
      });
      return circles.map((circle) => {
        const { x, y, width } = circle.getBoundingClientRect();
        return { x: x + width / 2, y: y + width / 2, url: circle.parentElement.getAttribute("href") };
      });
    });
    const some = dots.filter((_, n) => n % 4 === 0);
    for (const { x, y } of some) await page.touchscreen.tap(x, y);
    await expect.poll(() => page.evaluate(() => window.opened)).toEqual(some.map(({ url }) => url));
  });

  test("the graph finds a note by title or alias, names it, and opens it", async () => {
    const page = await at("book", "/graph");
    await page.getByLabel("Find a note").fill("RATEAU");
    await expect.poll(() => page.locator(".graph .named text").allTextContents()).toEqual(["Tool 77"]);
    await page.keyboard.press("Enter");
    await page.waitForURL(/Tool-77$/);
  });

  test.each([
    ["a desktop", WIDE],
    ["a phone", PHONE],
  ])("on %s an image is enlarged by a click or a key", async (_, device) => {
    const page = await at("book", NOTE, device);
    const image = page.getByRole("button", { name: "A teal field" });
    await image.click();
    expect((await boxOf(page, "dialog img")).width).toBeGreaterThan((await boxOf(page, ".e-content img")).width * 1.5);
    expect(await violations(page)).toEqual([]);
    await page.keyboard.press("Escape");
    await page.locator("dialog").waitFor({ state: "detached" });
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Close" }).click();
    await page.locator("dialog").waitFor({ state: "detached" });
  });

  test("a missing page offers topics, and a subtopic leads up to its topic", async () => {
    const { page, troubles } = await open(browser, `${nginx.origin}/book/no-such-page`, { javaScriptEnabled: false });
    troubles.length = 0;
    await page.click('.topics a[href$="/cake"]');
    expect(await page.locator(".breadcrumbs a").allInnerTexts()).toEqual(["Home", "Tags", "food", "food/sweet"]);
    await page.click(".breadcrumbs li:last-child a");
    await page.waitForURL(/\/tags\/food\/sweet$/);
  });

  test("a series leads on to its next part, which shows its cover under the site's logo", async () => {
    const page = await at("book", NOTE);
    await page.click("[rel=next]");
    await page.waitForURL(/Stars$/);
    expect(await page.locator(".series [aria-current]").innerText()).toBe("Stars");
    expect(await page.$$eval(".logo, .cover", (images) => images.map((image) => image.naturalWidth))).toEqual([
      64, 1600,
    ]);
  });

  test.each([
    ["whole", /./],
    ["templates", /\.liquid$/],
    ["styles", /\.css$/],
    ["scripts", /\.js$/],
  ])("a site works with its own copy of the second release's theme: %s", async (kept, pattern) => {
    const released = Object.entries(filesIn(join(ROOT, "test/released/second-theme")));
    const own = released.filter(([name]) => pattern.test(name)).map(([name, bytes]) => [`/templates/${name}`, bytes]);
    site.write({ "/templates": null, ...Object.fromEntries(own) });
    expect((await build(kept, { logo: undefined })).diagnostics).toEqual([]);
    const page = await at(kept, NOTE);
    await drawn(page);
    await expect.poll(() => overlaps(page, ".margin-note, .e-content, .rail, .side > div")).toEqual([]);
    await page.keyboard.press("/");
    await page.keyboard.type("footnote");
    await page.locator(".results a").first().waitFor();
    await page.goto(`${nginx.origin}/${kept}/graph`);
    await drawn(page);
  });
});
