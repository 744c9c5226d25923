import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { garden, note, ROOT, scratch } from "./support/garden.js";
import { picture } from "./support/images.js";
import { freshClone, must } from "./support/package.js";
import { describeWith } from "./support/tools.js";

async function fromTarball(clone) {
  symlinkSync(join(ROOT, "node_modules"), join(clone, "node_modules"));
  return join(clone, (await must("npm", ["pack", "--silent"], { cwd: clone })).split("\n").at(-1));
}

async function fromGit(clone) {
  const git = (...args) =>
    must("git", ["-c", "user.name=test", "-c", "user.email=test@example.org", ...args], { cwd: clone });
  await git("init", "--quiet");
  await git("add", ".");
  await git("commit", "--quiet", "--no-gpg-sign", "--message", "all");
  return `git+file://${clone}`;
}

/** A site that needs each package that is read at run time. Its stylesheet has the whole theme bundled anew. */
async function demandingSite() {
  return garden({
    "a.org": Buffer.from(note("Café", "$x^2$ [[file:x.tiff]]\n#+begin_src clojure\n(inc 1)\n#+end_src"), "latin1"),
    "x.tiff": await picture().tiff().toBuffer(),
    "/package.json": '{ "type": "module" }',
    // Copies of the theme that sites already have import these from our install.
    "/templates/assets/own.js": 'export { forceSimulation } from "d3-force";',
    "/templates/assets/own.css": `@import "temml/dist/Temml-Local.css";
      @font-face { src: url("@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2"); }`,
  });
}

async function expectWorking(site, bin, installed) {
  await must(join(bin, "publish"), ["--tag", "PYD", "--strict"], { cwd: site.root });
  expect(site.page("Café")).toMatch(/assets\/style-\w+\.css.*<math.*\.webp.*hljs-/s);
  expect(await must(join(bin, "roampress"), ["--version"])).toMatch(/^\d+\.\d+\.\d+$/);
  expect(Number.parseInt(await must("du", ["-sk", installed]), 10)).toBeLessThan(80_000);
}

const USE = `import { build, type Settings } from "roampress";
  const settings: Settings = { all: true };
  export const title: string | undefined = (await build(settings)).pages[0]?.title;
  // @ts-expect-error
  await build({ all: "yes" });`;

describeWith(["npm", "git", "du"], "installed elsewhere", () => {
  const SLOW = { timeout: 600_000 };

  test.each([
    ["npm pack", fromTarball],
    ["a git URL", fromGit],
  ])("into a project from %s, the command, the library and its types work", SLOW, async (_, sourceOf) => {
    const site = await demandingSite();
    const cwd = site.write({ "/use.ts": USE }).root;
    await must("npm", ["install", "--prefer-offline", await sourceOf(await freshClone())], { cwd });
    await expectWorking(site, site.path("/node_modules/.bin"), site.path("/node_modules"));

    const script = 'import { build } from "roampress"; console.log((await build({ all: true })).pages.length)';
    expect(await must(process.execPath, ["--input-type=module", "--eval", script], { cwd })).toBe("1");
    const strictly = ["--noEmit", "--strict", "--module", "nodenext", "use.ts"];
    await must(join(ROOT, "node_modules/.bin/tsc"), strictly, { cwd });
  });

  test("with --global from a git URL, the command works", SLOW, async () => {
    const prefix = scratch();
    await must("npm", [
      "install",
      "--global",
      "--prefix",
      prefix,
      "--prefer-offline",
      await fromGit(await freshClone()),
    ]);
    await expectWorking(await demandingSite(), join(prefix, "bin"), prefix);
  });
});
