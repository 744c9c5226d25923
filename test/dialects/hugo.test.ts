import { describe, expect, test } from "vitest";
import { bodyOf, built, garden } from "../support/garden.js";
import { png } from "../support/images.js";

const HUGO = { all: true, dialect: "hugo" };
const post = (title, body = "", more = "") => `---\ntitle: ${title}\ndate: 2024-01-02\n${more}\n---\n${body}\n`;

async function blog(notes, settings = {}) {
  const site = await built(notes, { ...HUGO, ...settings });
  const at = (path) => site.read(`${path}/index.html`);
  const pageAt = (url) => site.pages.find((page) => page.url === url);
  return { ...site, at, pageAt, text: (path) => bodyOf(at(path)) };
}

/** The body of one post, with no line ends between its tags. */
async function shown(body, others = {}) {
  const site = await blog({ "posts/a.md": post("A", body), ...others });
  return {
    ...site,
    html: site
      .text("posts/a")
      .replace(/>\s*\n\s*</g, "><")
      .trim(),
  };
}

describe("front matter", () => {
  test("is YAML, TOML, JSON or Org's keywords, and each taxonomy gives topics", async () => {
    const site = await blog({
      "posts/y.md": post("Y", "", "tags: [Green Tea]\ncategories: [tea]"),
      "posts/t.md": '+++\ntitle = "T"\npublishDate = 2024-01-02T10:00:00+01:00\ncategories = ["tea"]\n+++\n',
      "posts/j.md": '{\n"title": "J", "date": "2024-01-02", "tags": ["pots"]\n}\nText.',
      "posts/o.org": "#+title: O\n#+date: 2024-01-02\n#+tags[]: pots cups\n#+categories[]: tea\n",
      "posts/p.org": post("P", "Text.", "tags: [pots]"),
    });
    const facts = Object.fromEntries(site.pages.map(({ title, date, tags }) => [title, [date?.slice(0, 10), ...tags]]));
    expect(facts).toEqual({
      Y: ["2024-01-02", "Green Tea", "tea"],
      T: ["2024-01-02", "tea"],
      J: ["2024-01-02", "pots"],
      O: ["2024-01-02", "pots", "cups", "tea"],
      P: ["2024-01-02", "pots"],
    });
    expect(site.codes).toEqual([]);
  });

  test("the site's own taxonomies stand in for the usual ones", async () => {
    const site = await blog({
      "/hugo.toml": 'contentDir = "notes"\n[taxonomies]\nkind = "kinds"',
      "posts/a.md": post("A", "#hash", "kinds: [black]\ncategories: [tea]\nlayout: single"),
    });
    expect(site.pages[0].tags).toEqual(["black"]);
    expect(site.codes).toEqual([]);
  });

  test("a tag in JSON or in a list of Org's publishes, and Org's tags to choose from do not", async () => {
    const notes = { "a.md": '{"tags": ["PYD"]}\nA', "b.org": "#+tags[]: PYD\nB", "c.org": "#+tags: PYD work\nC" };
    const { pages } = await built(notes, { dialect: "hugo" });
    expect(pages.map(({ source }) => source).sort()).toEqual(["a.md", "b.org"]);
  });

  test("the summary is the key, or the public text above the divider", async () => {
    const site = await blog({
      "posts/a.md": post("A", "First.\n\nSecond <!-- not this --> part.\n\n<!--more-->\n\nThird."),
      "posts/b.md": post("B", "First.", "summary: In short."),
    });
    expect(site.at("posts/a")).toContain('name="description" content="First. Second part."');
    expect(site.at("posts/b")).toContain('name="description" content="In short."');
  });
});

