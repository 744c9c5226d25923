import { expect, test } from "vitest";
import { note, run } from "../support/garden.js";
import { describeWith } from "../support/tools.js";
import { moving, prose } from "./old-site.js";

const PUBLISH = `(progn (require 'ox-publish)
  (setq org-publish-timestamp-directory (expand-file-name "stamps/"))
  (org-publish (list "site" :base-directory (expand-file-name "notes") :publishing-directory (expand-file-name "old")
                     :recursive t :auto-sitemap t :publishing-function 'org-html-publish-to-html) t))`;

describeWith(["emacs"], "a site that org-publish built", () => {
  test("is imported by the command, less its private namesake", async () => {
    const site = moving({
      "index.org": note("Welcome", prose("a")),
      "kitchen/tea.org": note("Tea", `* Leaves\n${prose("b")}[fn::${prose("c")}]`),
      "kitchen/rye.org": note("Rye"),
      "SECRET/tea.org": `#+title: Tea\n* Leaves\n${prose("d")}`,
    });
    expect((await run("emacs", ["-Q", "--batch", "--eval", PUBLISH], { cwd: site.root })).status).toBe(0);
    const { status, stdout } = await site.cli(["import", "old"]);
    expect([status, stdout]).toEqual([
      0,
      expect.stringMatching(/index\.org.*"\/".*SECRET\/tea\.html.*\{path\}\.html/s),
    ]);
    await site.build();
    const targets = ["kitchen/tea.html", "kitchen/rye.html", "sitemap.html"].map(site.target);
    expect(targets).toEqual(["/blogs/Tea", "/blogs/Rye", "/archive"]);
    expect(site.urls()).not.toContain("SECRET");
  });
});
