import { expect, onTestFinished, test } from "vitest";
import { launch, open, violations } from "../support/browser.js";
import { built } from "../support/garden.js";
import { startNginx } from "../support/nginx.js";
import { describeWith } from "../support/tools.js";

describeWith(["chromium", "nginx"], "a site with no notes in a browser", () => {
  test("its pages, graph and search work", async () => {
    const site = await built({}, { allowEmpty: true, search: true });
    const nginx = await startNginx(site.out);
    onTestFinished(() => nginx.stop());
    const browser = await launch();
    onTestFinished(() => browser.close());

    const { page } = await open(browser, `${nginx.origin}/`);
    expect(await violations(page)).toEqual([]);
    await page.goto(`${nginx.origin}/archive`);
    await page.fill(".filter input", "tea");
    await page.goto(`${nginx.origin}/graph`);
    await page.locator(".graph").waitFor({ state: "detached" });
    await page.goto(`${nginx.origin}/search?q=tea`);
    await page.getByText("No note matches").waitFor();
  });
});
