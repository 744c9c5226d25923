import { existsSync, readdirSync, renameSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launch, open } from "./support/browser.js";
import { elementsOf } from "./support/crawl.js";
import { garden, makeFolder, markdown, note, removeFolder } from "./support/garden.js";
import { png } from "./support/images.js";
import { leaks } from "./support/leaks.js";
import { get } from "./support/nginx.js";
import { expectAnswer, REQUESTS, servedNotes } from "./support/requests.js";
import { describeWith, eventually } from "./support/tools.js";

async function serve(site, args = []) {
  const server = site.cli(["serve", "--port", "0", ...args]);
  const [, origin] = await eventually(() => /Serving (http:\/\/127\.0\.0\.1:\d+)/.exec(server.output.stdout), "serve");
  const stop = () => server.child.kill() && server;
  const shows = (path, text) => eventually(async () => (await get(origin, path)).text.includes(text), text);
  return { origin, stop, shows, output: server.output };
}

async function serving(notes, args = []) {
  const site = garden({ "/publish.toml": 'tags = ["PYD"]', ...notes });
  const server = await serve(site, args);
  onTestFinished(server.stop);
  return { ...site, ...server };
}

describe("serve answers as nginx.conf does", () => {
  let [site, server] = [];
  beforeAll(async () => {
    site = garden(await servedNotes(), makeFolder());
    await site.build();
    server = await serve(site);
  });
  afterAll(async () => {
    await server?.stop();
    removeFolder(site.root);
  });

  test.each(REQUESTS)("%s", (path, answer) => expectAnswer(server.origin, Object.keys(site.files()), path, answer));

  test("but only to its own name", async () => {
    expect((await get(server.origin, "/", { host: "rebound.example" })).status).toBe(403);
  });

  test("and says so when its port is taken", async () => {
    const { status, stderr } = await site.cli(["serve", "--port", new URL(server.origin).port]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("it is in use")]);
  });
});

test("serve stops serving the last note when it is withdrawn, and says why", async () => {
  const { write, shows, origin, output } = await serving({ "a.org": note("Oolong") });
  await shows("/blogs/Oolong", "e-content");
  write({ "a.org": "#+title: Oolong" });
  await eventually(async () => (await get(origin, "/blogs/Oolong")).status === 404, "the page to go");
  for (const path of ["/", "/sitemap.xml", "/graph.json"])
    expect((await get(origin, path)).text).not.toContain("Oolong");
  await eventually(() => output.stderr.includes("no public note"), "the reason");
  write({ "a.org": note("Oolong") });
  await shows("/blogs/Oolong", "e-content");
});

test("serve follows notes, images, templates, data and the configuration as they come and go", async () => {
  const outside = { "/elsewhere/x.png": await png(1) };
  const { write, shows, origin, path } = await serving({ "a.org": note("A", "[[../elsewhere/x.png]]"), ...outside });
  const image = async () => elementsOf((await get(origin, "/blogs/A")).text).find(({ name }) => name === "img")?.src;

  const before = await image();
  write({ "/elsewhere/x.png": await png(2) });
  await eventually(async () => (await image()) !== before, "the new image");
  write({ "new/deep/b.org": note("B", "first") });
  await shows("/blogs/B", "first");
  write({ "new/deep/.b.tmp": note("B", "second") });
  renameSync(path("new/deep/.b.tmp"), path("new/deep/b.org"));
  await shows("/blogs/B", "second");
  write({ new: null });
  await shows("/blogs/B", "Page not found");
  write({ "/templates/partials/footer.liquid": "Made of {{ data.stuff.of }}", "/data/stuff.yaml": "of: rye" });
  await shows("/", "Made of rye");
  write({ "/templates": null });
  await shows("/", "site-footer");
  write({ "/publish.toml": 'tags = ["PYD"]\ntitle = "Renamed"' });
  await shows("/", "Renamed");
  write({ "/static/deep/a.txt": "plain" });
  await shows("/deep/a.txt", "plain");
  write({ "a.org": "#+title: A\nNow private.", "c.org": note("C") });
  await shows("/blogs/A", "Page not found");
});

test("serve follows old and new notes in a linked folder that allow opens", async () => {
  const files = { "/shelf/a.org": note("A", "first"), linked: { link: "../shelf" } };
  const { write, shows } = await serving({ ...files, "/publish.toml": 'tags = ["PYD"]\nallow = ["shelf"]' });
  write({ "/shelf/a.org": note("A", "second") });
  await shows("/blogs/A", "second");
  write({ "/shelf/b.org": note("B", "new") });
  await shows("/blogs/B", "e-content");
  write({ "/shelf/deep/c.org": note("C", "newer") });
  await shows("/blogs/C", "newer");
});

test("an error shows in the page, and the server lives on", async () => {
  const { write, shows, origin, output } = await serving({ "a.org": note("A", "good") });
  write({ "/templates/note.liquid": "\n{% if <b> %}" });
  await shows("/blogs/A", "templates/note.liquid:2:1: error");
  write({ "/templates": null, "/publish.toml": "tags = [" });
  await shows("/blogs/A", "publish.toml:1");
  write({ "/publish.toml": 'tags = ["PYD"]', "a.org": note("A", "mended") });
  await shows("/blogs/A", "mended");
  expect((await get(origin, "/blogs/A")).text).not.toContain('role="alert"');
  expect(output.stderr).toContain("broken template");
});

