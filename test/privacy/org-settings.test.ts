import { describe, expect, test } from "vitest";
import { built, garden, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

const subtree = (properties, body) => `* A :PYD:\n:PROPERTIES:\n${properties}\n:END:\n${body}\n`;
const CODE = "#+begin_src sh\nSECRET\n#+end_src";
const TASK = "Shown\n* TODO SECRET\nSECRET";
const MINE = "Shown\n* SECRET :mine:\nSECRET";
const PUB = "* Shown :pub:\n* No\nSECRET";

async function hides(files, settings = {}) {
  const site = await built(files, settings);
  expect(site.body("A")).toContain("Shown");
  expect(leaks(site.out)).toEqual([]);
}

describe("a tag group", () => {
  test.each([
    "#+exclude_tags: personal\n#+tags: [ personal : mine money ]",
    "#+exclude_tags: personal\n#+tags: { personal(p) : money(m) mine(i) }",
    "#+tags: [ health : mine ] [ personal : health ]\n#+exclude_tags: personal",
    "#+tags: [ noexport : money\n#+tags: mine ]",
    "#+tags: [ private : a ] [ a : private mine ]",
    "#+tags: [private : mine]",
    "#+tags: [ noexport : {^m[[:alpha:]]+e$} ]",
    "#+tags: [ noexport : {\\(yours\\|mine\\)} ]",
  ])("hides its members: %j", (settings) => hides({ "a.org": note("A", `${settings}\n${MINE}`) }));

  test.each(["pub", "{^pu}"])("selects its member %s", (member) =>
    hides({ "a.org": note("A", `#+tags: [ export : ${member} ]\n${PUB}`) }),
  );

  test("hides a file that has a member among its own tags", async () => {
    const site = await built({
      "a.org": note("A"),
      "b.org": note("SECRET", "#+tags: [ private : mine ]", { tags: "mine:" }),
    });
    expect(leaks(site.out)).toEqual([]);
  });

  test.each([
    "Write(w) mine(m) noexport(n)",
    "{ noexport mine }",
    "[ mine : noexport ]",
    "[ noexport : a ] mine",
    "[ noexport : {(} {[} ]",
  ])("#+tags: %s hides nothing", (line) => hides({ "a.org": note("A", `#+tags: ${line}\n* Shown :mine:`) }));
});

describe("a setting hides text", () => {
  const SETTINGS = [
    ["#+exclude_tags: mine", MINE],
    ["#+tags: [ noexport : mine ]", MINE],
    ["#+select_tags: pub", PUB],
    ["#+options: tasks:nil", TASK],
    ["#+todo: Wait | Fine\n#+options: tasks:done", "* Fine Shown\n* Wait SECRET"],
    ["#+options: d:nil", "Shown\n:RESULTS:\nSECRET\n:END:"],
    ["#+options: |:nil f:nil ::nil", "Shown[fn::SECRET]\n| SECRET |\n: SECRET"],
    ["#+property: header-args:sh :exports results", `Shown\n${CODE}`],
  ];
  const ROUTES = {
    "an include": ['#+include: "h.inc"', (text) => ({ "h.inc": text })],
    "a setup file outside the notes": ["#+setupfile: ../h.setup", (text) => ({ "/h.setup": text })],
    "an include's include outside the notes": [
      '#+include: "sub/h.inc"',
      (text) => ({ "sub/h.inc": '#+include: "../../i.inc"', "/i.inc": text }),
    ],
    "an include's setup file": ['#+include: "h.inc"', (text) => ({ "h.inc": "#+setupfile: s", s: text })],
    "an include in a hidden subtree": ['* Setup :noexport:\n#+include: "h.inc"', (text) => ({ "h.inc": text })],
  };
  test.each(Object.keys(ROUTES))("through %s", async (route) => {
    const [line, filesOf] = ROUTES[route];
    for (const [settings, body] of SETTINGS)
      await hides({ "a.org": note("A", `${body}\n${line}`), ...filesOf(settings) });
  });

  test.each(SETTINGS)("in what the note includes: %j", (settings, body) =>
    hides({ "a.org": note("A", `${settings}\n#+include: "b.org"`), "b.org": body }, { allow: ["notes/b.org"] }),
  );

  test.each(SETTINGS)("from outside the published subtree: %j", (settings, body) =>
    hides({ "a.org": `* A :PYD:\n${body.replace(/^\*/gm, "**")}\n* Setup\n${settings}` }),
  );

  test.each([
    ["#+bind", `#+bind: org-export-exclude-tags ("mine")\n${MINE}`],
    ["a local variable", `${TASK}\n# Local Variables:\n# org-export-with-tasks: nil\n# End:`],
    ["a drawer with no end", `${MINE}\n* Setup\n:NOTES:\n#+exclude_tags: mine`],
    ["inline:nil", `#+options: inline:nil\n* H\n${"*".repeat(15)} SECRET\nSECRET\n${"*".repeat(15)} END\nShown`],
    ["an include's own :exports", 'Shown\n#+include: "run.sh" src sh :exports none'],
    ["a comment in a file that is included as a quote", '#+include: "quote.txt" quote'],
    ["the first of two #+header lines", `Shown\n#+header: :exports none\n#+header: :exports code\n${CODE}`],
    ["a file's own select tag", "#+filetags: :export:\nSECRET\n* Shown"],
  ])("by %s", (_, body) =>
    hides({
      "a.org": note("A", body),
      "run.sh": "SECRET",
      "quote.txt": "Shown\n#+begin_comment\nSECRET\n#+end_comment",
    }),
  );

  test.each([
    ["a file outside the notes", "#+setupfile: ../h.setup"],
    ["an include", '#+include: "h.inc"'],
    ["a COMMENT subtree", "* COMMENT Old\n#+options: tasks:t d:t"],
  ])("and %s does not lift it", (_, line) => {
    const lifts = "#+options: tasks:t d:t";
    const body = `#+options: tasks:nil\n:LOGBOOK:\nSECRET\n:END:\n${TASK}\n${line}`;
    return hides({ "a.org": note("A", body), "/h.setup": lifts, "h.inc": lifts });
  });

  test.each([
    ["the note sets it again", "#+setupfile: ../h.setup\n#+options: tasks:t"],
    ["it is included as an example", '#+include: "h.inc" example'],
    ["it is outside the part that is included", '#+include: "h.inc::*Part"'],
    ["its include is commented out", '* COMMENT Old\n#+include: "h.inc"'],
  ])("unless %s", (_, lines) => {
    const settings = "#+options: tasks:nil\n* Part";
    return hides({ "a.org": note("A", `${lines}\n* TODO Shown`), "/h.setup": settings, "h.inc": settings });
  });

  test("as soon as the other file changes", async () => {
    const site = garden({ "a.org": note("A", `${MINE}\n* Setup :noexport:\n#+include: "h.inc"`), "h.inc": "" });
    await site.build();
    expect(site.body("A")).toContain("SECRET");
    await site.write({ "h.inc": "#+exclude_tags: mine" }).build();
    expect(leaks(site.out)).toEqual([]);
  });
});

describe.each(["setupfile", "include"])("#+%s", (keyword) => {
  const build = (path, files = {}) =>
    built({ "a.org": note("A", `#+${keyword}: "${path}"\nText`), "b.org": note("B"), ...files }, { exclude: ["tax"] });

  test.each([
    ["excluded", "tax/h.inc", { "tax/h.inc": "" }],
    ["excluded, behind a link", "h.inc", { "tax/h.inc": "", "h.inc": { link: "tax/h.inc" } }],
    ["encrypted", "h.org.gpg", { "h.org.gpg": "" }],
    ["compressed", "../h.org.gz", { "/h.org.gz": "" }],
    ["a folder", "sub", { "sub/x": "" }],
    ["a link to itself", "h.inc", { "h.inc": { link: "h.inc" } }],
  ])("withholds the note if the file is %s", async (_, path, files) => {
    const site = await build(path, files);
    expect([site.has("blogs/A.html"), site.has("blogs/B.html")]).toEqual([false, true]);
    expect(site.diagnostics).toContainEqual(
      expect.objectContaining({
        severity: "warning",
        file: "notes/a.org",
        line: 3,
        message: expect.stringContaining("not published"),
      }),
    );
  });

  test.each(["gone.org", "https://example.org/theme.setup"])("only warns of %s", async (path) => {
    const site = await build(path);
    expect([site.body("A"), site.codes.filter((code) => code === keyword)]).toEqual(["<p>Text</p>", [keyword]]);
  });
});

describe("a subtree's own settings", () => {
  const CHILDREN = "** Shown :pub:\n** TODO No :mine:\nSECRET";
  const PROPERTIES = [
    ":EXPORT_SELECT_TAGS: pub",
    ":EXPORT_EXCLUDE_TAGS+: mine",
    ":EXPORT_OPTIONS: tasks:nil",
    ":export_options+: TASKS:()",
  ];

  test.each(PROPERTIES)("%s", (property) => hides({ "a.org": subtree(property, CHILDREN) }));

  test.each(PROPERTIES)("%s, inherited", (property) =>
    hides({ "a.org": `* Above\n:PROPERTIES:\n${property}\n:END:\n${`* A :PYD:\n${CHILDREN}`.replace(/^\*/gm, "**")}` }),
  );

  test.each(PROPERTIES)("%s, inside a page", (property) => hides({ "a.org": note("A", subtree(property, CHILDREN)) }));

  test("EXPORT_OPTIONS win over the file's", () =>
    hides({ "a.org": `#+options: tasks:nil\n${subtree(":EXPORT_OPTIONS: tasks:t", "** TODO Shown")}` }));
});
