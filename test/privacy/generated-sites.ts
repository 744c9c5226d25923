import fc from "fast-check";
import { stringify as toToml } from "smol-toml";
import YAML from "yaml";

// Folders for Hugo and Jekyll. Each file holds one marked word, and sets no key that only another tool knows.

export const MARKED = /zq\d+qz/g;

const FUTURE = "2099-01-01T00:00:00Z";
const PAST = "2020-01-01T00:00:00Z";

const some = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength });
const rarely = (arbitrary, otherwise, weight = 3) =>
  fc.oneof({ arbitrary: fc.constant(otherwise), weight }, { arbitrary, weight: 1 });

const WRITERS = { yaml: YAML.stringify, toml: toToml, json: (data) => `${JSON.stringify(data, null, 2)}\n` };

const FRONT_MATTERS = {
  yaml: (data) => `---\n${YAML.stringify(data)}---\n`,
  merged: (data) => `---\nshared: &shared ${JSON.stringify(data)}\n<<: *shared\n---\n`,
  toml: (data) => `+++\n${toToml(data)}\n+++\n`,
  json: WRITERS.json,
};

/** Later files of one name give way, as does one that `identityOf` finds to be the same page. */
function filesOf(pages, identityOf) {
  const unique = [...new Map(pages.map((page) => [identityOf(page.path), page])).values()];
  const textOf = ({ format, data }, at) => `${FRONT_MATTERS[format]({ title: "T", ...data })}\nThe word zq${at}qz.\n`;
  return Object.fromEntries(unique.map((page, at) => [page.path, textOf(page, at)]));
}

const hugoMark = fc.constantFrom(
  { draft: true },
  { draft: false },
  { Draft: "true" },
  { headless: true },
  { _build: { render: "never" } },
  { _build: { render: "link" } },
  { _build: { render: false } },
  { _build: { render: "always" } },
  { _build: { list: "never" } },
  { date: FUTURE },
  { date: PAST },
  { publishDate: FUTURE },
  { publishDate: PAST },
  { expiryDate: PAST },
);

const hugoTarget = fc.constantFrom(
  { kind: "page" },
  { kind: "section" },
  { kind: "{taxonomy,term}" },
  { path: "/a/**" },
  { path: "/*/b/*" },
  { path: "/{b,c}**" },
  { path: "**/one*" },
  { lang: "fr" },
  { environment: "development" },
);

const cascadeEntry = fc.tuple(hugoMark, rarely(hugoTarget, undefined, 1)).map(([mark, _target]) => ({
  ...mark,
  ...(_target && { _target }),
}));
const cascade = fc.oneof(cascadeEntry, fc.array(cascadeEntry, { minLength: 1, maxLength: 2 }));

const hugoPage = fc
  .record({
    folders: some(fc.constantFrom("a", "a", "b", "b", "c", "_d", "#e"), 3),
    name: fc.constantFrom("one", "one", "two", "three", "four", "skip", "_five", "#six", "index", "_index", "_index"),
    language: rarely(fc.constant(".fr"), ""),
    extension: fc.constantFrom("md", "md", "markdown", "org", "html"),
    format: fc.constantFrom(...Object.keys(FRONT_MATTERS)),
    mark: rarely(hugoMark, {}),
    cascade: rarely(cascade, undefined, 1),
  })
  // Hugo before 0.123 takes a whole site for one bundle if there is an index at its top.
  .filter(({ folders, name }) => folders.length || name !== "index")
  .map(({ folders, name, language, extension, format, mark, cascade }) => ({
    path: `content/${[...folders, name].join("/")}${language}.${extension}`,
    format,
    data: { ...mark, ...(name === "_index" && cascade && { cascade }) },
  }));

const LAYOUT = "{{ .Content }}";

export const hugoSite = fc
  .record({
    pages: fc.array(hugoPage, { minLength: 8, maxLength: 24, size: "max" }),
    file: fc.constantFrom("hugo", "config", "config/_default/hugo"),
    format: fc.constantFrom(...Object.keys(WRITERS)),
    ignoreFiles: some(fc.constantFrom("skip\\.", "/c$", "\\.markdown$"), 1),
    cascade: rarely(cascade, undefined, 5),
  })
  .map(({ pages, file, format, ignoreFiles, cascade }) => ({
    // Hugo warns of two files for one page, and picks either.
    ...filesOf(pages, (path) => path.replace(/_index/, "index").replace(/(?<=index)\.fr|\.\w+$/g, "")),
    [`${file}.${format}`]: WRITERS[format]({
      baseURL: "https://example.org/",
      languages: { en: { weight: 1 }, fr: { weight: 2 } },
      disableKinds: ["RSS", "sitemap"],
      ignoreFiles,
      ...(cascade && { cascade }),
    }),
    "layouts/_default/single.html": LAYOUT,
    "layouts/_default/list.html": LAYOUT,
  }));

const jekyllPage = fc
  .record({
    folders: some(
      fc.constantFrom("a", "ab", "b", "docs", "_posts", "_posts", "_wip", "_notes", "_pages", "#x", "~y", "z~"),
      3,
    ),
    name: fc.constantFrom(
      "one",
      "two",
      "_three",
      "#four",
      "~five",
      "2020-01-02-six",
      "2020-01-03-seven",
      "2099-01-01-late",
    ),
    extension: fc.constantFrom("md", "md", "markdown", "html"),
    format: fc.constantFrom("yaml", "merged"),
    data: rarely(fc.constantFrom({ published: false }, { published: true }, { date: FUTURE }), {}),
  })
  .map(({ folders, name, extension, ...page }) => ({ ...page, path: `${[...folders, name].join("/")}.${extension}` }));

const jekyllDefault = fc.record({
  scope: fc.record(
    {
      path: fc.constantFrom("", "a", "a/", "a/b", "docs", "_posts", "_notes", "*/b", "a/*.md", "**/one.*"),
      type: fc.constantFrom("pages", "posts", "notes"),
    },
    { requiredKeys: ["path"], noNullPrototype: true },
  ),
  values: fc.constantFrom({ published: false }, { published: false }, { published: true }, { author: "A" }),
});

export const jekyllSite = (formats) =>
  fc
    .record({
      pages: fc.array(jekyllPage, { minLength: 20, maxLength: 40, size: "max" }),
      extension: fc.constantFrom(...formats),
      exclude: some(
        fc.constantFrom("a", "a/", "/b", "do", "*.markdown", "a/*.md", "*/two*", "?b", "[ab]/one.md", "_posts/a"),
        2,
      ),
      include: some(fc.constantFrom("_pages", "_th", "_wip/one.md", "a/_wip", "#*"), 2),
      collections: fc.constantFrom(
        {},
        ["notes"],
        { notes: { output: true } },
        { notes: { output: false }, wip: { output: true } },
      ),
      collections_dir: rarely(fc.constant("docs"), "", 5),
      defaults: some(jekyllDefault, 3),
    })
    .map(({ pages, extension, ...settings }) => ({
      ...filesOf(pages, (path) => path.replace(/\.\w+$/, "").replace(/.*_posts.*\//, "_posts/")),
      [`_config.${extension}`]: WRITERS[extension === "toml" ? "toml" : "yaml"](JSON.parse(JSON.stringify(settings))),
    }));
