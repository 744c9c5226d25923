import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, filesIn, garden, note, ROOT, run } from "./support/garden.js";
import { describeWith } from "./support/tools.js";

const CONFIG = { "/publish.toml": 'tags = ["PYD"]\nurl = "https://example.org"\ndeploy = "www"\nsearch = false' };
const QUESTION = "[y/N]";

const onTerminal = (site, keys, ...args) =>
  run("python3", [join(ROOT, "test/support/terminal.py"), keys, process.execPath, CLI, "deploy", ...args], {
    cwd: site.root,
  });

async function deployed(notes) {
  const site = garden({ ...CONFIG, ...notes });
  expect(await site.cli(["deploy"])).toMatchObject({ status: 0, stderr: "" });
  return { ...site, live: () => filesIn(site.path("/www")) };
}

describeWith(["rsync", "python3"], "deploying from a terminal", () => {
  test("it lists the pages that appear and vanish, and sends them only on a yes", async () => {
    const site = await deployed({ "a.org": note("A"), "b.org": note("B") });
    const before = site.live();
    site.write({ "b.org": null, "c.org": note("C", "[[id:gone]]") });
    for (const keys of ["n\r", "\r", "\x03", "\x04"]) {
      const { status, stdout } = await onTerminal(site, keys);
      expect([status, stdout]).toEqual([1, expect.stringContaining("nothing was sent")]);
      expect(site.live()).toEqual(before);
    }
    const { status, stdout } = await onTerminal(site, "y\r");
    expect([status, site.live()]).toEqual([0, site.files()]);
    const [shown, after] = stdout.split(QUESTION);
    expect(shown.match(/(?:appear|vanish) .*/g)).toEqual(["appear  blogs/C.html", "vanish  blogs/B.html"]);
    expect([shown.includes("warning:"), after.includes("warning:")]).toEqual([true, false]);
  });

  test("it asks when an address dies, though no page appears or vanishes", async () => {
    const [[name, settings]] = Object.entries(CONFIG);
    const site = await deployed({ "a.org": note("A"), [name]: `${settings}\n[redirects]\n"/old.xml" = "/feed.xml"\n` });
    const before = site.live();
    site.write(CONFIG);
    const { status, stdout } = await onTerminal(site, "n\r");
    expect([status, site.live()]).toEqual([1, before]);
    expect(stdout.split(QUESTION)[0]).toContain("die with this deploy: /old.xml");
  });

  test("a first deployment that is declined makes no folder", async () => {
    const site = garden({ ...CONFIG, "a.org": note("A") });
    expect((await onTerminal(site, "no\r", "new")).stdout).toContain("appear  blogs/A.html");
    expect(existsSync(site.path("/new"))).toBe(false);
  });

  test.each([
    ["when pages only change", { "a.org": note("A", "More.") }, [], true],
    ["with --yes", { "b.org": note("B") }, ["--yes"], true],
    ["with --dry-run", { "b.org": note("B") }, ["--dry-run"], false],
  ])("it does not ask %s", async (_, edit, flags, sends) => {
    const site = await deployed({ "a.org": note("A") });
    const before = site.live();
    const { status, stdout } = await onTerminal(site.write(edit), "n\r", ...flags);
    expect([status, stdout.includes(QUESTION)]).toEqual([0, false]);
    expect(site.live()).toEqual(sends ? site.files() : before);
  });

  test("when many pages vanish, check and deploy give their number, and a script goes on", async () => {
    const names = Array.from({ length: 12 }, (_, at) => `n${at}`);
    const site = await deployed(Object.fromEntries(names.map((n) => [`${n}.org`, note(n, "", { tags: `${n}:` })])));
    await site.write({ "n0.org": note("Retitled") }).cli(["deploy"]);
    expect((await site.write({ "n0.org": null, "n1.org": null }).cli(["check"])).stderr).toBe("");

    site.write(Object.fromEntries(names.slice(0, 7).map((name) => [`${name}.org`, ""])));
    const warning = /\b7 pages vanish at once\. The notes folder may be incomplete/;
    expect(await site.cli(["check", "--strict"])).toMatchObject({ status: 0, stdout: expect.stringMatching(warning) });
    expect((await onTerminal(site, "n\r")).stdout.split(QUESTION)[0]).toMatch(warning);
    expect(await site.cli(["deploy", "--strict"])).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
    expect(site.live()).toEqual(site.files());
  });
});
