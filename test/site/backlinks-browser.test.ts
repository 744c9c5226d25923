import { afterAll, beforeAll, expect, test } from "vitest";
import { launch, open, overhang, violations } from "../support/browser.js";
import { drawer, garden, makeFolder, markdown, note, removeFolder } from "../support/garden.js";
import { leaks } from "../support/leaks.js";
import { startNginx } from "../support/nginx.js";
import { describeWith } from "../support/tools.js";

const FILLER = "Nothing much is said here.\n\n".repeat(40);
/** A link that fills the window, so that it comes under the pointer wherever that rests. */
const WALL = "all these words lead on ".repeat(150).trim();

const NOTES = {
  "Tea.md": markdown("A drink.\n\n## Water <b>\\<hot></b>\n\nSoft is best. ^soft\n\n## Leaves\n\nWhole. [[#Leaves]]"),
  "Diary.md": markdown(
    [
      "First I made [[Tea]].",
      "Then I weighed [[Tea#Leaves|the leaves]].",
      "It needs [[Tea#^soft|soft water]], and [[Tea|patience]].",
      "![[Tea#Leaves]]",
    ].join(`\n\n${FILLER}`),
  ),
  "Hidden.md": markdown("SECRET [[Tea#Leaves]]", "unlisted: true"),
  "birds.org": note(
    "Birds",
    `See [[id:owl][below]].\n* Crows\n* Owls\n${drawer("owl")}They hoot.\n* Wrens\n${drawer("wren")}`,
    { id: "birds" },
  ),
  "walk.org": note(
    "Walk",
    `Many [[id:birds][birds]].\n* Dusk\n${drawer("dusk")}** Late\nAn [[id:owl][owl]] called.\n* Home\nNo [[id:owl][owls]] here.
* SECRET :noexport:\n${drawer("secret")}SECRET [[id:wren][wren]]`,
  ),
  "Wall.md": markdown(`${FILLER}[${WALL}](Brick.md)\n\n${FILLER}`),
  // No gap is left between the link's lines.
  "/templates/assets/custom.css": '.e-content a[href$="Brick"] { display: block }',
  "Brick.md": markdown("Baked clay."),
};

describeWith(["chromium", "nginx"], "backlinks in a browser", () => {
  let [browser, site, nginx] = [];
  const at = async (name, options) => (await open(browser, `${nginx.origin}/blogs/${name}`, options)).page;
  beforeAll(async () => {
    site = garden(NOTES, makeFolder());
    await site.build();
    [browser, nginx] = await Promise.all([launch(), startNginx(site.out)]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), nginx?.stop()]);
    removeFolder(site.root);
  });

  test("each mention has one, which names the heading that it points to and leads to the mention", async () => {
    const page = await at("Tea", { javaScriptEnabled: false });
    await page.click(".backlinks li summary");
    expect((await page.locator(".mention").allInnerTexts()).map((text) => text.trim().split(/\s*\n\s*/))).toEqual([
      ["Diary", "First I made Tea."],
      ["Leaves", "Then I weighed the leaves."],
      ["Water <hot>", "It needs soft water, and patience."],
      ["It needs soft water, and patience."],
      ["Leaves"],
    ]);
    for (const [nth, words] of ["Tea", "the leaves", "soft water", "patience", "Whole."].entries()) {
      await page.goto(`${nginx.origin}/blogs/Tea`);
      await page.click(".backlinks li summary");
      await page.locator(".mention").nth(nth).click();
      expect(await page.locator(":target").innerText()).toContain(words);
      const { y } = await page.locator(":target").boundingBox();
      expect(y >= 0 && y < page.viewportSize().height).toBe(true);
    }
  });

  test("a heading with an ID has its own, from its page too, and is named as a source", async () => {
    const page = await at("Birds");
    expect(await page.locator(".backlinks h2 + ul a").allInnerTexts()).toEqual(["Walk"]);
    expect(await page.locator(".backlinks h3").allInnerTexts()).toEqual(["Owls"]);
    expect(await page.locator(".backlinks h3 + ul a").allInnerTexts()).toEqual(["Walk › Dusk", "Walk", "Birds"]);
    await page.locator("#owls").getByLabel("Linked from: 3").click();
    expect(await page.locator(".backlinks :target").innerText()).toBe("Owls");
    expect(await page.locator(".backlink-count").count()).toBe(1);
  });

  test("unlisted notes and private text make none", () => {
    expect(site.page("Hidden")).toContain("SECRET");
    expect(leaks(site.out)).toEqual([expect.stringContaining("Hidden")]);
  });

  test.each(["light", "dark"])("they fit a phone, and axe finds nothing (%s)", async (colorScheme) => {
    for (const name of ["Tea", "Birds"]) {
      const page = await at(name, { colorScheme, viewport: { width: 360, height: 640 } });
      expect([await violations(page), await overhang(page)]).toEqual([[], 0]);
    }
  });

  test("on arrival no preview opens under a resting pointer, but one does when it moves", async () => {
    const page = await at("Brick", { viewport: { width: 700, height: 700 } });
    const link = page.locator(".backlinks a");
    await link.evaluate((node) => node.scrollIntoView({ block: "end" }));
    const { x, y } = await link.boundingBox();
    await page.mouse.click(x + 20, y + 5);
    await page.waitForURL(/Wall#/);
    // No hand is quite still.
    await page.mouse.move(x + 21, y + 5);
    expect(await page.locator(".e-content a:hover").count()).toBe(1);
    await page.waitForTimeout(800);
    expect(await page.locator(".popup").isVisible()).toBe(false);
    await page.mouse.move(x + 200, y + 5, { steps: 5 });
    await page.locator(".popup", { hasText: "Baked clay." }).waitFor();
  });

  test("nor on arrival by keyboard, until the link is reached with Tab", async () => {
    const page = await at("Brick");
    await page.locator(".backlinks a").press("Enter");
    await page.waitForURL(/Wall#/);
    await page.locator(":target").blur();
    await page.locator(":target").focus();
    await page.waitForTimeout(500);
    expect(await page.locator(".popup").isVisible()).toBe(false);
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Tab");
    await page.locator(".popup", { hasText: "Baked clay." }).waitFor();
  });
});
