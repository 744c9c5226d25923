import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support/garden.js";
import { matches, moving } from "./old-site.js";

/** Other people's collections, which are not part of the project. */
const CORPUS = join(ROOT, "../shared/corpus");

async function imported(name, feed, settings) {
  const site = moving({}, {}, `all = true\nnotes = ${JSON.stringify(join(CORPUS, name))}\n${settings}`);
  const folder = join(CORPUS, `${name}.old`);
  const outcome = await site.import({ folder });
  const [found, { added }] = [matches(outcome), outcome.report.import];
  const { pages } = await site.build({ all: true, feed_size: 500 });
  const oldIds = [...readFileSync(join(folder, feed), "utf8").matchAll(/<guid>(.*?)</g)].map(([, id]) => id);
  return { site, found, added, pages, oldIds };
}

describe.skipIf(!existsSync(CORPUS))("real sites, where they are at hand", { timeout: 600_000 }, () => {
  test("an org-static-blog keeps every post, its feed and its tag pages", async () => {
    const { site, found, added, pages, oldIds } = await imported("static-blog", "rss.xml", "");
    expect([Object.keys(found).length, pages.length]).toEqual([137, 137]);
    for (const { source, url } of pages) expect(site.target(source.replace(/org$/, "html"))).toBe(url);
    expect(site.ids("rss.xml").sort()).toEqual(oldIds.sort());
    expect(added).toEqual({ notes: [], passages: [], exclude: [] });
    expect(site.target("tag-emacs.html")).toBe("/tags/emacs");
  });

  test("so does an ox-hugo blog, even under another permalink", async () => {
    const settings = 'dialect = "ox-hugo"\npermalink = "/new/{title}"';
    const { site, added, pages, oldIds } = await imported("ox-hugo-blog", "index.xml", settings);
    const rows = readFileSync(join(CORPUS, "ox-hugo-blog.old.tsv"), "utf8").trim().split("\n");
    const letters = (title) => title.replace(/[^\p{L}\p{N}]/gu, "");
    const titles = new Map(pages.map(({ url, title }) => [url, letters(title)]));
    const arrivals = rows
      .map((row) => row.split("\t"))
      .filter(([route]) => site.has(`${route}index.html`))
      .map(([route, , title]) => [titles.get(site.target(`${route}index.html`) ?? route), letters(title)]);
    expect(arrivals.length).toBeGreaterThanOrEqual(rows.length - 4);
    expect(arrivals.filter(([reached, wanted]) => reached !== wanted)).toEqual([]);
    // The old pages lack the results of some code, an example, and a few words.
    expect(added.notes).toEqual([]);
    expect(added.passages.map(({ line }) => line)).toEqual(expect.arrayContaining([4879, 4891, 4915, 11303]));
    expect(added.passages.length).toBeLessThanOrEqual(12);
    // Two posts have no date in the notes, and so are in no feed.
    const lost = oldIds.filter((id) => !site.ids("index.xml").includes(id));
    expect(lost.map((id) => basename(id))).toEqual(["zulip-downtime-postmortem", "git-resources"]);
    expect(site.target("tags/python/index.html")).toBe("/tags/python");
    // This tag has an introduction, which keeps Hugo's address.
    expect(site.read("tags/emacs/index.html")).toContain("<title>Emacs");
  });
});
