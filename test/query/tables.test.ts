import { afterAll, beforeAll, expect, test } from "vitest";
import { launch, open, overhang, violations } from "../support/browser.js";
import { garden, makeFolder, markdown, removeFolder } from "../support/garden.js";
import { startNginx } from "../support/nginx.js";
import { describeWith } from "../support/tools.js";

const tea = (grams) =>
  markdown("#tea", `${grams}\norigin: Somewhere in the high mountains\nbought: 2024-03-01\nkinds: [black, loose]`);
const NOTES = {
  "Assam.md": tea("grams: 100"),
  "Bancha.md": tea("grams:"),
  "Ceylon.md": tea("grams: 25"),
  "menu.md": markdown("```dataview\nTABLE grams, origin, bought, kinds, file.tags FROM #tea\n```"),
};

describeWith(["chromium", "nginx"], "a query's table", () => {
  let [browser, site, nginx] = [];
  const menu = async (options) => (await open(browser, `${nginx.origin}/blogs/menu`, options)).page;
  const names = (page) => page.locator(".query td:first-child").allTextContents();
  beforeAll(async () => {
    site = garden(NOTES, makeFolder());
    await site.build({ queries: true, properties: ["*"] });
    [browser, nginx] = await Promise.all([launch(), startNginx(site.out)]);
  });
  afterAll(async () => {
    await Promise.all([browser?.close(), nginx?.stop()]);
    removeFolder(site.root);
  });

  test("sorts by a heading, both ways, with empty cells last", async () => {
    const page = await menu();
    await page.getByRole("button", { name: "grams" }).click();
    expect(await names(page)).toEqual(["Ceylon", "Assam", "Bancha"]);
    await page.keyboard.press("Enter");
    expect(await names(page)).toEqual(["Assam", "Ceylon", "Bancha"]);
    expect(await page.locator("[aria-sort=descending]").textContent()).toBe("grams");
    expect(await violations(page)).toEqual([]);
  });

  test("has no idle buttons without scripts", async () => {
    const page = await menu({ javaScriptEnabled: false });
    expect(await names(page)).toEqual(["Assam", "Bancha", "Ceylon"]);
    expect(await page.locator(".query button").count()).toBe(0);
  });

  test("does not widen the page on a phone", async () => {
    expect(await overhang(await menu({ viewport: { width: 320, height: 640 } }))).toBe(0);
  });
});
