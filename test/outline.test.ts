import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parse } from "orga";
import { expect, test } from "vitest";
import { readSection } from "../src/syntax/org/index.js";
import { outlineOf } from "../src/syntax/org/outline.js";
import { findAll } from "../src/syntax/walk.js";
import { awkwardNotes } from "./privacy/awkward-notes.js";
import { ORG } from "./privacy/awkward-places.js";
import { orgFiles, written } from "./privacy/org-files.js";
import { ROOT } from "./support/garden.js";

// The outline chooses the pages by a quick scan. A heading that it missed, or whose tags it misread, would be shown.

const SYNTAX = { file: "a.org", backends: ["html"], spans: [], elements: [], theorems: [], scripts: "t" };

const byOutline = ({ sections }) =>
  sections.slice(1).map(({ line, heading }) => ({ line, level: heading.level, tags: heading.tags }));

/** orga misses the tags of a heading that has no title, and throws on some such, so each gets a first word. */
const withTitle = (text) => text.replace(/(?<=^\S*[ \t])/, "Word ");

/** orga is slow on a whole note and throws on some, so it is asked about each line that starts with a star. */
function byOrga({ lines }) {
  return lines.flatMap((text, at) => {
    const section = text.startsWith("*") ? parse(`${withTitle(text)}\n`).children[0] : undefined;
    const headline = section?.type === "section" && section.children[0];
    return headline ? { line: at + 1, level: headline.level, tags: headline.tags ?? [] } : [];
  });
}

/** The tree's levels follow `#+startup: odd`, so there the stars are counted where it says that they stand. */
function byTree(outline) {
  const isOdd = outline.keywords.some(({ name, value }) => name === "startup" && value.split(" ").includes("odd"));
  const sections = outline.sections.map((section) => readSection(section, outline, SYNTAX));
  return findAll(sections, "headline").map(({ position: { start }, level, tags }) => ({
    line: start.line,
    level: isOdd ? outline.lines[start.line - 1].search(/[^*]/) : level,
    tags,
  }));
}

/** Returns how many headings the notes have. */
function expectAgreement(notes) {
  let count = 0;
  for (const [name, text] of Object.entries(notes)) {
    const outline = outlineOf(name, text);
    const headings = byOutline(outline);
    expect.soft(byOrga(outline), `orga, in ${name}`).toEqual(headings);
    expect.soft(byTree(outline), `the tree, in ${name}`).toEqual(headings);
    count += headings.length;
  }
  return count;
}

test("the outline, orga and the tree agree on every heading of generated notes", () => {
  const samples = fc.sample(orgFiles, { seed: 20261224, numRuns: 60 });
  const files = Object.assign({}, ...samples.map((sample, number) => written(sample, number, "")));
  expect(expectAgreement({ ...files, ...awkwardNotes(ORG, { seed: 20261224, count: 300 }) })).toBeGreaterThan(300);
});

/** Other people's collections, which are not part of the project. */
const CORPUS = join(ROOT, "../shared/corpus");

test.skipIf(!existsSync(CORPUS))("they agree on every heading of real notes", { timeout: 300_000 }, () => {
  const names = readdirSync(CORPUS, { recursive: true }).filter((name) => name.endsWith(".org"));
  const textOf = (name) => readFileSync(join(CORPUS, name), "utf8").replaceAll("\r\n", "\n");
  expect(expectAgreement(Object.fromEntries(names.map((name) => [name, textOf(name)])))).toBeGreaterThan(3000);
});
