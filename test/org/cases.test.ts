import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bodyOf, built } from "../support/garden.js";

const CASES = join(import.meta.dirname, "cases");

/** A line for each block, and no heading links, so that an expected file can be read. */
const readable = (html) =>
  `${html.replace(/<a class="anchor".*?<\/a>/g, "").replace(/(?<=>)(?=<(?:p|div|h\d|li|[oud]l|d[td]|t(?:able|head|body|r)|figure|pre|blockquote|nav|hr)\b)/g, "\n")}\n`;

// To add a case, add NAME.org, run `npx vitest --update`, and read the NAME.html that it makes.
test.each(readdirSync(CASES).filter((name) => name.endsWith(".org")))("%s", async (name) => {
  const site = await built({ [name]: readFileSync(join(CASES, name)) }, { all: true });
  expect(site.codes.filter((code) => code !== "caption")).toEqual([]);
  await expect(readable(bodyOf(site.read(site.pages[0].file)))).toMatchFileSnapshot(
    join(CASES, name.replace(/org$/, "html")),
  );
});
