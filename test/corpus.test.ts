import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { launch, open, overhang } from "./support/browser.js";
import { crawl } from "./support/crawl.js";
import { filesIn, garden, ROOT } from "./support/garden.js";
import { startNginx } from "./support/nginx.js";
import { describeWith } from "./support/tools.js";

/** Other people's collections, which are not part of the project. */
const CORPUS = join(ROOT, "../shared/corpus");

describeWith(["nginx"], "real collections, where they are at hand", () => {
  test.skipIf(!existsSync(CORPUS)).each([
    ["braindump", 529],
    ["obsidian-help", 173],
  ])("%s gives %i pages and nothing dead", async (name, count) => {
    const site = garden();
    const { status, stdout } = await site.cli(["--all", "--drafts", "--notes", join(CORPUS, name), "--json"]);
    const { pages } = JSON.parse(stdout);
    expect([status, pages.length]).toEqual([0, count]);

    const { origin, stop } = await startNginx(site.out);
    onTestFinished(stop);
    expect(await crawl(origin)).toEqual({ pages: expect.arrayContaining(pages.map(({ url }) => url)), dead: [] });
  });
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

describe.skipIf(!existsSync(CORPUS))("a real vault", () => {
  const notes = join(CORPUS, "obsidian-help");

  test("every wikilink to a note or a file of the vault resolves", async () => {
    const stems = new Set(Object.keys(filesIn(notes)).map((path) => basename(path, ".md").toLowerCase()));
    const { diagnostics } = await garden().build({ all: true, notes });
    const failed = diagnostics.flatMap(
      ({ message }) => /^the (?:link|embed of) (.*) (?:leads nowhere|is left out):/.exec(message)?.[1] ?? [],
    );
    expect(failed.length).toBeGreaterThan(0);
    expect(failed.filter((link) => stems.has(basename(link.split("#")[0]).toLowerCase()))).toEqual([]);
  });

  test("the tag publish selects the notes that say publish: true", async () => {
    const saying = Object.entries(filesIn(notes)).filter(([, bytes]) =>
      /^---\n(?:(?!---).*\n)*publish: true/.test(String(bytes)),
    );
    const { pages } = await garden().build({ tags: ["publish"], notes });
    expect(pages.map(({ source }) => source).sort()).toEqual(saying.map(([path]) => path));
  });
});
