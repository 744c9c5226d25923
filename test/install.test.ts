import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { garden, note, ROOT } from "./support/garden.js";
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

describeWith(["npm", "git"], "installed elsewhere", () => {
  test.each([
    ["npm pack", fromTarball],
    ["a git URL", fromGit],
  ])("from %s, publish works with its built-in theme", { timeout: 600_000 }, async (_, sourceOf) => {
    const source = await sourceOf(await freshClone());
    const body = "$x^2$\n#+begin_src clojure\n(inc 1)\n#+end_src";
    const site = garden({
      "a.org": Buffer.from(note("Café", body), "latin1"),
      "/package.json": '{ "type": "module" }',
    });
    await must("npm", ["install", "--prefer-offline", source], { cwd: site.root });

    await must(site.path("/node_modules/.bin/publish"), ["--tag", "PYD", "--strict"], { cwd: site.root });
    expect(site.page("Café")).toMatch(/assets\/style-\w+\.css.*<math.*hljs-/s);
    expect(await must(site.path("/node_modules/.bin/roampress"), ["--version"])).toMatch(/^\d+\.\d+\.\d+$/);
    const script = 'import { build } from "roampress"; console.log((await build({ all: true })).pages.length)';
    expect(await must(process.execPath, ["--input-type=module", "--eval", script], { cwd: site.root })).toBe("1");
    expect(existsSync(site.path("/node_modules/roampress/dist/types/index.d.ts"))).toBe(true);
  });
});
