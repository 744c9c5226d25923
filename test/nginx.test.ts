import { networkInterfaces } from "node:os";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { crawl, elementsOf } from "./support/crawl.js";
import { garden, makeFolder, ROOT, removeFolder } from "./support/garden.js";
import { get, startNginx } from "./support/nginx.js";
import { expectAnswer, REQUESTS, servedNotes } from "./support/requests.js";
import { describeWith } from "./support/tools.js";

describeWith(["nginx"], "nginx.conf", () => {
  let site;
  let nginx;
  beforeAll(async () => {
    site = garden(await servedNotes(), makeFolder());
    await site.build();
    nginx = await startNginx(site.out);
  });
  afterAll(async () => {
    await nginx?.stop();
    removeFolder(site.root);
  });

  test.each(REQUESTS)("%s", (path, answer) => expectAnswer(nginx.origin, Object.keys(site.files()), path, answer));

  test("listens on IPv6 too, once conf.d/ipv6.listen says so", async ({ skip }) => {
    if (
      !Object.values(networkInterfaces())
        .flat()
        .some(({ address }) => address === "::1")
    )
      skip("there is no IPv6");
    const { origin, stop } = await startNginx(site.out, { ipv6: true });
    onTestFinished(stop);
    expect(await (await fetch(origin.replace("127.0.0.1", "[::1]"))).text()).toContain("Café");
  });

  test.each(["/notes/", "/a/b/notes/"])(
    "a site under %s has no dead link, and its own 404 page with styles",
    async (base) => {
      const below = garden();
      await below.build({ notes: `${ROOT}/notes`, url: `https://example.org${base}`, out: `www${base}`, search: true });
      const { origin, stop } = await startNginx(below.path("/www"));
      onTestFinished(stop);

      const { pages, dead } = await crawl(origin, base);
      expect(dead).toEqual([]);
      expect(pages).toContain(`${base}blogs/Compost`);
      expect(pages.filter((page) => !page.startsWith(base))).toEqual([]);

      const missing = await get(origin, `${base}x/y/missing`);
      expect(missing).toMatchObject({ status: 404, text: expect.stringContaining("Page not found") });
      const stylesheet = elementsOf(missing.text).find(({ rel }) => rel === "stylesheet");
      expect((await get(origin, stylesheet.href)).status).toBe(200);
    },
  );
});
