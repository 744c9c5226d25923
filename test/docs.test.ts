import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { KEYS, PLACEHOLDERS } from "../src/config/schema.js";
import { failsStrict } from "../src/problems.js";
import { garden, note, ROOT } from "./support/garden.js";

const read = (name) => readFileSync(join(ROOT, name), "utf8");
const DOCS = readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));
const PAGES = ["README.md", ...DOCS];
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[0]);
const withoutFences = (text) => text.replace(/^(`{3,}).*?^\1$/gms, "");

/** A page's links and images that stay within the project. */
function linksOf(page) {
  const prose = withoutFences(read(page)).replace(/(`+).*?\1/g, "");
  return all(prose, /\]\((?!https?:)([^)]+)\)/g).map((link) => {
    const [path, anchor] = link.split("#");
    return { link, anchor, target: path ? posix.join(posix.dirname(page), path) : page };
  });
}

test("no page has an npx that could fetch a stranger's package", () => {
  // A bare --no would take the package's name for its value.
  const fetching = (text) => all(text, /\b(?:npx|npm (?:exec|x))\s+(?!--no-install |--no -- )\S+/g);
  expect(PAGES.flatMap((page) => fetching(read(page)))).toEqual([]);
  expect(fetching("npm ci && npx publish")).toEqual(["npx publish"]);
  expect(read("README.md")).toMatch(/^npm ci && npx --no-install publish --tag PYD .*\nnpm test /m);
});

test("the README leads to every page, and every link arrives where GitHub shows the pages", () => {
  expect(DOCS.filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
  const anchorsOf = (page) =>
    all(withoutFences(read(page)), /^#+ (.*)/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const dead = PAGES.flatMap((page) =>
    linksOf(page).flatMap(({ link, anchor, target }) => {
      const arrives = existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return arrives ? [] : `${page}: ${link}`;
    }),
  );
  expect(dead).toEqual([]);
});

/** The manual as a folder of notes, with the files of the project that it links to. */
function manual() {
  const site = garden();
  const linked = PAGES.flatMap((page) => linksOf(page).map(({ target }) => target));
  for (const name of new Set([...PAGES, ...linked]))
    if (existsSync(join(ROOT, name))) cpSync(join(ROOT, name), site.path(name));
  return site;
}

test("the manual builds under --strict, and fails with a dead link or a dead anchor", async () => {
  const site = manual();
  const build = () => site.build({ all: true, strict: true, permalink: "/{path}" });
  const { pages, diagnostics } = await build();
  expect(diagnostics.filter((each) => each.severity === "error" || failsStrict(each))).toEqual([]);
  expect(pages.map(({ source }) => source).sort()).toEqual(PAGES.toSorted());

  for (const dead of ["nowhere.md", "privacy.md#nowhere", "#nowhere", "../src/nowhere.ts"]) {
    site.write({ "docs/search.md": `${read("docs/search.md")}\nSee [this](${dead}).\n` });
    const found = (await build()).diagnostics;
    expect(found.filter(failsStrict), dead).toMatchObject([
      { file: "notes/docs/search.md", message: expect.stringContaining("nowhere") },
    ]);
    expect(found.at(-1), dead).toMatchObject({ severity: "error", message: expect.stringContaining("--strict") });
  }
});

test("every setting, command and flag is documented, and the example of publish.toml builds", async () => {
  const [settings, commands] = [read("docs/configuration.md"), read("docs/commands.md")];
  expect(all(settings, /^\| `(\w+)` /gm).sort()).toEqual(Object.keys(KEYS).sort());
  expect(PLACEHOLDERS.filter((name) => !settings.includes(`\`{${name}}\``))).toEqual([]);

  const site = garden({ "a.org": note("About", "\\(\\vect{x} \\in \\R\\)") });
  const help = async (...command) => (await site.cli([...command, "--help"])).stdout;
  const names = all(await help(), /^ {2}(?!help|publish)([a-z]+) /gm);
  expect(names).toContain("build");
  const flags = all((await Promise.all(names.map((name) => help(name)))).join(), /--(?!help|version)[a-z-]+/g);
  const wanted = [...names.map((name) => `publish ${name}`), ...new Set(flags)];
  expect(wanted.filter((words) => !(settings + commands).includes(words))).toEqual([]);

  site.write({ "/publish.toml": /```toml\n(.*?)```/s.exec(settings)[1] });
  expect((await site.build({ notes: "notes" })).diagnostics).toEqual([]);
});
