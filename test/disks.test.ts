import { mkdtempSync, readdirSync, renameSync } from "node:fs";
import { homedir } from "node:os";
import { join, posix, win32 } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { diskFolding } from "../src/files/disk.js";
import { isInside, portablePath, resolveFrom } from "../src/files/paths.js";
import { isLocalAddress, rsyncFolder } from "../src/output/address.js";
import { built, filesIn, garden, note, ROOT, removeFolder, scratch } from "./support/garden.js";

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

/** A site on a disk that ignores case: in the folder FOLDING_DISK if that is set, and else on a stand-in. */
function onFoldingDisk(files) {
  const real = process.env.FOLDING_DISK;
  const root = real ? mkdtempSync(join(real, "site-")) : scratch();
  onTestFinished(() => removeFolder(root));
  const site = garden(
    { "/publish.toml": 'tags = ["PYD"]\nurl = "https://example.org"\nsearch = false', ...files },
    root,
  );
  const env = real ? {} : { FOLDED: root, NODE_OPTIONS: `--import=${join(ROOT, "test/support/folding-disk.js")}` };
  return {
    ...site,
    publish: (...args) => site.cli(args, { env }),
    rename: (from, to) => renameSync(site.path(from), site.path(to)),
    named: (pattern) => Object.keys(site.files()).filter((path) => pattern.test(path)),
  };
}

describe("on a disk that ignores case", () => {
  const QUIET = { status: 0, stderr: "" };

  test("a file or folder that is respelled is there after one build, under its new name", async () => {
    const site = onFoldingDisk({
      ...{ "a.org": note("A", "[[file:Cup.svg]]"), "Cup.svg": SVG },
      ...{ "/static/CV.pdf": "cv", "/static/Talks/Old/a.txt": "a" },
    });
    expect(await site.publish()).toMatchObject(QUIET);
    site.write({ "a.org": note("A", "[[file:cup.svg]]"), "/target/Talks/Old/.DS_Store": "" });
    for (const path of ["Cup.svg", "/static/CV.pdf", "/static/Talks"]) site.rename(path, path.toLowerCase());
    site.rename("/static/talks/Old", "/static/talks/old");

    for (const _ of ["first", "again"]) {
      expect(await site.publish()).toMatchObject(QUIET);
      const image = expect.stringMatching(/^images\/cup-/);
      expect(site.named(/cup|cv|\/a\.txt/i)).toEqual(["cv.pdf", image, "talks/old/a.txt"]);
    }
  });

  test("a respelled file survives a deployment to such a disk", async ({ skip }) => {
    if (!process.env.FOLDING_DISK) skip("rsync does not see the stand-in");
    const site = onFoldingDisk({ "a.org": note("A"), "/static/CV.pdf": "cv" });
    await site.publish("deploy", "www");
    site.rename("/static/CV.pdf", "/static/cv.pdf");
    expect(await site.publish("deploy", "www")).toMatchObject(QUIET);
    expect(filesIn(site.path("/www"))).toEqual(site.files());
  });

  test("one image under two spellings is one file, which every page names", async () => {
    const site = onFoldingDisk({
      "a.org": note("A", "[[file:Cup.svg]] [[file:b/cup.svg]]"),
      "Cup.svg": SVG,
      "b/cup.svg": SVG,
    });
    expect(await site.publish()).toMatchObject(QUIET);
    const [image, ...others] = site.named(/cup/i);
    expect([site.body("A").match(/images\/[^"]+/g), others]).toEqual([[image, image], []]);
  });

  test("folders that differ only in case draw a warning, and build after build loses nothing", async () => {
    const site = onFoldingDisk({
      "a.org": note("A", "", { permalink: "/Food/tea" }),
      "b.org": note("B", "", { permalink: "/food/rye" }),
    });
    for (const args of [[], ["--no-cache"], ["check"]]) {
      expect(await site.publish(...args)).toMatchObject({ status: 0, stderr: expect.stringContaining("are one name") });
      expect(site.named(/food/i)).toHaveLength(2);
    }
  });

  test("two files that would be one are an error, and the site stays as it was", async () => {
    const site = onFoldingDisk({ "a.org": note("A") });
    await site.publish();
    const before = site.files();
    site.write({ "/static/blogs/a.html": "mine" });
    expect(await site.publish()).toMatchObject({ status: 1, stderr: expect.stringContaining("blogs/a.html") });
    expect(site.files()).toEqual(before);
  });
});

test("the disk is asked about a folder that is not there yet, and nothing is written", ({ skip }) => {
  const site = garden({ "/tea": "", "/TEA": "", "/caf\u00e9": "", "/cafe\u0301": "" });
  if (readdirSync(site.root).length < 5) skip("this disk ignores case or Unicode form");
  expect(["Tea", "cafe\u0301"].map(diskFolding(site.path("/no/such")))).toEqual(["Tea", "cafe\u0301"]);
  expect(readdirSync(site.root)).toHaveLength(5);
});

test("an output folder that came by way of a Mac and a Windows checkout is still ours", async () => {
  const site = await built({ "a.org": note("Café", "", { permalink: "/thé/café" }), "b.org": note("B") });
  const before = site.files();
  for (const [path, bytes] of Object.entries(before))
    if (/\.html$|^\./.test(path)) site.write({ [`/target/${path}`]: String(bytes).replaceAll("\n", "\r\n") });
  for (const path of ["thé/café.html", "thé"])
    renameSync(
      join(site.out, path),
      join(
        site.out,
        path.replace(/[^/]+$/, (name) => name.normalize("NFD")),
      ),
    );
  expect((await site.build()).diagnostics).toEqual([]);
  expect(site.files()).toEqual(before);
});

describe("for Windows", () => {
  test("a name that it refuses keeps its address, and draws advice that --strict lets pass", async () => {
    const files = { "a.org": note("Con"), "b.org": note("Console"), "/static/aux/a.txt": "", "/static/aux/b.txt": "" };
    const site = await built(files, { strict: true });
    expect(site.diagnostics.map(({ message }) => /the site's (\S+);/.exec(message)[1]).sort()).toEqual([
      "aux",
      "blogs/Con.html",
    ]);
    expect(site.has("blogs/Con.html")).toBe(true);
  });

  test.each([
    ["C:/site", "/proc/cygdrive/c/site/"],
    ["d:\\my site\\", "/proc/cygdrive/d/my site/"],
    ["..\\www", "/proc/cygdrive/c/www/"],
    ["\\\\nas\\web\\site", "//nas/web/site/"],
  ])("the destination %s is a folder, which rsync knows as %s", (written, folder) => {
    expect(isLocalAddress(written, win32)).toBe(true);
    expect(rsyncFolder(resolveFrom("C:\\notes", written, win32), win32)).toBe(folder);
  });

  test("a host is still a host, and elsewhere so is a single letter", () => {
    expect([isLocalAddress("me@vps:/www", win32), isLocalAddress("v:/www", posix)]).toEqual([false, false]);
  });

  test("separators", () => {
    expect(portablePath("C:\\notes", "c:\\notes\\tea\\a.org", win32)).toBe("tea/a.org");
    expect(resolveFrom("C:\\site", "~\\org", win32)).toBe(win32.join(homedir(), "org"));
    const paths = ["C:\\notes\\a.org", "C:\\notes-old\\a.org"];
    expect(paths.map((path) => isInside(path, "C:\\notes", win32))).toEqual([true, false]);
  });
});
