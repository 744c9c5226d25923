import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { garden, markdown, note, ROOT } from "./support/garden.js";

/** The folders and loose files of src/, earliest first. Those of one row may not import each other. */
const STAGES = [
  "problems package",
  "limits public-types",
  "files",
  "syntax",
  "cache config",
  "header query",
  "dialects",
  "privacy",
  "notes",
  "document",
  "org markdown assets",
  "parse",
  "links",
  "render theme",
  "site search",
  "output",
  "build",
  "run",
  "import preview",
  "cli index",
  "program",
].map((row) => row.split(" "));

const stageOf = (path) => path.replace(/(?:\/.*|\.[jt]s)$/, "");
const rankOf = (path) => STAGES.findIndex((row) => row.includes(stageOf(path)));

function importsOf(path, text) {
  const named = [...text.matchAll(/(?:from |import\(?\s*)"(\.[^"]+)"/g)].map((match) => match[1]);
  return named.map((name) => posix.join(posix.dirname(path), name).replace(/\.js$/, ".ts"));
}

const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
const imports = new Map(files.map((path) => [path, importsOf(path, readFileSync(join(ROOT, "src", path), "utf8"))]));

function importsAhead(path, imported) {
  const isAhead = (other) => stageOf(other) !== stageOf(path) && rankOf(other) >= rankOf(path);
  return imported.filter(isAhead).map((other) => `${path} imports ${other}`);
}

function circlesIn(graph) {
  const circles = [];
  const seen = new Set();
  function follow(path, trail) {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(" → "));
    if (seen.has(path)) return;
    seen.add(path);
    for (const other of graph.get(path) ?? []) follow(other, [...trail, path]);
  }
  for (const path of graph.keys()) follow(path, []);
  return circles;
}

test("no stage imports a later one, types included", () => {
  expect(files.filter((path) => rankOf(path) < 0)).toEqual([]);
  expect([...imports].flatMap(([path, imported]) => importsAhead(path, imported))).toEqual([]);
  const planted = importsOf("notes/a.ts", 'import type { Page } from "../links/page.js";');
  expect(importsAhead("notes/a.ts", planted)).toHaveLength(1);
});

test("no files import each other in a circle, types included", () => {
  expect(circlesIn(imports)).toEqual([]);
  const planted = new Map([...imports, ["problems.ts", ["limits.ts"]]]);
  expect(circlesIn(planted)).not.toEqual([]);
});

test("parsing, rendering and feeds need nothing but a copy of their input, so they can run on any thread", async () => {
  const notes = {
    "a.org": note("A", "$x$[fn::One.] [[id:b]]\n#+transclude: [[id:b]]\n* Part", { date: "2024-01-01" }),
    "b.md": markdown("Two[^1] ![[a#Part]]\n\n[^1]: Three.", "id: b"),
  };
  async function filesWith(copy) {
    const path = "../src/cache/step.js";
    vi.resetModules();
    vi.doMock(path, async (original) => {
      const real = await original();
      const onCopy = (step) => ({ ...step, run: (input) => step.run(copy(input, step.name)) });
      return {
        ...real,
        remembered: (cache, step, given) => real.remembered(cache, onCopy(step), given),
        rememberedAll: (step, ...rest) => real.rememberedAll(onCopy(step), ...rest),
        fileFrom: (file, step, given) => real.fileFrom(file, onCopy(step), given),
      };
    });
    onTestFinished(() => vi.doUnmock(path));
    const site = garden(notes);
    await (await import("../src/index.js")).build({ cwd: site.root, tags: ["PYD"], search: false });
    return site.files();
  }
  const copied = new Set();
  const asJson = (input, name) => copied.add(name) && JSON.parse(JSON.stringify(input));
  expect(await filesWith(asJson)).toEqual(await filesWith((input) => input));
  expect([...copied]).toEqual(expect.arrayContaining(["parse", "render", "feed"]));
});
