import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bodyOf, built, ROOT } from "../support/garden.js";
import { picture } from "../support/images.js";
import { leaks } from "../support/leaks.js";

const [STEEP, KNEAD, HIDDEN] = [1, 2, 3].map((n) => `65a00000-0000-4000-8000-00000000000${n}`);

const GRAPH = {
  "logseq/config.edn": '{:macros {"greet" "Hello $1"} :journal/page-title-format "EEEE, dd.MM.yyyy"}',
  "assets/cup 1.png": await picture(1).png().toBuffer(),
  "pages/Drinks___Tea%3F.md": `public:: true
alias:: [[Cha, green]], Sencha
tags:: hot drink, #leaf
source:: [[Rye]]
author:: SECRET

- ## Brewing
\t- Steep for **three** minutes
\t  id:: ${STEEP}
\t  collapsed:: true
\t  mood:: SECRET
\t  and no longer.
\t\t- TODO [#A] Buy more
\t\t  SCHEDULED: <2024-01-05 Fri>
\t\t- DONE Boil
\t-
\t- \`\`\`sh
\t  - [[code]]
\t  key:: kept
\t  \`\`\`
- [[rye]] #Rye #[[new topic]] [[Unwritten]] [label]([[Rye]]) [[Jan 5th, 2024]] ((${KNEAD})) ((${HIDDEN}))
- {{embed ((${HIDDEN}))}} {{embed [[Diary]]}} {{query (todo now)}}
- {{greet you}} ^^bright^^ [:kbd "Ctrl"] ![cup](../assets/cup 1.png){:height 10, :width 20}
- #+BEGIN_TIP
  Warm the pot.
  #+END_TIP
- First
  logseq.order-list-type:: number
  source:: [[Rye]]
`,
  "pages/Drinks.md": "- public:: true\n- Things to drink.",
  "pages/Rye.org": `#+public: true
#+alias: Bread
* Method
:PROPERTIES:
:heading: true
:END:
** LATER Knead well
:PROPERTIES:
:id: ${KNEAD}
:END:
*** [[Sencha]] [[Cha, green][label]] #Drinks =[[code]]=
#+begin_src sh
ls
#+end_src
** {{embed ((${STEEP}))}}
`,
  "journals/2024_01_05.md": "public:: true\n\n- {{embed [[Bread]]}}",
  "pages/Diary.md": `- SECRET\n  id:: ${HIDDEN}\n  public:: true`,
};

const links = (html) => [...html.matchAll(/<a href="([^"]*)">([^<]*)/g)].map(([, href, text]) => `${text} ${href}`);

test("a graph's public pages read as they do in Logseq", async () => {
  const site = await built(GRAPH, { tags: ["public"], dialect: "logseq", properties: ["Source", "collapsed"] });
  expect(site.pages.map(({ title }) => title).sort()).toEqual(["Drinks", "Drinks/Tea?", "Friday, 05.01.2024", "Rye"]);
  expect(leaks(site.out)).toEqual([]);
  expect(site.pages.find(({ title }) => title.endsWith("?")).tags).toEqual(["hot drink", "leaf", "Rye", "new topic"]);

  const tea = site.body("Drinks-Tea").replace(/\n|<\/?p>| aria-label="[^"]*"/g, "");
  expect(tea).toMatch(/^<h2 id="brewing">/);
  expect(tea).toMatch(
    new RegExp(
      `<li id="${STEEP}"> ?Steep for <strong>three</strong> minutes<br>and no longer.(?:<br>)?<ul><li class="task"><input type="checkbox" disabled> Buy more</li><li class="task"><input type="checkbox" checked disabled> Boil`,
    ),
  );
  expect(links(tea)).toEqual([
    "rye /blogs/Rye",
    "#Rye /blogs/Rye",
    "#new topic /tags/new-topic",
    "label /blogs/Rye",
    "Jan 5th, 2024 /blogs/Friday-05.01.2024",
    `Knead well /blogs/Rye#${KNEAD}`,
    "Rye /blogs/Rye",
  ]);
  expect(tea).toMatch(/Hello you <mark>bright<\/mark> <kbd>Ctrl<\/kbd> <img[^>]*width="20"/);
  expect(tea).toMatch(/data-callout="tip".*Warm the pot.*<ol><li>First<br>source: <a/);
  expect(tea.replace(/<[^>]*>/g, "")).toMatch(/- \[\[code\]\]key:: kept.*Unwritten/);
  expect(tea).not.toMatch(/collapsed|SCHEDULED|\[#A|\{\{|\(\(|alias/);
  expect(site.diagnostics.map(({ code, line }) => `${line} ${code}`).sort()).toEqual([
    "21 broken-link",
    "22 broken-link",
    "22 broken-link",
    "22 macro",
  ]);

  const rye = site.body("Rye").replace(/\n|<\/?p>| aria-label="[^"]*"/g, "");
  expect(rye).toMatch(/^<h2 id="method">.*<ul><li[^>]*><input[^>]*> +Knead well<ul><li>/);
  expect(links(rye)).toEqual(["Sencha /blogs/Drinks-Tea", "label /blogs/Drinks-Tea", "#Drinks /blogs/Drinks"]);
  expect(rye).toMatch(/<code>\[\[code\]\]<\/code>.*<pre.*class="embed".*Steep for.*Buy more/);
  expect(site.body("Friday-05.01.2024")).toMatch(/class="embed".*Knead well/s);
  expect(site.read("folders/Drinks/index.html")).toMatch(/Things to drink.*Drinks\/Tea/s);
});

test("without the setting, public:: true publishes nothing", async () => {
  const site = await built({ ...GRAPH, "a.md": "---\ntags: public\n---\n" }, { tags: ["public"] });
  expect([site.pages.length, site.codes]).toEqual([1, ["dialect"]]);
});

const DOCS = join(ROOT, "../shared/corpus/logseq-docs");

test.skipIf(!existsSync(DOCS))("Logseq's manual shows its syntax only where it speaks of it", async () => {
  const site = await built({}, { all: true, dialect: "logseq", notes: DOCS });
  const wordsOf = (url) =>
    bodyOf(site.read(url === "/" ? "index.html" : `${decodeURIComponent(url)}.html`))
      .replace(/<(pre|code)[\s\S]*?<\/\1>/g, "")
      .replace(/<[^>]*>/g, "");
  const raw = site.pages.filter(({ url }) => /\(\([\da-f]{8}|\{\{|\w:: |\[\[|#\+BEGIN|:id:/i.test(wordsOf(url)));
  expect(site.pages.length).toBe(333);
  expect(raw.length).toBeLessThanOrEqual(5);
});
