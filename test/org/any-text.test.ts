import fc from "fast-check";
import { expect, test } from "vitest";
import { garden } from "../support/garden.js";
import { readerIn } from "../support/read.js";

const LINE_STARTS = [
  ...[
    "",
    "",
    " ",
    "\t",
    "* ",
    "** TODO ",
    "* Footnotes",
    "- ",
    "  + ",
    "1. [@2] [X] ",
    "| ",
    "|-",
    "+-+",
    ": ",
    "# ",
    "-----",
    "[fn:a] ",
  ],
  ...["quote", "src sh -n", "verse", "example", "export html", "comment", "x"].flatMap((name) => [
    `#+begin_${name}`,
    `#+end_${name.split(" ")[0]}`,
  ]),
  ...[":PROPERTIES:", ":RESULTS:", ":END:", ":ID: ", "\\begin{align}", "\\end{align}", "SCHEDULED: <"],
  ...[
    "caption",
    "name",
    "attr_html",
    "RESULTS",
    "macro",
    "link",
    "toc",
    "html",
    "include",
    "transclude",
    "options",
    "title",
    "date",
  ].map((name) => `#+${name}: `),
];
const FRAGMENTS = [
  ..."* / _ + = ~ ^ $ $$ \\ \\\\ \\( \\) [ ] [[ ]] ][ < > << >> <<< >>> { } {{{ }}} {{{a( ) @@ @@html: :: | : ; , \" ' %s %h $1".split(
    " ",
  ),
  ..."a é 図 \ud800 \0 \u2028 [fn: [fn:: [fn:a] [cite:@ cite: id: file: https://x src_x{ call_x( <2024-01-01 <b> </p> <table> <!-- ^:t :id __proto__ constructor".split(
    " ",
  ),
  ...[" ", " ", " "],
];
const line = fc
  .tuple(fc.constantFrom(...LINE_STARTS), fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 12 }))
  .map((parts) => parts.flat().join(""));
const orgLike = fc.array(line, { maxLength: 25, size: "max" }).map((lines) => lines.join("\n"));
const SEED = Number(process.env.SEED ?? 20261221);

test("no text makes the parser throw or hang", async () => {
  const read = readerIn(garden().root);
  const property = fc.asyncProperty(
    fc.oneof({ weight: 9, arbitrary: orgLike }, fc.string({ unit: "binary" })),
    async (text) => {
      for (const { content } of await read("a.org", text).documents())
        expect(JSON.parse(content).body).toBeInstanceOf(Array);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: Number(process.env.RUNS ?? 2000) });
});

test("nor does any fail a build", async () => {
  const texts = fc.sample(orgLike, { seed: SEED, numRuns: Number(process.env.RUNS ?? 300) });
  const site = garden(Object.fromEntries(texts.map((text, at) => [`${at}.org`, `#+date: 2024-01-01\n${text}`])));
  const { pages, diagnostics } = await site.build({ all: true });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(pages).toHaveLength(texts.length);
});
