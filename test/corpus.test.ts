import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { launch, open, overhang } from "./support/browser.js";
import { crawl } from "./support/crawl.js";
import { garden, ROOT } from "./support/garden.js";
import { startNginx } from "./support/nginx.js";
import { describeWith } from "./support/tools.js";

/** Other people's collections, which are not part of the project. */
const CORPUS = join(ROOT, "../shared/corpus");

describeWith(["nginx"], "real collections, where they are at hand", () => {
  test.skipIf(!existsSync(CORPUS)).each([["braindump", 529]])(
    "%s gives %i pages and nothing dead",
    async (name, count) => {
      const site = garden();
      const { status, stdout } = await site.cli(["--all", "--drafts", "--notes", join(CORPUS, name), "--json"]);
      const { pages } = JSON.parse(stdout);
      expect([status, pages.length]).toEqual([0, count]);

      const { origin, stop } = await startNginx(site.out);
      onTestFinished(stop);
      expect(await crawl(origin)).toEqual({ pages: expect.arrayContaining(pages.map(({ url }) => url)), dead: [] });
    },
  );
});

describeWith(["nginx", "chromium"], "real pages on a phone", () => {
  test.skipIf(!existsSync(CORPUS))(
    "no page of braindump scrolls sideways at 360 px",
    { timeout: 900_000 },
    async () => {
      const site = garden();
      const { pages } = await site.build({ all: true, drafts: true, notes: join(CORPUS, "braindump") });
      const [{ origin, stop }, browser] = await Promise.all([startNginx(site.out), launch()]);
      onTestFinished(() => Promise.all([stop(), browser.close()]));
      const { page, troubles } = await open(browser, origin, { viewport: { width: 360, height: 640 } });

      const wide = [];
      for (const url of ["/", "/archive", "/tags/", ...pages.map((each) => each.url)]) {
        await page.goto(origin + url);
        await page.evaluate(() => document.fonts.ready);
        if (await overhang(page)) wide.push(url);
      }
      // Some notes show images from other hosts.
      troubles.length = 0;
      expect([pages.length, wide]).toEqual([529, []]);
    },
  );
});
