import { afterAll, beforeAll, expect, test } from "vitest";
import { launch, open, overhang, overlaps, violations } from "../support/browser.js";
import { canvas, card, edge } from "../support/canvas.js";
import { garden, makeFolder, markdown, removeFolder } from "../support/garden.js";
import { startNginx } from "../support/nginx.js";
import { describeWith } from "../support/tools.js";

const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

const NOTES = {
  "Tea.md": markdown("Steep it.\n\n".repeat(20)),
  "Plan.md": markdown("[[Map.canvas]]\n\n![[Map.canvas]]\n\n- [/] half\n\n![A talk](https://youtu.be/abc)"),
  "Map.canvas": canvas(
    [
      card("group", -20, -20, { label: "Morning" }, { width: 700, height: 200, color: "4" }),
      card("water", 0, 0, { text: "Boil **water**" }, { color: "1" }),
      card("tea", 400, 0, { file: "Tea.md" }),
      card("cup", 900, 500, { text: "Pour, as in [[Tea]]" }),
    ],
    [edge("water", "tea", { label: "then" }), edge("tea", "cup")],
  ),
};

describeWith(["chromium", "nginx"], "a vault in a browser", () => {
  let [browser, site, nginx] = [];
  const at = (route, options) => open(browser, nginx.origin + route, options);
  beforeAll(async () => {
    site = garden(NOTES, makeFolder());
    await site.build({ canvases: true, dialect: "obsidian" });
    [browser, nginx] = await Promise.all([launch(), startNginx(site.out)]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), nginx?.stop()]);
    removeFolder(site.root);
  });

  test("a board fits its frame, zooms by its buttons, and pans by the mouse and the keyboard", async () => {
    const { page } = await at("/blogs/Map.canvas");
    const box = () => page.locator(".canvas-card").first().boundingBox();
    const frame = await page.locator(".canvas-frame").boundingBox();
    await expect
      .poll(async () => (await page.locator(".canvas-plane").boundingBox()).width)
      .toBeLessThan(frame.width + 1);
    expect(await overlaps(page, ".canvas-card")).toEqual([]);
    expect(await violations(page)).toEqual([]);

    const { width } = await box();
    await page.getByRole("button", { name: "Zoom in" }).first().click();
    await expect.poll(async () => (await box()).width).toBeCloseTo(width * 1.5, 0);

    const { x } = await box();
    await page.mouse.move(frame.x + 20, frame.y + frame.height - 20);
    await page.mouse.down();
    await page.mouse.move(frame.x + 120, frame.y + frame.height - 20);
    await page.mouse.up();
    await expect.poll(async () => (await box()).x).toBeCloseTo(x + 100, 0);
    await page.keyboard.press("ArrowRight");
    await expect.poll(async () => (await box()).x).toBeCloseTo(x + 40, 0);
  });

  test.each([
    ["on a phone", PHONE],
    ["with scripts off", { javaScriptEnabled: false }],
  ])("a canvas is a list %s, with its edges in words", async (_, options) => {
    const { page } = await at("/blogs/Plan", options);
    expect(await page.locator(".canvas-frame").count()).toBe(0);
    expect(await page.locator(".canvas-ways").first().innerText()).toBe("then → Tea");
    expect(await page.locator(".canvas-edge-label").isVisible()).toBe(false);
    expect(await overlaps(page, ".canvas-card")).toEqual([]);
    expect(await overhang(page)).toBe(0);
  });

  test("a player asks its host for nothing until it is pressed", async () => {
    const { page, troubles } = await at("/blogs/Plan");
    await page.waitForLoadState("networkidle");
    expect(troubles).toEqual([]);
    expect(await violations(page)).toEqual([]);

    const asked = [];
    await page.route("https://www.youtube-nocookie.com/**", (route) => {
      asked.push(route.request().url());
      return route.fulfill({ contentType: "text/html", body: "" });
    });
    await page.getByRole("link", { name: "A talk" }).click();
    await expect.poll(() => asked).toEqual(["https://www.youtube-nocookie.com/embed/abc?autoplay=1"]);
  });
});
