import fc from "fast-check";
import { expect, test } from "vitest";
import { garden, makeFolder, removeFolder } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

// For a longer search: SEED=7 RUNS=200 npx vitest run test/privacy/shortcodes.test.ts
const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.RUNS ?? 6);

/** Stands for a word, until it is known whether the word is hidden. */
const WORD = "¤";

const ALONE = [
  WORD,
  `{{< figure src="https://a.example/a.png" caption="${WORD}" >}}`,
  `{{< figure\n  src="https://a.example/a.png"\n  title="${WORD}"\n>}}`,
  `{{< youtube id="abc" title="${WORD}" >}}`,
  `{{< key ${WORD} >}}`,
  `{{< highlight text >}}\n${WORD}\n{{< /highlight >}}`,
];
const IN_MARKDOWN = [
  `[${WORD}]({{< ref "other" >}})`,
  `<a href="{{< ref "other" >}}">${WORD}</a>`,
  `## ${WORD} {#a}`,
  `- ${WORD}`,
  `<div>${WORD}</div>`,
  `${WORD}\n\n<!--more-->`,
];
const IN_ORG = [`[[{{< ref "other" >}}][${WORD}]]`, `- ${WORD}`, `@@html:<b>${WORD}</b>@@`];

const pair = (name, open = "<", close = ">") => [`{{${open} ${name} ${close}}}`, `{{${open} /${name} ${close}}}`];
const SHOWING = [pair("details"), pair("box"), pair("unknown"), pair("unknown", "%", "%"), pair("highlight-not")];
/** The site's template for `todo` shows nothing. */
const HIDING = [pair("comment"), pair("private", "%", "%"), pair("hugo-encryptor"), pair("todo")];

const shown = (text) => text.replaceAll(WORD, "shownword");
const hidden = (text) => text.replaceAll(WORD, "SECRET");

function bodies(leaves, hiding) {
  const gap = fc.constantFrom("\n", "\n\n", " ");
  const around = (pairs, inner, mark) =>
    fc
      .tuple(fc.constantFrom(...pairs), gap, inner, gap)
      .map(([[open, close], a, text, b]) => open + a + mark(text) + b + close);
  const runOf = (part) =>
    fc.tuple(fc.array(part, { minLength: 1, maxLength: 3 }), gap).map(([all, by]) => all.join(by));
  const leaf = fc.constantFrom(...leaves);
  const { body } = fc.letrec((tie) => ({
    part: fc.oneof({ maxDepth: 3 }, leaf, around(SHOWING, tie("body"), String), around(HIDING, tie("body"), hidden)),
    body: runOf(tie("part")),
  }));
  const plain = runOf(fc.constantFrom(...leaves.filter((each) => !each.includes("<!--"))));
  const commented = fc.tuple(body, around(hiding, plain, hidden), body).map((parts) => parts.join("\n\n"));
  const inCode = around([["{{< highlight text >}}", "{{< /highlight >}}"]], around(HIDING, leaf, hidden), String);
  return fc.oneof(body, commented, inCode).map((text) => `shownword\n\n${shown(text)}\n`);
}

const markdown = bodies(
  [...ALONE, ...IN_MARKDOWN],
  [
    ["<!--", "-->"],
    ["%%", "%%"],
  ],
);
const org = bodies([...ALONE, ...IN_ORG], [["#+begin_comment\n", "\n#+end_comment"]]);
const many = (body) => fc.array(body, { minLength: 8, maxLength: 8 });

function notesOf(inMarkdown, inOrg, word) {
  const files = [
    ...inMarkdown.map((text, at) => [`m${at}.md`, text]),
    ...inOrg.map((text, at) => [`o${at}.org`, text]),
  ];
  return {
    ...Object.fromEntries(files.map(([name, text]) => [`posts/${name}`, text.replaceAll("SECRET", word)])),
    "posts/other.md": `---\nnotes: ${word}\n---\nOther.`,
    "/templates/shortcodes/box.liquid": '<aside title="{{ text }}">{{ inner }}</aside>',
    "/templates/shortcodes/key.liquid": "<kbd>{{ args[0] }}</kbd>",
    "/templates/shortcodes/todo.liquid": "",
  };
}

async function build(notes) {
  const root = makeFolder();
  try {
    const site = garden(notes, root);
    const { diagnostics } = await site.build({ all: true, dialect: "hugo", folders: true, search: true });
    expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
    return { files: site.files(), leaked: leaks(site.out) };
  } finally {
    removeFolder(root);
  }
}

test("whatever shortcodes stand in or around hidden text, it changes no byte of the site", { timeout: 0 }, async () => {
  const count = { written: 0, shown: 0 };
  const wordsIn = (texts) => texts.join().split("shownword").length - 1;
  const property = fc.asyncProperty(many(markdown), many(org), async (inMarkdown, inOrg) => {
    const first = await build(notesOf(inMarkdown, inOrg, "SECRET"));
    expect(first.leaked).toEqual([]);
    expect((await build(notesOf(inMarkdown, inOrg, "anotherword"))).files).toEqual(first.files);
    const pages = Object.entries(first.files).filter(([name]) => /^posts\/[mo]\d/.test(name));
    count.written += wordsIn([...inMarkdown, ...inOrg]);
    count.shown += wordsIn(pages.map(([, bytes]) => `${bytes}`.replace(/<[^>]*>/g, "")));
  });
  await fc.assert(property, { seed, numRuns, endOnFailure: true });
  // So that leaving everything out cannot pass.
  expect(count.shown).toBeGreaterThan(count.written * 0.7);
});

test.each([
  "Text\n{{< /note >}}\n    <!-- SECRET -->",
  "`a\n{{< /note >}}\nb` <!-- SECRET --> `c`",
  '{{< figure src="https://a.example/a.png" caption="a <!-- SECRET --> b" >}}',
  '<a title="%%" href="{{< ref "a" >}}">SECRET</a> %%',
  '<!-- {{< param "notes" >}} -->',
])("reading shortcodes uncovers no comment: %s", async (body) => {
  const { leaked } = await build({ "a.md": `---\nnotes: SECRET\n---\n${body}` });
  expect(leaked).toEqual([]);
});
