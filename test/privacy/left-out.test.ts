import { expect, test } from "vitest";
import { built, markdown, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

const [OPEN, CLOSE] = ["{{% private %}}", "{{% /private %}}"];
const org = (body) => ({ "a.org": note("a", body) });
const md = (body) => ({ "a.md": markdown(body) });

async function expectOnlyShown(files, settings = {}) {
  const site = await built(files, settings);
  expect([...leaks(site.out), ...leaks(site.path("/.roampress-cache"))]).toEqual([]);
  expect(JSON.stringify(site.diagnostics)).not.toContain("SECRET");
  expect(site.body("a")).toContain("Shown");
}

test.each([
  [org(`:NOTES:\n${OPEN}\n:END:\nSECRET ${CLOSE} Shown`)],
  [org(`#+hugo: ${OPEN}\nSECRET\n#+hugo: ${CLOSE}\nShown`)],
  [org(`@@hugo:${OPEN}@@ SECRET @@hugo:${CLOSE}@@ Shown`)],
  [md("- Shown\n  key:: a %%\n- SECRET %%"), { dialect: "logseq" }],
  [org("#+hugo: <!--\nSECRET\n#+hugo: -->\nShown")],
  ...["SCHEDULED: <2024-01-01 Mon> %%", ":NOTES:\n  %%\n  :END:", "#+BEGIN_SRC\n  a\n  #+END_SRC %%"].map((lines) => [
    md(`- Shown\n  ${lines}\n- SECRET\n- %%`),
    { dialect: "logseq" },
  ]),
  [md("![a](https://a.example/b.png){::comment} SECRET {:/comment} Shown"), { dialect: "logseq" }],
])("a comment that opens in something that is not shown hides what follows: %j", (files, settings = {}) =>
  expectOnlyShown(files, settings),
);

test.each([`# ${OPEN}`, `#+macro: open ${OPEN}`])("%j opens no comment", (line) =>
  expectOnlyShown(org(`${line}\nShown`)),
);

test.each([
  [org(`${OPEN}\n* SECRET\n${CLOSE}\n\nShown\n\n${OPEN}\n* SECRET\n${CLOSE}`)],
  [md("%% SECRET\n\nSECRET %% Shown %% SECRET\n\nSECRET %%")],
])("what lies between two comments is shown, though they take both ends of its element: %j", (files) =>
  expectOnlyShown(files),
);

test("a name goes with the table that a comment has taken", () =>
  expectOnlyShown(org(`#+name: a${OPEN}\n| SECRET |\n\n${CLOSE} Shown`)));

test.each([
  [org(`${OPEN}\n* SECRET\n:PROPERTIES:\n:ID: SECRET\n:END:\n${CLOSE} Shown`)],
  [md("- Shown %%\n  id:: SECRET\n  %%")],
])("a block of Logseq's loses an ID that stands in a comment: %j", (files) =>
  expectOnlyShown(files, { dialect: "logseq" }),
);

test("an argument that a heading's macro drops is not kept in the cache", () =>
  expectOnlyShown(org("#+macro: drop\n* Shown {{{drop(SECRET)}}}")));

test("a comment that an included file opens goes on in the text below the include", () =>
  expectOnlyShown({ ...org(`#+include: "open.inc"\nSECRET ${CLOSE} Shown`), "open.inc": `${OPEN}\n` }));

test.each(["*Part", "table"])("an include of %s finds nothing inside a comment of that file", (search) =>
  expectOnlyShown({
    ...org(`Shown\n#+include: "b.org::${search}"`),
    "b.org": note("b", `${OPEN}\n* Part\n#+name: table\n| SECRET |\n* End\n${CLOSE}`),
  }),
);

test("code that starts in a comment loses its language", () => expectOnlyShown(md("Shown %%\n```SECRET\n%%\na\n```")));

test("a link whose words are hidden loses its address", () =>
  expectOnlyShown(org(`Shown [[https://SECRET.example][ ${OPEN}a${CLOSE} ]]`)));

test.each(["author", "slug"])("#+%s loses other back-ends' text, and the paths of its links", async (key) => {
  const site = await built({
    "a.org": note("a", "", { [key]: "By @@comment:SECRET@@[[file:~/SECRET/a.org][the cook]]" }),
  });
  expect([leaks(site.out), site.page("a")]).toEqual([[], expect.stringContaining("By the cook")]);
});
