import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { KEYS, PLACEHOLDERS } from "../src/config/schema.js";
import { garden, note, ROOT } from "./support/garden.js";

const read = (name) => readFileSync(join(ROOT, name), "utf8");
const DOCS = readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []));
const PAGES = ["README.md", ...DOCS];
const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[0]);
const withoutFences = (text) => text.replace(/^(`{3,}).*?^\1$/gms, "");

test("no page has an npx that could fetch a stranger's package", () => {
  // A bare --no would take the package's name for its value.
  const fetching = (text) => all(text, /\b(?:npx|npm (?:exec|x))\s+(?!--no-install |--no -- )\S+/g);
  expect(PAGES.flatMap((page) => fetching(read(page)))).toEqual([]);
  expect(fetching("npm ci && npx publish")).toEqual(["npx publish"]);
  expect(read("README.md")).toMatch(/^npm ci && npx --no-install publish --tag PYD .*\nnpm test /m);
});

test("the README leads to every page, and every link between pages arrives", () => {
  expect(DOCS.filter((page) => !read("README.md").includes(`](${page})`))).toEqual([]);
  const anchorsOf = (page) =>
    all(withoutFences(read(page)), /^#+ (.*)/gm).map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const dead = PAGES.flatMap((page) =>
    all(withoutFences(read(page)).replace(/(`+).*?\1/g, ""), /\]\((?!https?:)([^)]+)\)/g).flatMap((link) => {
      const [path, anchor] = link.split("#");
      const target = path ? posix.join(posix.dirname(page), path) : page;
      const arrives = existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return arrives ? [] : `${page}: ${link}`;
    }),
  );
  expect(dead).toEqual([]);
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
