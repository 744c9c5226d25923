import { expect, test } from "vitest";
import { built, markdown, note } from "./support/garden.js";

const listed = (site, tag) => [...new Set(site.read(`tags/${tag}.html`).match(/(?<=href="\/blogs\/)\w+/g))].sort();

test("tags that differ in case are one topic, and the address that the second had leads to it", async () => {
  const date = "2024-01-01";
  const site = await built({
    "a.org": note("A", "", { tags: "Tea:", date }),
    "b.org": note("B", "", { tags: "tea:", date }),
    "c.md": markdown("#TEA"),
    "d.org": "#+title: D\n#+filetags: :pyd:",
  });
  expect(listed(site, "tea")).toEqual(["A", "B", "c"]);
  for (const past of ["TEA-2", "Tea-3"]) expect(site.read(`tags/${past}.html`)).toMatch(/refresh.*\/tags\/tea"/);
  expect(site.read("tags/Tea-3.xml")).toBe(site.read("tags/tea.xml"));
  expect(site.pages).toHaveLength(3);
});

test("a topic lists the notes of those below it, though no note has it itself", async () => {
  const site = await built({
    "a.md": markdown("#food/drink/tea"),
    "b.md": markdown("#Food/rye"),
    "c.md": markdown("#foods"),
  });
  expect(site.read("tags/index.html").match(/href="\/tags\/food"/gi)).toHaveLength(1);
  expect([listed(site, "food"), listed(site, "food/drink")]).toEqual([["a", "b"], ["a"]]);
});
