import { cpSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadConfig } from "../src/config/index.js";
import { bytesOf } from "../src/files/site-file.js";
import { Model } from "../src/preview/model.js";
import { Session } from "../src/preview/session.js";
import { edit, FIXED_FILES, filesOf, publicNotes } from "./privacy/folders.js";
import { garden, makeFolder, markdown, note, removeFolder } from "./support/garden.js";

/** Stands in for the system's watches, so that a test decides which events arrive. */
const listeners = vi.hoisted(() => new Map());
vi.mock("node:fs", async (original) => ({
  ...(await original()),
  watch(folder, listener) {
    listeners.set(folder, listener);
    return { on() {}, close: () => listeners.delete(folder) };
  },
}));

const SETTINGS = { tags: ["PYD"], url: "https://example.org/notes" };

async function previewOf(site, settings = {}) {
  const session = new Session(
    () => loadConfig({ ...SETTINGS, ...settings, cwd: site.root }),
    () => {},
  );
  await session.start();
  return session;
}

/** Writes the files, and has the preview hear of them, or only be asked for a page. */
async function save(site, session, files, { isHeard }) {
  site.write(files);
  for (const name of isHeard ? Object.keys(files) : [])
    for (let path = site.path(name); path !== site.root; path = dirname(path))
      listeners.get(dirname(path))?.("change", basename(path));
  await session.catchUp(!isHeard);
}

/** `known` gathers every path that the site has had, so that one that should be gone is asked for too. */
async function expectAsBuilt(site, session, known, settings = {}) {
  const clean = garden({}, makeFolder());
  try {
    cpSync(site.root, clean.root, { recursive: true });
    clean.write({ "/target": null, "/.roampress-cache": null });
    const { pages } = await clean.build({ ...SETTINGS, ...settings, search: true, cache: false });
    expect(pages.length).toBeGreaterThan(0);
    const built = clean.files();
    for (const path of Object.keys(built)) if (!path.startsWith(".roampress")) known.add(path);
    // The notes' pages first: they are made by a way of their own until another file is asked for.
    for (const path of [...pages.map(({ file }) => file), ...known]) {
      const served = await session.site.read(path);
      expect(served === undefined ? served : bytesOf(served).toString("latin1"), path).toBe(
        built[path]?.toString("latin1"),
      );
    }
  } finally {
    removeFolder(clean.root);
  }
}

const ADDITIONS = {
  org: ["More.", "* Later\nText.", "[[id:id1]] [[file:also shown.png]]", "#+transclude: [[id:id2]]", "$y$ <<spot>>"],
  md: ["More.", "## Later\nText. ^spot", "[[n1]] ![[also shown.png]]", "![[n2]]", "#new", "%% SECRET", "key:: 4"],
};

/** Each gives the files to write, for the notes as they stand. */
const onANote = (change) =>
  fc.tuple(fc.nat(20), fc.nat(20)).map(([which, how]) => (site) => {
    const names = readdirSync(site.path("")).filter((name) => /^n\d.*\.(?:org|md)$/.test(name));
    const name = names[which % names.length];
    return name ? change(name, readFileSync(site.path(name), "utf8"), how) : {};
  });

const addition = onANote((name, text, how) => {
  const additions = ADDITIONS[name.split(".").at(-1)];
  return { [name]: text.replace("Intro.", `Intro.\n\n${additions[how % additions.length]}\n`) };
});
const change = fc.oneof(
  { weight: 6, arbitrary: addition },
  onANote((name, text) => ({ [name]: null, [name.replace(".", "x.")]: text })),
  onANote((name, text) => ({ [name]: text.replace("PYD", "pvt") })),
  edit.map(([name, content]) => () => ({ [name]: content })),
);

const ALWAYS = {
  "always.org": note("Always", "[[id:id0]] [[id:id1::*Later]] [[id:id2::spot]] ref:spot\n#+transclude: [[id:id0]]"),
  "index of notes.md": markdown("![[n1#Later]] [[n0#^spot]] ![[always]]"),
};
const QUERY = { "query.md": markdown("```dataview\nTABLE key, file.inlinks, file.outlinks\n```") };

test("after any series of edits, heard of or not, the preview serves what a clean build writes", async () => {
  const patch = vi.spyOn(Model.prototype, "patch");
  onTestFinished(() => patch.mockRestore());
  const rounds = fc.array(fc.tuple(change, fc.boolean()), { minLength: 3, maxLength: 6 });
  const property = fc.asyncProperty(publicNotes.map(filesOf), rounds, fc.boolean(), async (notes, edits, queries) => {
    const site = garden({ ...FIXED_FILES, ...notes, ...ALWAYS, ...(queries && QUERY) }, makeFolder());
    const settings = { queries, properties: ["updated", "status", "key"] };
    const session = await previewOf(site, settings);
    const known = new Set();
    try {
      for (const [filesFor, isHeard] of edits) {
        await save(site, session, filesFor(site), { isHeard });
        await expectAsBuilt(site, session, known, settings);
      }
    } finally {
      session.close();
      removeFolder(site.root);
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 20261224), numRuns: Number(process.env.RUNS ?? 10) });
  expect(patch.mock.settledResults.map(({ value }) => value)).toEqual(expect.arrayContaining(["changed", "too much"]));
});

test("a save that changes only a note's text plans nothing anew, and its warnings come and go", async () => {
  const site = garden({ "a.org": note("A", "[[id:b::*Part]]"), "b.org": note("B", "", { id: "b" }) });
  const session = await previewOf(site);
  onTestFinished(() => session.close());
  const rebuild = vi.spyOn(session.site, "rebuild");
  const codes = () => session.site.problems.map(({ code }) => code);
  expect(codes()).toEqual(["broken-anchor"]);

  await save(site, session, { "b.org": note("B", "* Part\n[[id:none]]", { id: "b" }) }, { isHeard: true });
  expect(codes()).toEqual(["broken-link"]);
  expect(await session.site.read("blogs/A.html")).toContain("/blogs/B#part");
  await save(site, session, { "b.org": note("B", "* Part", { id: "b" }) }, { isHeard: false });
  expect(codes()).toEqual([]);
  expect(rebuild).not.toHaveBeenCalled();
});