describe("sections", () => {
  const notes = { "posts/2024/a.md": post("Older"), "posts/b/index.md": post("Newer").replace("01-02", "03-04") };
  const listed = (html) => [...new Set(html.slice(html.indexOf('class="cards"')).match(/Older|Newer/g))];

  test("an _index lists the posts below it by date, through folders that are no sections", async () => {
    const site = await blog({ ...notes, "posts/_index.md": "---\ntitle: Posts\n---\nMine." }, { folders: true });
    expect(site.text("posts")).toContain("Mine.");
    expect(listed(site.at("posts"))).toEqual(["Newer", "Older"]);
    expect(site.has("folders/posts/2024/index.html")).toBe(false);
  });

  test("a top folder is a section without one, and a link finds it", async () => {
    const site = await blog({ ...notes, "about.md": "[All](/posts/)" }, { folders: true });
    expect(listed(site.at("posts"))).toEqual(["Newer", "Older"]);
    expect(site.text("about")).toContain('href="/posts/"');
  });

  test("a private _index changes no byte", async () => {
    const plain = await blog(notes, { folders: true });
    const other = await blog({ ...notes, "posts/2024/_index.md": "---\nprivate: true\n---\n" }, { folders: true });
    expect(other.files()).toEqual(plain.files());
  });

  test("beside the content of a whole site, nothing is a page", async () => {
    const site = await blog({ "hugo.toml": "", "README.md": "Read.", "content/_index.md": "Welcome." });
    expect(site.pages.map(({ url }) => url)).toEqual(["/"]);
  });
});

describe("a reference", () => {
  const others = {
    "posts/b.md": post("B", "## Setup {#install}"),
    "other/b.md": post("Other B"),
    "posts/tea/index.md": post("Tea", "", "slug: green"),
  };

  test.each([
    ['[x]({{< ref "b.md#install" >}})', "/posts/b/#install"],
    ['[x]({{<relref b>}}#install "Title")', "/posts/b/#install"],
    ['[x]({{% ref path="/other/b" %}})', "/other/b/"],
    ['[x]({{< ref "../other/b.md" >}})', "/other/b/"],
    ['[x][1]\n\n[1]: {{< ref "tea" >}}', "/posts/green/"],
    ['See <a href="{{< ref "posts/tea/index.md" >}}">x</a>.', "/posts/green/"],
    ['<div>\n<a class="b" href="{{< ref "tea" >}}">x</a>\n</div>', "/posts/green/"],
    ["[x](../green/)", "/posts/green/"],
    ['[x]({{< ref "#here" >}})\n\n## Here', "#here"],
  ])("leads where Hugo's does: %s", async (body, url) => {
    const { html, codes } = await shown(body, others);
    expect(html).toContain(`href="${url}">x</a>`);
    expect(codes).toEqual([]);
  });

  test("to a draft is text, with a warning", async () => {
    const { html, codes } = await shown('[x]({{< ref "c" >}}) {{< ref "c" >}}', {
      "c.md": post("C", "", "draft: true"),
    });
    expect(html.replace(/<[^>]*>/g, "")).toBe("x […]");
    expect(codes).toContain("broken-link");
  });

  test("in Org", async () => {
    const site = await blog({ ...others, "posts/o.org": '[[{{< ref "b#install" >}}][x]]' });
    expect(site.text("posts/o")).toContain('href="/posts/b/#install">x</a>');
  });
});

