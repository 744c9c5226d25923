import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launch, open, overhang, violations } from "../support/browser.js";
import { built, garden, makeFolder, markdown, note, removeFolder } from "../support/garden.js";
import { png } from "../support/images.js";
import { startNginx } from "../support/nginx.js";
import { describeWith } from "../support/tools.js";

const WIDE = "wide".repeat(40);
const TEA = `Steep it[fn:1], as [[id:kettle][the kettle]] cools. See [[id:limescale][scale]], ${WIDE} and \\(\\frac{${"a+".repeat(60)}b}{2}\\).
* Leaves
#+begin_src python
if leaves < 3: print("${WIDE}")  # weak
#+end_src
* TODO Water :hot:
| kind | ${"| column ".repeat(20)}|
|-
| soft | ${"| 1234567 ".repeat(20)}|
\\[ ${"x + ".repeat(60)} y \\]
* Cups
- [X] warm
- [ ] pour
#+caption: A cup
[[file:cup.png]]
* Time
#+begin_quote
Wait.
#+end_quote

[fn:1] For two *short* minutes.`;

const CALLOUTS = ["note]", "tip]-", "warning]+", "example]", "quote]"].map(
  (kind) => `> [!${kind}\n> See [[Tea]] and \`x\`.`,
);

const notes = async () => ({
  "tea.org": note("Tea", TEA, { date: "2024-03-01", tags: "drink:" }),
  "kettle.org": note("Kettle", "It boils water.\n* Limescale\n:PROPERTIES:\n:ID: limescale\n:END:\nUse vinegar.", {
    id: "kettle",
    date: "2024-02-01",
  }),
  "plain.org": note("Plain", "Only <img src=x onerror=alert(1)> zymurgy."),
  "About.md": markdown(`Who ==writes==.\n\n${CALLOUTS.join("\n\n")}`, "type: page"),
  "cup.png": await png(),
});

