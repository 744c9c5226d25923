import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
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
