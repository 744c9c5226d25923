import { chmodSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { built, CLI, garden, note, run } from "./support/garden.js";
import { onScreen } from "./support/screen.js";
import { describeWith, eventually } from "./support/tools.js";

const CONFIG = { "/publish.toml": 'tags = ["PYD"]\nurl = "https://example.org"\nsearch = false' };
const numbered = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");
const NOISY = { ...CONFIG, "a.org": note("A", `${numbered(12, (at) => `[[id:gone${at}][x]]`)}\n$\\nope$`) };
const times = (text, part) => text.split(part).length - 1;

test("a pipe gets every warning, in no colour", async () => {
  const { stderr } = await garden(NOISY).cli([]);
  expect(stderr.trim().split("\n")).toEqual(Array(13).fill(expect.stringMatching(/^notes\/a\.org:\d+:\d+: warning: /)));
  expect(stderr).not.toContain("\x1b");
});

test("--quiet prints only a failure, and what was asked for", async () => {
  const site = garden(NOISY);
  expect(await site.cli(["build", "--quiet"])).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(site.has("blogs/A.html")).toBe(true);
  const failed = await site.cli(["-q", "--strict"]);
  expect([failed.status, times(failed.stderr, "warning:"), times(failed.stderr, "error:")]).toEqual([1, 13, 1]);
  expect(JSON.parse((await site.cli(["-q", "--json"])).stdout).diagnostics).toHaveLength(13);
  expect(await site.cli(["new", "-q", "B"])).toMatchObject({ stdout: expect.stringMatching(/-b\.org\n$/), stderr: "" });
});

test("serve --open hands the address to the browser, and goes on serving if there is none", async () => {
  const site = garden({ ...CONFIG, "a.org": note("A"), "/browser": '#!/bin/sh\necho "$1" > opened' });
  chmodSync(site.path("/browser"), 0o755);
  const serve = (browser) => {
    const server = site.cli(["serve", "--port", "0", "--open"], { env: { BROWSER: site.path(browser) } });
    onTestFinished(() => void server.child.kill());
    return server;
  };
  serve("/browser");
  const opened = await eventually(() => readFileSync(site.path("/opened"), "utf8"), "the browser");
  expect(await (await fetch(opened)).text()).toContain("/blogs/A");

  const { output } = serve("/none");
  const [, address] = await eventually(() => /cannot run .*Open (\S+)/.exec(output.stderr), "the warning");
  expect((await fetch(address)).status).toBe(200);
});

describeWith(["python3"], "on a terminal", () => {
  test("a build shows a few warnings of each kind, in colour, with counts and a flag for all", async () => {
    const site = garden(NOISY);
    const { raw, text } = await onScreen(site, []);
    expect([times(text, "leads nowhere"), times(text, "\\nope")]).toEqual([3, 1]);
    expect(text).toMatch(/9 more of the kind "broken-link" \(--verbose shows all 12\).*13 warnings/s);
    expect(raw).toContain("\x1b[33mwarning:");
    const all = await onScreen(site, ["--verbose"], { NO_COLOR: "1" });
    expect([times(all.text, "leads nowhere"), all.raw.includes("\x1b[33m")]).toEqual([12, false]);
  });

  test("no error is left out", async () => {
    const { status, text } = await onScreen(garden({ "/publish.toml": numbered(8, (at) => `key${at} = 1`) }), []);
    expect([status, times(text, "unknown setting")]).toEqual([2, 8]);
  });

  test("check leads with totals and changes, and says nothing twice", async () => {
    const site = await built({ ...CONFIG, "same.org": note("Same", "", { type: "page" }), "gone.org": note("Gone") });
    site.write({
      ...{ "gone.org": null, "a.org": note("A", "[[id:p][my diary]] $\\nope$") },
      ...{ "case.org": "#+filetags: :pyd:", "hidden.org": note("H", "", { tags: "private:" }) },
    });
    const { status, text } = await onScreen(site, ["check"]);
    expect(status).toBe(0);
    expect(text).toMatch(
      /^2 pages and 0 files would be public, 1 of them new.*\n\nNew pages \(1\):\n {2}\/blogs\/A .*\n\nNo longer public \(1\):\n {2}\/blogs\/Gone/,
    );
    for (const part of ["id:p", "my diary", "case.org", "hidden.org", "\\nope", "would be public"])
      expect(times(text, part), part).toBe(1);
    expect(text).not.toContain("Same");
    expect((await onScreen(site, ["check", "--verbose"])).text).toContain("/blogs/Same");
  });
});

describeWith(["emacs"], "M-x compile", () => {
  test("it gets every line, though it runs the command on a terminal", async () => {
    const lisp = `(with-current-buffer (compile ${JSON.stringify(`"${process.execPath}" "${CLI}"`)})
      (while compilation-in-progress (accept-process-output nil 0.05))
      (princ (buffer-string)))`;
    const { stdout } = await run("emacs", ["-Q", "--batch", "--eval", lisp], { cwd: garden(NOISY).root });
    expect(stdout.match(/^notes\/a\.org:\d+:\d+: warning: /gm)).toHaveLength(13);
    expect(stdout).not.toContain("\x1b");
  });
});
