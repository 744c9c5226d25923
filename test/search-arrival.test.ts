import { afterAll, beforeAll, expect, test } from "vitest";
import { launch, open } from "./support/browser.js";
import { garden, makeFolder, markdown, note, removeFolder } from "./support/garden.js";
import { startNginx } from "./support/nginx.js";
import { describeWith } from "./support/tools.js";

const FILLER = "Nothing of the kind is said here.\n\n".repeat(150);
const PASSAGE = "end of the long road";

const NOTES = {
  "journey.org": note(
    "Journey",
    `${FILLER}A heron stood there.\n\n${FILLER}* The long road and its end\nIt is of no use.
* Later\nA road.\n\n${FILLER}We came to the end of the /long/ road at noon.\n\n${FILLER}A journey indeed.`,
  ),
  "roads.org": note("Roads", "The road is long, the end of it far. Long road, the end. ".repeat(5)),
  "Source.md": markdown(`Moss grows on stones. ^moss\n\n${FILLER}`),
  "Quoting.md": markdown("![[Source#^moss]]\n\n![[Aside]]"),
  "Aside.md": markdown("Apart.", "unlisted: true"),
  "Code.md": markdown(
    `## Listing\n\n\`\`\`js\n${"let a = 1;\n".repeat(200)}${" ".repeat(300)}quokka();\n\`\`\`\n\n${FILLER}`,
  ),
  ...Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`n${n}.org`, note(`Pond ${n}`, "Some frogs.")])),
};

const isInView = (locator) =>
  locator.evaluate((node) => {
    const { left, top, width, height } = node.getClientRects()[0];
    return node.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  });

describeWith(["chromium", "nginx"], "from a search to the place, and back", () => {
  let [browser, site, nginx] = [];
  const at = (route, options) => open(browser, nginx.origin + route, options);
  beforeAll(async () => {
    site = garden(NOTES, makeFolder());
    await site.build({ search: true });
    [browser, nginx] = await Promise.all([launch(), startNginx(site.out)]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), nginx?.stop()]);
    removeFolder(site.root);
  });

  const expectInView = (page, word) =>
    expect.poll(() => isInView(page.locator("mark.found", { hasText: word })), { timeout: 10_000 }).toBe(true);

  test("words that stand side by side put their note first, which opens at them and marks them alone", async () => {
    const { page } = await at(`/search?q=${PASSAGE}`);
    await page.locator(".results a").first().waitFor();
    expect(await page.locator(".results strong").allInnerTexts()).toEqual(["Journey", "Roads"]);
    await page.keyboard.press("Enter");
    await page.waitForURL(/Journey#later$/);
    await expectInView(page, "end");
    expect(await page.locator("mark.found").allInnerTexts()).toEqual(PASSAGE.split(" "));
  });

  test("a passage's own note goes before one that embeds it, and no unlisted note is named", async () => {
    const { page } = await at("/search?q=moss+grows+on");
    await page.locator(".results a").first().waitFor();
    expect(await page.locator(".results strong").allInnerTexts()).toEqual(["Source", "Quoting"]);
    const index = Object.entries(site.files()).filter(([path]) => path.startsWith("pagefind/"));
    expect(index.join()).not.toContain("/blogs/Aside");
  });

  test.each(["heron", "quokka"])("on a phone, a match with no heading near is in view: %s", async (word) => {
    const { page } = await at(`/search?q=${word}`, { viewport: { width: 390, height: 844 } });
    await page.click(".results a");
    await expectInView(page, word);
  });

  test("so it is in a new tab", async () => {
    const { page } = await at("/search?q=heron");
    const [tab] = await Promise.all([
      page.context().waitForEvent("page"),
      page.click(".results a", { button: "middle" }),
    ]);
    await expectInView(tab, "heron");
    expect(await tab.evaluate(() => localStorage.length)).toBe(0);
  });

  test("a note that is found by its name stays at its top", async () => {
    const { page } = await at("/search?q=journey");
    await page.click(".results a");
    await page.locator("mark.found").waitFor();
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });

  test.each(["/search", "/blogs/Roads"])("Back to %s restores the query, the list and the focus", async (route) => {
    const { page } = await at(route);
    if (route !== "/search") await page.keyboard.press("/");
    await page.keyboard.type("frogs");
    await page.click(".search > button");
    const chosen = page.locator(".results a").nth(10);
    const href = await chosen.getAttribute("href");
    await chosen.click();
    await page.waitForURL(/Pond/);
    await page.goBack();
    expect(await page.locator(".results a:focus").getAttribute("href")).toBe(href);
    expect(await page.inputValue(".search input")).toBe("frogs");
    expect(await page.locator(".results a:visible").count()).toBe(12);
  });

  test("a result on the same page comes into view, Back reopens the dialog, and once closed it stays so", async () => {
    const { page } = await at("/blogs/Journey");
    await page.keyboard.press("/");
    await page.keyboard.type("noon");
    await page.locator(".results mark", { hasText: "noon" }).click();
    await expectInView(page, "noon");
    await page.goBack();
    await page.locator("dialog .results a:focus").waitFor();
    await page.keyboard.press("Escape");
    await page.waitForFunction(() => !history.state.search);
    await page.reload();
    expect(await page.locator("dialog").count()).toBe(0);
  });

  test.each(["**/assets/search-*.js*", "**/pagefind/pagefind.js*"])(
    "if %s fails, it says so and tries again",
    async (script) => {
      const { page, troubles } = await at("/blogs/Roads");
      const failure = page.getByText("could not be loaded");
      await page.route(script, (route) => route.fulfill({ status: 503 }));
      await page.keyboard.press("/");
      await failure.waitFor();
      await page.keyboard.type("heron", { delay: 100 });
      await page.unroute(script);
      await page.locator(".results a", { hasText: "Journey" }).waitFor();
      expect(await failure.count()).toBe(0);
      expect(troubles.splice(0).filter((trouble) => !trouble.includes("503"))).toEqual([]);
    },
  );
});
