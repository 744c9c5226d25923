import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bodyOf, built, ROOT } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

const post = (heading, properties, body = "") =>
  `${heading}\n:PROPERTIES:\n${Object.entries(properties)
    .map(([name, value]) => `:EXPORT_${name}: ${value}\n`)
    .join("")}:END:\n${body}\n`;

const BLOG = [
  "#+hugo_base_dir: ../\n#+hugo_section: blog\n#+filetags: food\n#+date: 2020-01-01\n",
  '#+macro: to @@hugo:[@@ $1 @@hugo:]({{< relref "$2" >}})@@\nSECRET\n',
  "* SECRET :hot_drinks:@Kitchen:\nSECRET\n",
  post(
    "** DONE Green tea :PYD:\nCLOSED: [2024-03-06 Wed 09:15]",
    { FILE_NAME: "Green Tea", DATE: "2021-01-01", HUGO_ALIASES: "sencha /old/tea.html", HUGO_LASTMOD: "2024-05-01" },
    `#+begin_description
A /short/ [[https://example.com][account]].
#+end_description
[[{{< relref "rye.md#crust" >}}][one]] {{{to(two,rye)}}} [[*Rye][three]] [[hugo:oats][four]] [[file:jam.org][jam]]
#+hugo: more
#+begin_export hugo
[five]({{< ref "/blog/bread/rye" >}}) **bold** {{< tweet 1 >}}
#+end_export
~{{< kept >}}~ {{% private %}} SECRET {{% /private %}}
#+include: "blog.org::#reused" :only-contents t`,
  ),
  post("** TODO SECRET", { FILE_NAME: "SECRET" }),
  post("** SECRET", { FILE_NAME: "SECRET2" }, "#+begin_src toml :front_matter_extra t\ndraft = true\n#+end_src"),
  post("* Bread", { HUGO_BUNDLE: "bread", FILE_NAME: "_index" }, "All about bread."),
  post("** Rye", { HUGO_BUNDLE: "rye", FILE_NAME: "index", HUGO_TAGS: '"sour dough"' }, "Dense.\n*** Crust"),
  post("* Oats", { FILE_NAME: "oats", HUGO_SECTION_FRAG: "grain", HUGO_SLUG: "Porridge" }),
  post("* Jam", { FILE_NAME: "jam", HUGO_URL: "/Sweet/Jam" }),
  post("* Thé", { FILE_NAME: "the.fr" }),
  post("* Welcome", { FILE_NAME: "_index", HUGO_SECTION: "/" }),
  post("* Food", { FILE_NAME: "_index", HUGO_SECTION: "tags/food" }, "What I eat."),
  "* Snippets\n:PROPERTIES:\n:CUSTOM_ID: reused\n:END:\nReused words.\n",
].join("");

const NOTES = {
  "blog.org": BLOG,
  "single/Soup.org": "#+title: Soup\n#+hugo_tags: winter\n#+hugo_categories: Meals\nHot.",
  "single/.dir-locals.el": '((nil . ((org-hugo-section . "recipes"))))',
  "scraps.org": "SECRET",
};

const urlsOf = ({ pages }) => Object.fromEntries(pages.map(({ title, url }) => [title, url]));

test("each post is a page at Hugo's address, and nothing else is public", async () => {
  const site = await built(NOTES, { all: true, dialect: "ox-hugo", properties: ["updated"] });
  expect(urlsOf(site)).toEqual({
    "Green tea": "/blog/green-tea/",
    Bread: "/blog/bread/",
    Rye: "/blog/bread/rye/",
    Oats: "/blog/grain/porridge/",
    Jam: "/Sweet/Jam/",
    Thé: "/fr/blog/the/",
    Welcome: "/",
    Food: "/tags/food/",
    Soup: "/recipes/soup/",
  });
  expect(leaks(site.out)).toEqual([]);
  const tagsOf = (title) => site.pages.find((page) => page.title === title).tags.toSorted();
  expect(tagsOf("Green tea")).toEqual(["Kitchen", "PYD", "food", "hot-drinks"]);
  expect([tagsOf("Rye"), tagsOf("Soup")]).toEqual([["sour dough"], ["Meals", "winter"]]);

  const page = site.read("blog/green-tea/index.html");
  expect(page).toContain("2024-03-06T09:15");
  expect(page).toContain("2024-05-01");
  expect(page).toContain('content="A short account."');
  const body = bodyOf(page);
  expect([...body.matchAll(/href="([^"]*)">(\w+)/g)].map(([, href, text]) => `${text} ${href}`)).toEqual([
    "one /blog/bread/rye/#crust",
    "two /blog/bread/rye/",
    "three /blog/bread/rye/",
    "four /blog/grain/porridge/",
    "jam /Sweet/Jam/",
    "five /blog/bread/rye/",
  ]);
  expect(body).toMatch(/<strong>bold<\/strong>.*kept.*Reused words/s);
  expect(body).not.toMatch(/tweet|account|more/);
  expect(site.diagnostics.map(({ code, line }) => [code, BLOG.split("\n")[line - 1].slice(0, 6)])).toEqual([
    ["shortcode", "[five]"],
  ]);

  expect(site.read("blog/bread/index.html")).not.toContain("Dense");
  expect(site.read("tags/food.html")).toContain("What I eat.");
  for (const alias of ["blog/sencha/index.html", "old/tea.html"])
    expect(site.read(alias)).toContain("/blog/green-tea/");
});

test("a tag publishes only the posts that have it, and permalink goes by a post's own name", async () => {
  const site = await built(NOTES, { dialect: "ox-hugo", tags: ["PYD", "winter"], permalink: "/{year}/{name}" });
  expect(urlsOf(site)).toEqual({ "Green tea": "/2024/Green%20Tea", Soup: "/Soup" });
  expect(leaks(site.out, "Reused")).toEqual([]);
});

test("without the setting no address moves, and there is advice that --strict lets pass", async () => {
  const site = await built(
    { "a.org": `#+hugo_base_dir: ..\n${post("* Tea :PYD:", { FILE_NAME: "t" })}` },
    { strict: true },
  );
  expect([urlsOf(site), site.codes]).toEqual([{ Tea: "/blogs/Tea" }, ["dialect"]]);
});

const CORPUS = join(ROOT, "../shared/corpus");

test.skipIf(!existsSync(CORPUS))("a real blog keeps every address that Hugo gave it", async () => {
  const site = await built({}, { all: true, dialect: "ox-hugo", notes: join(CORPUS, "ox-hugo-blog") });
  const old = readFileSync(join(CORPUS, "ox-hugo-blog.old.tsv"), "utf8").match(/^\S+/gm);
  const urls = site.pages.map(({ url }) => url);
  expect(old.filter((url) => !urls.includes(url))).toEqual([]);
  expect(urls.filter((url) => !existsSync(join(CORPUS, "ox-hugo-blog.old", url, "index.html")))).toEqual([]);
});
