import { existsSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { garden, ROOT } from "./support/garden.js";
import { png } from "./support/images.js";
import { lostWords } from "./support/words.js";

// In these, W becomes a word that stands nowhere else, and T some running text.
const WRITING = {
  md: {
    spans: [
      ...'W *W* **W：**字 ==W== ~~W~~ `W` `W|W` "W" W^[W] #W <b>W <kbd>W</kbd> W<br>W * _ ] ( ~ | \\ & <'.split(" "),
      ..."<script> <textarea> <title> <select> [W](https://example.org) [[b|W]] [[gone|W]] ![W](cup.png)".split(" "),
      ..."[![W](cup.png)](https://example.org) ![W](a.pdf) ![W](https://youtu.be/a) [W](zotero://a)".split(" "),
      '<iframe src="a.pdf" />',
    ],
    blocks: [
      ...["T", "T\nT", "# W T", "## W T", "W T\n===", "- W T\n  - W T", "1. [x] W T", "> T", "> [!tip]- T\n> T"],
      ...["| W | W |\n|-|-|\n| T | T | T |", "```\nW\n```", "    W", "<div>\n\nT\n\n</div>", "T ^id"],
      ...["# W[^N]\n\n[^N]: T", "W[^N]\n\n[^N]: T\n\n    T", "W $$\nx\n- y\n$$ T"],
    ],
  },
  org: {
    spans: [
      ...'W *W* /W/ _W_ +W+ =W= ~W~ "W" W_{W} W^{W} W[fn::W] * / ] ( | & < @@html:<b>@@ @@html:<title>@@'.split(" "),
      ..."[[https://example.org][W]] [[file:b.org][W]] [[id:gone][W]] [[file:cup.png]] [[zotero://a][W]]".split(" "),
    ],
    blocks: [
      ...["W T", "W T\nW T", "* W T", "** W T", "- W T\n  - W T", "- W :: T", "1. [X] W T", ": W"],
      ...["| W | W |\n|-+-|\n| W T | T | T |", "#+caption: T\n| W |", "#+caption: T\n[[file:cup.png]]"],
      ...["quote", "verse", "center", "example", "src sh", "note"].map(
        (kind) => `#+begin_${kind}\nW T\n#+end_${kind.split(" ")[0]}`,
      ),
      ...["#+caption: W\n[[file:a.pdf][file:cup.png]]", "W[fn:N]\n\n[fn:N] T\n\n"],
    ],
  },
};

function noteFrom(blocks) {
  let count = 0;
  const word = () =>
    `q${(count++).toString(26).replace(/./g, (digit) => (Number.parseInt(digit, 26) + 10).toString(36))}`;
  const filled = blocks.map(([block, spans], at) => block.replaceAll("N", at).replaceAll("T", () => spans.join(" ")));
  return `${filled.join("\n\n").replaceAll("W", word)}\n`;
}

test.each(Object.keys(WRITING))(
  "every word of a .%s note is on its page, or a warning names its line",
  async (kind) => {
    const { spans, blocks } = WRITING[kind];
    const block = fc.tuple(fc.constantFrom(...blocks), fc.array(fc.constantFrom(...spans), { maxLength: 5 }));
    const notes = fc.sample(fc.array(block, { minLength: 1, maxLength: 8 }).map(noteFrom), {
      seed: Number(process.env.SEED ?? 1),
      numRuns: Number(process.env.RUNS ?? 150),
    });
    const site = garden({
      ...Object.fromEntries(notes.map((text, at) => [`${at}.${kind}`, text])),
      ...{ [`b.${kind}`]: "Bee", "cup.png": await png(), "a.pdf": "%PDF" },
    });
    const { lost, checked } = await lostWords(site, { all: true });
    expect(lost.map((loss) => `${loss}\n${notes[Number.parseInt(loss, 10)]}`).slice(0, 3)).toEqual([]);
    expect(checked).toBeGreaterThan(notes.length * 5);
  },
);

/** Other people's collections, which are not part of the project. */
const CORPUS = process.env.CORPUS ?? join(ROOT, "../shared/corpus");

const COLLECTIONS = "obsidian-help obsidian-help-zh logseq-docs braindump worg go-org static-blog ox-hugo-blog";

/** The notes that do lose words, and why. */
const KNOWN = {
  // It turns footnotes off.
  "go-org": ["options.org"],
  // It turns TODO keywords off.
  worg: ["exporters/koma-letter-export.org"],
};

test.skipIf(!existsSync(CORPUS)).each(COLLECTIONS.split(" "))(
  "no word of %s is lost",
  { timeout: 300_000 },
  async (name) => {
    const { lost, checked } = await lostWords(garden(), { all: true, drafts: true, notes: join(CORPUS, name) });
    expect(lost.filter((loss) => !KNOWN[name]?.some((source) => loss.startsWith(source)))).toEqual([]);
    expect(checked).toBeGreaterThan(2000);
  },
);