describeWith(["chromium", "nginx"], "the theme in a browser", () => {
  let [browser, site, nginx, root] = [];
  const at = (route, options) => open(browser, root + route, options);
  beforeAll(async () => {
    site = garden(await notes(), makeFolder());
    await site.build({ search: true, page_size: 2, url: "https://example.org/notes", out: "www/notes" });
    [browser, nginx] = await Promise.all([launch(), startNginx(site.path("/www"))]);
    root = `${nginx.origin}/notes`;
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), nginx?.stop()]);
    removeFolder(site.root);
  });

  test("a plain note costs at most 25 kB of CSS and script, with no search or graph in it", async () => {
    const { page, requests } = await at("/blogs/Plain");
    await page.waitForLoadState("networkidle");
    const loaded = requests.slice(1).filter((path) => !path.endsWith(".svg"));
    expect(loaded.map((path) => path.replace(/-\w+\./, ".")).sort()).toEqual([
      "/notes/assets/main.js",
      "/notes/assets/style.css",
    ]);
    const sizes = loaded.map((path) => gzipSync(readFileSync(site.path(`/www${path}`))).length);
    expect(sizes[0] + sizes[1]).toBeLessThan(25_000);
  });

  test("so does one with its graph beside it", async () => {
    const { page, requests } = await at("/blogs/Kettle");
    await page.locator(".graph a.named").first().waitFor();
    const code = requests.filter((path) => /\.(?:css|js)$/.test(path));
    const sizes = code.map((path) => gzipSync(readFileSync(site.path(`/www${path}`))).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(25_000);
  });

  test("search works by keyboard alone", async () => {
    const { page } = await at("/blogs/Plain");
    await page.keyboard.press("/");
    await page.keyboard.type("vinegar");
    await page.locator(".results mark", { hasText: "vinegar" }).waitFor();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await page.waitForURL(/\/blogs\/Kettle#./);
  });

  test("search finds a title, and shows a note's text as text", async () => {
    const { page } = await at("/search?q=zymurgy");
    expect(await page.locator(".results a").innerText()).toContain("<img src=x onerror=alert(1)>");
    await page.fill("input", "about");
    await page.locator(".results strong", { hasText: "About" }).waitFor();
  });

  test("a Japanese word finds the page that has it first", async () => {
    const japanese = { "a.org": note("一", "図を描く"), "b.org": note("二", "図書館へ行く") };
    const { origin, stop } = await startNginx((await built(japanese, { language: "ja", search: true })).out);
    onTestFinished(stop);
    const { page } = await open(browser, `${origin}/search?q=図書館`);
    expect(await page.locator(".results strong").first().innerText()).toBe("二");
  });

  test.each(["hover", "focus", "tap"])("a footnote opens in place on %s", async (action) => {
    const { page } = await at("/blogs/Tea", { hasTouch: action === "tap" });
    await page.locator('[role="doc-noteref"]')[action]();
    await page.locator(".popup strong", { hasText: "short" }).waitFor();
    expect(page.url()).toBe(`${root}/blogs/Tea`);
    await page.keyboard.press("Escape");
    expect(await page.locator(".popup").isVisible()).toBe(false);
  });

  test("a link previews the page or the section that it leads to", async () => {
    const { page } = await at("/blogs/Tea");
    await page.getByText("the kettle").hover();
    await page.locator(".popup", { hasText: "It boils water." }).waitFor();
    await page.getByText("scale", { exact: true }).focus();
    await page.locator(".popup", { hasText: "Use vinegar.", hasNotText: "It boils" }).waitFor();
  });

  test("a code block and a heading's link are copied by a click", async () => {
    const { page } = await at("/blogs/Tea", { permissions: ["clipboard-read", "clipboard-write"] });
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
    await page.locator("pre").hover();
    await page.click("button.copy");
    await expect.poll(clipboard, { timeout: 30_000 }).toMatch(/^if leaves < 3: print.*# weak\n?$/);
    await page.click("#cups .anchor");
    await expect.poll(clipboard, { timeout: 30_000 }).toBe(`${root}/blogs/Tea#cups`);
  });

  test("on a phone, the graph of a note's neighbours loads on demand, and leads to them", async () => {
    const { page, requests } = await at("/blogs/Tea", { viewport: { width: 360, height: 640 } });
    expect(requests.filter((path) => path.includes("graph"))).toEqual([]);
    await page.click(".neighbours summary");
    await page.locator(".graph a.named").first().waitFor();
    expect(await page.locator(".graph text").allTextContents()).toEqual(["Tea", "Kettle", "About"]);
    await page.click('.graph a[href$="Kettle"] circle');
    await page.waitForURL(`${root}/blogs/Kettle`);
  });

  test("the whole graph has every note", async () => {
    const { page } = await at("/graph");
    await page.locator(".graph a.named").first().waitFor();
    expect([await page.locator(".graph a").count(), await page.locator(".graph line").count()]).toEqual([4, 2]);
  });

  test("with scripts off, footnotes, contents and backlinks still work", async () => {
    const { page } = await at("/blogs/Tea", { javaScriptEnabled: false });
    expect(await page.locator(".neighbours").isVisible()).toBe(false);
    await page.click('[role="doc-noteref"]');
    expect(await page.locator(":target").innerText()).toContain("For two short minutes.");
    await page.click('.contents a[href="#cups"]');
    await page.getByText("the kettle").click();
    expect(await page.locator(".backlinks p").first().innerText()).toBe("Steep it, as the kettle cools.");
  });

  test("wide words, code, tables and math do not widen a phone's page", async () => {
    const { page } = await at("/blogs/Tea", { viewport: { width: 360, height: 640 } });
    await page.evaluate(() => document.fonts.ready);
    expect(await overhang(page)).toBe(0);
  });

  describe.each(["light", "dark"])("axe finds nothing in the %s scheme", (colorScheme) => {
    const PAGES = ["/", "/page/2", "/blogs/Tea", "/blogs/Kettle", "/blogs/About", "/archive", "/tags/", "/tags/drink"];

    test.each([...PAGES, "/404", "/search?q=water", "/graph"])("on %s", async (route) => {
      const { page } = await at(route, { colorScheme });
      if (/search|graph/.test(route)) await page.locator(".results a, .graph a.named").first().waitFor();
      expect(await violations(page)).toEqual([]);
    });

    test("on a phone, with a footnote, the graph and then search open", async () => {
      const { page } = await at("/blogs/Tea", { colorScheme, viewport: { width: 360, height: 640 } });
      await page.click(".neighbours summary");
      await page.locator(".graph a.named").first().waitFor();
      await page.locator('[role="doc-noteref"]').hover();
      await page.locator(".popup").waitFor();
      expect(await violations(page)).toEqual([]);
      await page.keyboard.press("Control+k");
      await page.keyboard.type("water");
      await page.locator(".results a").first().waitFor();
      expect(await violations(page)).toEqual([]);
    });
  });
});
