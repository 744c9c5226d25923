import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, CLI, garden, note, run } from "./support/garden.js";
import { png } from "./support/images.js";

const stamps = (site) =>
  Object.fromEntries(Object.keys(site.files()).map((name) => [name, statSync(join(site.out, name)).mtimeMs]));

test.each([true, false])(
  "the folder is updated in place, and unchanged files keep their times (cache: %s)",
  async (cache) => {
    const site = await built({ "a.org": note("A", "One.\n\nMore."), "b.org": note("B") }, { cache });
    const [before, folder] = [stamps(site), statSync(site.out).ino];
    await site.write({ "a.org": note("A", "One.\n\nLess.") }).build({ cache });
    const changed = Object.entries(stamps(site)).filter(([name, time]) => before[name] !== time);
    expect(changed.map(([name]) => name)).toEqual(["blogs/A.html"]);
    expect(statSync(site.out).ino).toBe(folder);
    expect(existsSync(site.path("/.roampress-cache"))).toBe(cache);
  },
);

test("an unpublished note's page, images and folders go", async () => {
  const site = await built({ "a.org": note("A"), "b.org": note("B", "[[file:x.png]]"), "x.png": await png() });
  expect(site.has("images")).toBe(true);
  await site.write({ "b.org": "#+title: B\n[[file:x.png]]" }).build();
  expect([site.has("blogs/B.html"), site.has("images")]).toEqual([false, false]);
  expect(readdirSync(site.root).sort()).toEqual([".roampress-cache", "notes", "target"]);
});

test.each([
  ["before any build", false, "thesis.tex"],
  ["under a name that we would write", false, "index.html"],
  ["beside a site", true, "blogs/mine.html"],
])("a stranger's file %s is refused and kept", async (_, buildsFirst, name) => {
  const site = garden({ "a.org": note("A") });
  if (buildsFirst) await site.build();
  const before = site.write({ [`/target/${name}`]: "mine", "a.org": note("A", "New.") }).files();
  expect((await site.build()).diagnostics).toMatchObject([
    { severity: "error", code: "foreign-files", message: expect.stringContaining(name) },
  ]);
  expect(site.files()).toEqual(before);
});

test("a symbolic link in the output folder is never written through", async () => {
  const site = garden({ "a.org": note("A"), "/elsewhere/keep": "", "/target/blogs": { link: "../elsewhere" } });
  expect((await site.build()).diagnostics).toMatchObject([{ code: "foreign-files" }]);
  expect(readdirSync(site.path("/elsewhere"))).toEqual(["keep"]);
});

test(".git, .well-known and litter are left alone, and a lost manifest is mended", async () => {
  const kept = { "/target/.git/HEAD": "ref", "/target/.well-known/acme/token": "t", "/target/.DS_Store": "" };
  const site = await built({ "a.org": note("A"), ...kept });
  const before = site.files();
  expect((await site.write({ "/target/.roampress-files": null }).build()).diagnostics).toEqual([]);
  expect(site.files()).toEqual(before);
  expect(Object.keys(before)).toEqual(expect.arrayContaining([".git/HEAD", ".well-known/acme/token", ".DS_Store"]));
});

test("a web server can read the site whatever the umask", async () => {
  const site = garden({ "a.org": note("A") });
  await run("sh", ["-c", 'umask 077; exec "$@"', "sh", process.execPath, CLI, "--tag", "PYD"], { cwd: site.root });
  const modes = ["", "blogs", "blogs/A.html"].map((name) => statSync(join(site.out, name)).mode & 0o777);
  expect(modes).toEqual([0o755, 0o755, 0o644]);
});
