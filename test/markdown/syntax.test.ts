import fc from "fast-check";
import { expect, test } from "vitest";
import { contentOf } from "../../src/document/document.js";
import { mapElements, textOf } from "../../src/document/tree.js";
import { built, garden, markdown } from "../support/garden.js";
import { readerIn } from "../support/read.js";

test.each([
  ["file=run.txt#L2-L3", "two\n# !begin: part"],
  ['file="run.txt" lines=-1', "one"],
  ["file=./run.txt#part", "four"],
  ["file=run.txt region=part", "four"],
  ["file=run.txt#gone", "own"],
  ["file=../outside.txt", "own"],
  ["file=b.md", "own"],
])("a fence with %s", async (info, expected) => {
  const files = {
    "run.txt": "one\ntwo\n# !begin: part\nfour\n# !end: part",
    "/outside.txt": "SECRET",
    "b.md": "SECRET",
  };
  const site = await built({ "a.md": markdown(`%%\n%%\n\`\`\`text ${info}\nown\n\`\`\``), ...files });
  expect(site.body("a")).toContain(`>${expected}\n</code>`);
  expect(site.diagnostics).toMatchObject(expected === "own" ? [{ code: "include", line: 6 }] : []);
});

test.each([200, 20_000])("%i levels of nesting are refused by name", async (levels) => {
  const { diagnostics } = await garden({ "a.md": markdown(`${">".repeat(levels)} a`) }).build();
  expect(diagnostics).toMatchObject([{ code: "limit", file: "notes/a.md" }]);
});

test("no text makes the parser throw", async () => {
  const pieces =
    "[[ ]] ![[ ^[ ] ( ) $ $$ \n \n\n > - \t | |-| # #a ^b {: .c } ~ ^ == * ` ``` [^a] [^a]: [!x] <b> \\ é 😀 a".split(
      " ",
    );
  const read = readerIn(garden().root, { markdown: { attributes: true, sub_sup: true, breaks: true } });
  const texts = fc
    .array(fc.constantFrom(" ", ...pieces), { maxLength: 40, size: "max" })
    .map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(texts, async (body) => {
      for (const { content } of await read("a.md", markdown(body)).documents())
        expect(content).not.toContain("markdown-attributes");
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1500) },
  );
});

test("a comment that the cut leaves is code on the page", async () => {
  const pieces = [
    ...[
      "`",
      "`",
      "``",
      "```\n",
      "~~~\n",
      "\n",
      "\n\n",
      "> ",
      "- ",
      "\t",
      " ",
      "a",
      "\\",
      "|",
      "|\n|-|\n|",
      "$",
      "$$\n",
    ],
    ...["[[b|", "]]", "^[", "]", "![", "](c)", "[^n]", "[^n]: ", "<b c='", "'>", "www.a.b/", "{: ", "}", "^", "~"],
    ...["%%a%%", "%%\n\n%%", "%%`%%", "%%SECRET%%", "`%%SECRET%%`", "`<!--SECRET-->`"],
  ];
  const read = readerIn(garden().root, { markdown: { attributes: true, sub_sup: true } });
  let kept = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { maxLength: 16, size: "max" }), async (parts) => {
      const [document] = await read("a.md", markdown(parts.join(""))).documents();
      const content = contentOf(document);
      const nodes = [...content.body, ...content.asides.flatMap(([, aside]) => aside)];
      if (textOf(nodes).includes("%%SECRET%%")) kept++;
      const prose = mapElements(nodes, ({ tagName }) => (tagName === "code" ? [] : undefined));
      expect(JSON.stringify(prose)).not.toMatch(/%%SECRET%%|<!--SECRET/);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 1500) },
  );
  expect(kept).toBeGreaterThan(50);
});
