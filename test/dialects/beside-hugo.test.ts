import { join } from "node:path";
import { expect, test } from "vitest";
import { bodyOf, filesIn, garden, run } from "../support/garden.js";
import { describeWith } from "../support/tools.js";

const HEADINGS = [
  "Green tea",
  "Green tea",
  "What's *new* in `v1.2`?",
  "Über — größer & kleiner",
  "snake_case and a - dash",
  "日本語 の お茶",
  "!!!",
  "Setup {#install}",
  "Pots {.wide}",
];

const page = (title, more = "", body = "") =>
  `---\ntitle: "${title}"\ndate: 2024-03-05T23:30:00-05:00\n${more}\n---\n${body}\n`;

const CONTENT = {
  "_index.md": page("Home"),
  "about.md": page("About me"),
  "posts/_index.md": page("Posts"),
  "posts/Green Tea.md": page("Green: tea, C++ & more", "", HEADINGS.map((words) => `## ${words}\n`).join("\n")),
  "posts/2024/deep.md": page("Deep", "aliases: [/old/deep, older, /old.html]"),
  "posts/slugged.md": page("Slugged", "slug: My Own - Slug"),
  "posts/moved.md": page("Moved", "url: /elsewhere/here"),
  "posts/file.md": page("File", "url: /file.html"),
  "posts/bundle/index.md": page("Bundle", "", '[a]({{< relref "deep" >}}) [b]({{< relref "../slugged.md" >}})'),
  "posts/named/index.md": page("Named bundle", "slug: other"),
  "posts/v1.2.md": page("Émile's v1.2"),
  "posts/tea.fr.md": page("Thé"),
  "posts/org.org":
    "#+title: In Org\n#+date: 2024-01-02\n#+slug: orgy\n#+aliases[]: /o1 /o2\n\n* One\n** Two\n* Three\n",
  "docs/guide/_index.md": page("Guide"),
  "docs/guide/start.md": page("Start", "", '[a]({{< relref "/posts/Green Tea.md#install" >}}) [b]({{< relref "." >}})'),
};

const CONFIGURATIONS = {
  "its defaults": "",
  "dates and slugs": '[permalinks]\nposts = "/:year/:month/:day/:slug/"',
  "other words": '[permalinks]\nposts = "/:section/:monthname/:06/:filename"\ndocs = "/:sections/:title/"',
  "a slug or a name": 'removePathAccents = true\n[permalinks]\nposts = "/p/:slugorfilename/:title"',
  "ugly addresses in any case": "uglyURLs = true\ndisablePathToLower = true",
  "two languages": "[languages.en]\nweight = 1\n[languages.fr]\nweight = 2",
};

const LAYOUT = "<title>{{ with .File }}{{ .Path }}{{ end }}</title>{{ .Content }}";
const all = (pattern, html) => [...html.matchAll(pattern)].map(([, found]) => decodeURIComponent(found));
const factsOf = (html) => ({
  anchors: all(/<h[1-6][^>]* id="([^"]*)"/g, html),
  links: all(/<a href="(\/[^"]*)"/g, html),
});

describeWith(["hugo"], "beside Hugo", () => {
  test.each(Object.entries(CONFIGURATIONS))(
    "addresses, redirects, anchors and links agree, with %s",
    async (_, more) => {
      const site = garden(CONTENT).write({
        "/hugo.toml": `baseURL = "https://example.org/"\ncontentDir = "notes"\ndisableKinds = ["taxonomy", "term"]\n${more}`,
        "/layouts/_default/single.html": LAYOUT,
        "/layouts/_default/list.html": LAYOUT,
      });
      const { status, stderr } = await run("hugo", ["--noBuildLock", "--destination", "theirs"], { cwd: site.root });
      expect(status, stderr).toBe(0);
      const { pages, diagnostics } = await site.build({ all: true, dialect: "hugo", folders: true });
      expect(diagnostics).toEqual([]);

      const built = Object.entries(filesIn(join(site.root, "theirs"))).map(([file, bytes]) => [file, `${bytes}`]);
      const theirs = built.flatMap(([file, html]) => {
        const source = /<title>([^<]*\.(?:md|org))<\/title>/.exec(html)?.[1];
        return source ? [[source, { file, ...factsOf(html) }]] : [];
      });
      const ours = pages.map(({ source, file }) => {
        const isHome = file === "index.html";
        return [source, { file, ...factsOf(isHome ? "" : bodyOf(site.read(file))) }];
      });
      expect(theirs).toHaveLength(Object.keys(CONTENT).length);
      expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(theirs));

      const redirects = built.filter(([file, html]) => html.includes("http-equiv") && file !== "en/index.html");
      expect(redirects).toHaveLength(5);
      expect(redirects.map(([file]) => file).filter((file) => !site.has(file))).toEqual([]);
    },
  );
});
