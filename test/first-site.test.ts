import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { crawl } from "./support/crawl.js";
import { CLI, garden, ROOT, run } from "./support/garden.js";
import { leaks } from "./support/leaks.js";
import { get, startNginx } from "./support/nginx.js";
import { must } from "./support/package.js";
import { describeWith, eventually } from "./support/tools.js";

/** install.test.ts covers the first. The second needs a machine of its own, so a folder and a local nginx stand in. */
const NOT_RUN = /^(?:\d\. )?(?:Install the command|Prepare the server)\n/;

/** The page's code blocks, each with the last file that the text above it names. */
const blocksOf = (page) =>
  page
    .split(/^## /m)
    .filter((section) => !NOT_RUN.test(section))
    .flatMap((section) => [...section.matchAll(/(.*?)^```(\w+)\n(.*?)^```$/gms)])
    .map(([, above, language, code]) => ({ language, code, file: /`~(\/\S+)`:\s*$/.exec(above)?.[1] }));

describeWith(["bash", "rsync", "nginx"], "docs/first-site.md", () => {
  test("its commands lead from a folder of notes to a site that nginx serves", { timeout: 240_000 }, async () => {
    const home = garden({
      "diary.org": "#+title: Diary\nSECRET",
      "/bin/publish": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"`,
      "/bin/browser": '#!/bin/sh\necho "$1" > "$HOME/opened"',
      "/www/index.nginx-debian.html": "Welcome to nginx!",
    });
    for (const name of ["publish", "browser"]) chmodSync(home.path(`/bin/${name}`), 0o755);
    const env = { HOME: home.root, PATH: home.path("/bin") + delimiter + process.env.PATH, BROWSER: "browser" };
    const read = (name) => readFileSync(home.path(name), "utf8");
    const www = home.path("/www");
    let cwd = home.root;
    let printed = "";

    async function preview(command) {
      const server = run("bash", ["-c", `exec ${command.trim()} --port 0`], { cwd, env });
      onTestFinished(() => void server.child.kill());
      const address = await eventually(() => read("/opened"), "the browser");
      expect(await (await fetch(address)).text()).toContain("Green Tea");
      server.child.kill();
    }

    function set(line) {
      const old = new RegExp(`^(?:# )?${line.split(" ")[0]} = .*`, "m");
      expect(read("/site/publish.toml")).toMatch(old);
      home.write({ "/site/publish.toml": read("/site/publish.toml").replace(old, line) });
    }

    const page = readFileSync(join(ROOT, "docs/first-site.md"), "utf8").replaceAll("me@example.org:/var/www/html", www);
    for (const { language, code, file } of blocksOf(page)) {
      expect(code).not.toMatch(/@|\b(?:sudo|ssh|scp|npm)\b/);
      if (file) home.write({ [file]: code });
      else if (language === "toml") code.trim().split("\n").forEach(set);
      else if (code.startsWith("publish serve")) await preview(code);
      else {
        printed += await must("bash", ["-ec", `exec 2>&1\n${code}echo "$PWD" > ~/cwd`], { cwd, env });
        cwd = read("/cwd").trim();
      }
    }

    expect(printed).toMatch(/2 pages so far.*tea\.org:2: public.*Deployed to.*oolong/is);
    expect(printed).not.toMatch(/warning:|stays at home/);
    expect(read("/site/nginx.conf")).toBe(readFileSync(join(ROOT, "nginx.conf"), "utf8"));
    expect(read("/site/urls.json")).toContain("/blogs/Green-Tea");
    const nginx = await startNginx(www);
    onTestFinished(nginx.stop);
    const promised = /`https:\/\/example\.org(\/\S+)`/.exec(page)[1];
    expect((await get(nginx.origin, promised)).text).toMatch(/Kitchen Notes.*href="\/blogs\/Rye-Bread"/s);
    expect((await crawl(nginx.origin)).dead).toEqual([]);
    expect([...leaks(www), ...leaks(www, "stays at home")]).toEqual([]);
  });
});
