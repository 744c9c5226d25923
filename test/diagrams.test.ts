import { expect, test } from "vitest";
import { built, garden, markdown, note } from "./support/garden.js";
import { leaks } from "./support/leaks.js";

const fence = (mermaid) => `\`\`\`mermaid\n${mermaid}\n\`\`\``;

test("Mermaid is drawn in both formats, without its comments or its names for nodes", async () => {
  const chart = "flowchart LR\n%% SECRET\nSECRET1[Leaf] --> B[Cup] %% SECRET";
  const site = await built({
    "a.md": markdown(fence(chart)),
    "b.org": note("B", `#+begin_src mermaid\n${chart}\n#+end_src`),
  });
  for (const name of ["a", "B"]) expect(site.body(name)).toMatch(/<figure class="diagram".*<svg.*Leaf.*Cup/s);
  expect([site.codes, leaks(site.out), leaks(site.path("/.roampress-cache"))]).toEqual([[], [], []]);
});

test("its links are resolved as any others are", async () => {
  const chart = `flowchart LR
A[Tea] --> B[Diary] --> C[One] --> D[Two] --> E[Three]
class A,B internal-link
click C "SECRET/diary.md"
click D "https://tea.example/"
click E "javascript:alert(1)"`;
  const site = await built({ "a.md": markdown(fence(chart)), "Tea.md": markdown("Hot."), "SECRET/diary.md": "SECRET" });
  expect(site.body("a").match(/(?<=href=")[^"]+/g)).toEqual(["/blogs/Tea", "https://tea.example/"]);
  expect(site.body("a")).toMatch(/Diary.*One.*Three/s);
  expect([site.codes, leaks(site.out)]).toEqual([["broken-link", "broken-link"], []]);
});

test("one that cannot be drawn stays code, with a warning at its line", async () => {
  const site = await built({ "a.md": markdown(`${fence('pie\n"A": 1')}\n\n${fence("nonsense\n%% SECRET\n<b>")}`) });
  expect(site.body("a")).toMatch(/<svg.*<code class="language-mermaid">nonsense\n&lt;b>/s);
  expect([site.diagnostics, leaks(site.out)]).toMatchObject([[{ code: "diagram", line: 9 }], []]);
});

test("a Gantt chart has the same bytes in every time zone, and no mark for today", async () => {
  const chart = "gantt\ndateFormat YYYY-MM-DD\nA :a, 2020-03-01, 9000d\nB :2024-03-09, 3d";
  const site = garden({ "a.md": markdown(fence(chart)), "/publish.toml": "search = false" });
  const pages = [];
  for (const TZ of ["America/Denver", "Asia/Tokyo"]) {
    await site.cli(["--tag", "PYD", "--no-cache"], { env: { TZ } });
    pages.push(site.body("a"));
  }
  expect(pages[0]).toBe(pages[1]);
  expect(pages[0]).toMatch(/^(?!.*today).*<svg/s);
});
