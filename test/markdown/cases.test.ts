import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { bodyOf, built } from "../support/garden.js";

const CASES = join(import.meta.dirname, "cases");
/** A case that is named for one of these has it turned on. */
const SETTINGS = ["attributes", "breaks", "sub_sup"];

/** No heading links, and each formula as its words, so that an expected file can be read. */
const readable = (html) =>
  `${html.replace(/<a class="anchor".*?<\/a>/g, "").replace(/<math.*?<\/math>/gs, (math) => `⟦${math.replace(/<.*?>/g, "")}⟧`)}\n`;

// To add a case, add NAME.md, run `npx vitest --update`, and read the NAME.html that it makes.
test.each(readdirSync(CASES).filter((name) => name.endsWith(".md")))("%s", async (name) => {
  const stem = basename(name, ".md");
  const markdown = SETTINGS.includes(stem) ? { [stem]: true } : {};
  const site = await built({ [name]: readFileSync(join(CASES, name)) }, { all: true, markdown });
  expect(site.diagnostics.filter(({ code }) => code !== "foreign-syntax")).toEqual([]);
  await expect(readable(bodyOf(site.read(site.pages[0].file)))).toMatchFileSnapshot(join(CASES, `${stem}.html`));
});