test("serve writes nothing, and its script is in no build", async () => {
  const site = await serving({ "a.org": note("A", "", { tags: "draft:" }), "b.org": note("B") }, ["--drafts"]);
  await site.shows("/blogs/A", "EventSource");
  await site.shows("/pagefind/pagefind-entry.json", "page_count");
  expect(readdirSync(site.root).sort()).toEqual(["notes", "publish.toml"]);
  await site.build();
  expect([existsSync(site.out), leaks(site.out, "EventSource")]).toEqual([true, []]);
});

test("serve with nothing to select is wrong usage", async () => {
  expect((await garden({ "a.org": note("A") }).cli(["serve", "--port", "0"])).status).toBe(2);
});

describeWith(["chromium"], "live reload", () => {
  test("a saved note reloads the browser where it was scrolled", async () => {
    const long = (word) => note("A", `${"A line.\n\n".repeat(200)}${word}`);
    const { origin, write } = await serving({ "a.org": long("before") }, ["--url", "https://example.org/notes"]);
    const browser = await launch();
    onTestFinished(() => browser.close());
    const { page } = await open(browser, `${origin}/notes/blogs/A`);
    await page.evaluate(() => scrollTo({ top: 3000, behavior: "instant" }));

    write({ "a.org": long("after") });
    await page.getByText("after", { exact: true }).waitFor();
    await page.waitForFunction(() => scrollY === 3000);
    write({ "/templates/note.liquid": "{% if %}" });
    expect(await page.getByRole("alert").innerText()).toContain("note.liquid");
  });
});

describeWith(["chromium"], "writing in the preview", () => {
  const LONG = "A line.\n\n".repeat(200);
  const post = (title, text, header = "") =>
    markdown(`> [!note]- Fold\n> Inside.\n\n${LONG}${text}`, `title: ${title}${header}`);

  async function writing(notes, route) {
    const site = await serving(notes);
    const browser = await launch();
    onTestFinished(() => browser.close());
    const { page, troubles } = await open(browser, site.origin + route);
    return { ...site, page, troubles, sees: (text) => page.getByText(text, { exact: true }).waitFor() };
  }

  test("the reader's place and folds outlast a new title, and a slip in front matter, whose cause is shown", async () => {
    const { write, page, sees, troubles } = await writing(
      { "a.md": post("Tea", "one"), "b.md": markdown("B") },
      "/blogs/Tea",
    );
    await page.getByText("Fold").click();
    await page.evaluate(() => scrollTo({ top: 3000, behavior: "instant" }));
    const isAsItWas = () =>
      page.waitForFunction(() => scrollY === 3000 && document.querySelector(".e-content details").open);

    write({ "a.md": post("Oolong", "two") });
    await sees("two");
    expect(new URL(page.url()).pathname).toBe("/blogs/Oolong");
    await isAsItWas();

    write({ "a.md": post("Oolong", "three", "\nkey: [") });
    await page.getByText(/a\.md:\d+:\d+: .*front matter/).waitFor();
    write({ "a.md": post("Oolong", "four") });
    await sees("four");
    await isAsItWas();
    // The browser logs each address that had lost its page.
    expect(troubles.splice(0).filter((trouble) => !trouble.includes("404"))).toEqual([]);
  });

  test.each(["<style>", "<script>"])("an unclosed %s does not stop the reloading", async (tag) => {
    const raw = (text) => note("A", `${text}\n#+begin_export html\n${tag}\n#+end_export`);
    const { write, sees } = await writing({ "a.org": raw("one") }, "/blogs/A");
    write({ "a.org": raw("two") });
    await sees("two");
  });
});

test("a template that fails only as it is filled says so on that page, which goes on reloading", async () => {
  const { origin } = await serving({ "a.org": note("A"), "/templates/note.liquid": "{% render page.title %}" });
  const { status, text } = await get(origin, "/blogs/A");
  expect([status, (await get(origin, "/")).status]).toEqual([500, 200]);
  expect(text).toMatch(/EventSource.*note\.liquid:1/s);
});

test("a mistake in custom.css shows in the page", async () => {
  const { write, shows } = await serving({ "a.org": note("A") });
  write({ "/templates/assets/custom.css": "a {\n  color red;\n" });
  await shows("/blogs/A", "custom.css:2:");
});

test("a note that is withdrawn while a template is broken is not served", async () => {
  const { write, shows, origin } = await serving({ "a.org": note("A", "Oolong"), "b.org": note("B") });
  write({ "/templates/note.liquid": "{% if %}" });
  await shows("/blogs/A", "note.liquid:1");
  expect((await get(origin, "/blogs/A")).text).toContain("Oolong");
  write({ "a.org": "Oolong" });
  for (const path of ["/blogs/A", "/"]) expect((await get(origin, path)).text).not.toContain("Oolong");
});