describe("shortcodes", () => {
  test("a figure shows its bundle's picture, with a caption in Markdown", async () => {
    const body = 'Before\n{{< figure\n  src="pot.png"\n  caption="A `pot`, *hot*"\n  class="a\\"b"\n>}}\nAfter';
    const site = await blog({ "posts/a/index.md": post("A", body), "posts/a/pot.png": await png() });
    const html = site.text("posts/a").replaceAll("\n", "");
    expect(html).toMatch(/^<p>Before<\/p><figure class="a&quot;b"><img [^>]*alt="A pot, hot"/);
    expect(html).toContain("<figcaption>A <code>pot</code>, <em>hot</em></figcaption></figure><p>After</p>");
    expect(site.assets).toHaveLength(1);
  });

  test("highlight holds code, in a list too, and definitions reach across it", async () => {
    const code = "{{< highlight text >}}\n# not a heading\n\n<!-- shown --> 100%% *a*\n{{< /highlight >}}";
    const { html } = await shown(`[x][1]\n${code}\n\n- item\n${code.replace(/^/gm, "  ")}\n\n[1]: https://a.example/`);
    expect(html.match(/# not a heading\n\n&lt;!-- shown --> 100%% \*a\*\n/g)).toHaveLength(2);
    expect(html).toMatch(/<li>.*<pre/s);
    expect(html).toContain('href="https://a.example/"');
  });

  test("nothing is fetched from another site until the reader asks", async () => {
    const calls = ["youtube abc start=5", "vimeo 123", 'tweet user="u" id="1"', "gist u 12ab", "instagram B1"];
    const { html, codes } = await shown(calls.map((call) => `{{< ${call} >}}`).join("\n"));
    expect(html).not.toMatch(/<(?:script|iframe|img)[^>]* src=|\{\{/);
    for (const part of ["watch?v=abc", "vimeo.com/123", "x.com/u/status/1", "gist.github.com/u/12ab", "/p/B1/"])
      expect(html).toContain(part);
    expect(codes).toEqual([]);
  });

  test("details folds blocks, and param shows a value", async () => {
    const { html } = await shown('{{< details summary="More" >}}\n- {{< param title >}}\n{{< /details >}}\nAfter');
    expect(html).toBe("<details><summary>More</summary><ul><li>A</li></ul></details><p>After</p>");
  });

  test("an escaped one is shown, in code too", async () => {
    const { html, codes } = await shown("{{</* a */>}} `{{%/* b */%}}`\n\n```\n{{</* c */>}}\n```");
    expect(html.replace(/<[^>]*>/g, "").replaceAll("&lt;", "<")).toMatch(/\{\{< a >\}\} \{\{% b %\}\}.*\{\{< c >\}\}/s);
    expect(codes).toEqual([]);
  });

  test("an unknown one keeps its inner text, and is named once", async () => {
    const site = await shown(
      '{{< box title="T" >}}\n<div>\n<b>One</b>\n</div>\n{{< /box >}}\n\n{{% box %}}*Two*{{% /box %}}',
    );
    expect(site.html).toBe("<div><b>One</b></div><p><em>Two</em></p>");
    expect(site.diagnostics).toMatchObject([{ code: "foreign-syntax", line: 6, message: /Hugo.*shortcodes\/box/ }]);
  });

  test("HTML inside one ends with it, so Markdown can follow directly", async () => {
    const { html } = await shown("{{< box >}}\n<div>*raw*</div>\n{{< /box >}}\n- *Tea*");
    expect(html).toBe("<div>*raw*</div><ul><li><em>Tea</em></li></ul>");
  });

  test("HTML around one goes on, and so does a comment", async () => {
    expect((await shown("<div>\n{{< box >}}\n{{< /box >}}\n*raw*\n</div>")).html).toContain("*raw*");
    expect((await shown("{{< box >}}\n<div><!--\n{{< /box >}}\n`secret -->`\n</div>")).html).not.toContain("secret");
  });

  test("a video in Org is a player", async () => {
    const site = await blog({ "o.org": '{{< youtube id="abc" title="Tea" >}}' });
    expect(site.text("o")).toMatch(/<a class="player"[^>]*data-player="[^"]*embed\/abc[^>]*>Tea</);
  });

  test("in Org they are run too", async () => {
    const body =
      '{{< figure src="https://a.example/a.png" caption="*A*" >}}\n\n{{< highlight text >}}\n/a/\n{{< /highlight >}}';
    const site = await blog({ "o.org": `${body}\n\n{{< youtube abc >}}` });
    expect(site.text("o")).toMatch(/<figure>.*a\.png.*<em>A<\/em>.*<\/figure>.*<pre.*\/a\/.*watch\?v=abc/s);
    expect(site.codes).toEqual([]);
  });

  test("without the dialect they stay as written", async () => {
    const site = await built({ "a.md": post("A", '[x]({{< ref "b" >}})\n\n## Setup {#install}') }, { all: true });
    expect(site.body("A")).toMatch(/\[x\]\(\{\{.*Setup \{#install\}/s);
  });
});

describe("a formula that is guarded from Markdown", () => {
  const tex = async (...args) => (await shown(...args)).html.match(/<math.*<\/math>/s)?.[0];

  test.each([
    [String.raw`$a\_1 \* b$`, "$a_1 * b$"],
    [String.raw`\\(n\\)`, "$n$"],
    [String.raw`\\(a\_1\\)`, "$a_1$"],
    [String.raw`$\left\\{ a \right\\}$`, String.raw`$\left\{ a \right\}$`],
    [String.raw`$\begin{matrix} a \\\\ b \end{matrix}$`, String.raw`$\begin{matrix} a \\ b \end{matrix}$`],
  ])("%s is read as %s", async (guarded, plain) => {
    expect(await tex(guarded)).toBe((await tex(plain)) ?? "a formula");
  });

  test("keeps TeX's own backslashes in words, and where the site passes formulas through", async () => {
    const passing = { "hugo.toml": "[markup.goldmark.extensions.passthrough]\nenable = true" };
    expect(await tex(String.raw`$a\_1$`)).toContain("<msub>");
    expect(await tex(String.raw`$a\_1$`, passing)).not.toContain("<msub>");
    expect(await tex(String.raw`$\text{a\_1}$`)).toContain("a_1");
  });
});

test("the day in an address comes from where the site looks first", async () => {
  const settings = (order) => `[frontmatter]\ndate = ${order}\n[permalinks]\nposts = "/:month/:day/:slug/"`;
  const urlWith = async (order) =>
    (await blog({ "hugo.toml": settings(order), "posts/2023-05-06-tea.md": post("Tea") })).pages[0].url;
  expect(await urlWith('[":filename", ":default"]')).toBe("/05/06/tea/");
  expect(await urlWith('[":default", ":filename"]')).toBe("/01/02/tea/");
});

test("a comma after a word of Org's list is no part of it", async () => {
  const site = await blog({ "a.org": "#+tags[]: pots, cups\nTea", "b.org": "#+tags[]: private, cups\nTea" });
  expect(site.pages.map(({ tags }) => tags.toSorted())).toEqual([["cups", "pots"]]);
});

test("a date is read as Go prints it", async () => {
  const site = await blog({ "a.md": "---\ntitle: A\ndate: 2020-01-02 10:00:00 +0800 +0800\n---\nTea" });
  expect(site.pages.map(({ date }) => date)).toEqual(["2020-01-02T10:00:00+08:00"]);
});

describe("a site's own shortcode", () => {
  const own = (name, text) => ({ [`/templates/shortcodes/${name}.liquid`]: text });

  test("is a template, whose arguments stay text", async () => {
    const templates = {
      ...own("box", '<aside title="{{ args.title }}">{{ inner }}</aside>'),
      ...own("key", "<kbd>{{ args[0] }}</kbd>"),
    };
    const body = '{{< box title="a\\"><b" >}}\n*One* {{< key "<i>" >}}\n\nTwo\n{{< /box >}}';
    const { html, codes } = await shown(body, templates);
    expect(html).toBe('<aside title="a&quot;><b"><p><em>One</em> <kbd>&lt;i></kbd></p><p>Two</p></aside>');
    expect(codes).toEqual([]);
  });

  test("leaves out the inner text that it does not show", async () => {
    const { html } = await shown("A {{< todo >}}b\n\n## c\n\n- d\n\ne{{< /todo >}} f", own("todo", ""));
    expect(html.replace(/ /g, "")).toBe("<p>A</p><p>f</p>");
  });

  test("is read again when it changes, and a mistake in it has a place", async () => {
    const site = garden({ "a.md": "{{< x1 >}}", ...own("x1", "one") });
    await site.build(HUGO);
    await site.write(own("x1", "another")).build(HUGO);
    expect(bodyOf(site.read("a/index.html"))).toContain("another");
    const { diagnostics } = await site.write(own("x1", "\n{{ 1 | nothing }}")).build(HUGO);
    expect(diagnostics[0]).toMatchObject({ code: "template", file: /x1\.liquid$/, line: 2 });
  });
});

test("attributes belong to a heading or the block above, and are text elsewhere", async () => {
  const { html } = await shown("## Tea {.big}\n\nHot\n{.warm #w}\n\nA set {.a}");
  expect(html).toMatch(/<h2 class="big" id="tea">Tea/);
  expect(html).toContain('<p class="warm" id="w">Hot</p><p>A set {.a}</p>');
});

test("brackets with backslashes are a formula where they hold TeX", async () => {
  const { html } = await shown(String.raw`\(x^2\), \\(\alpha\\), \[\frac12\] and \[1\]`);
  expect(html.match(/<math/g)).toHaveLength(3);
  expect(html).toContain("and [1]");
});

test("a publishing tag among other words is no topic", async () => {
  const { pages } = await built({ "a.md": post("A", "", "tags: PYD tea") }, { dialect: "hugo" });
  expect(pages[0].tags).toEqual(["tea"]);
});
