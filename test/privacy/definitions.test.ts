import fc from "fast-check";
import { expect, test } from "vitest";
import { garden, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

// Each construct that defines, numbers or names something is put where it is hidden, beside public text that would use it.

const SEED = Number(process.env.SEED ?? 20261224);
const STARS = "*".repeat(15);

const USES = String.raw`
{{{m}}} $\mine$ ref:tab:x cref:thm:x \eqref{eq:x} nameref:sec:x [[stored]]

#+begin_src text :noweb yes
<<code>> <<part>>
#+end_src

#+begin_law
Public.
#+end_law

#+begin_theorem
Public.
#+end_theorem

#+caption: Public
| 1 |

b. Public
`;

/** Those that stand in the text, and so are hidden by whatever is around them. */
const ELEMENTS = [
  "#+begin_src latex-macros\n\\newcommand{\\mine}{\\text{SECRET}}\n#+end_src",
  "#+name: code\n#+begin_src text\nSECRET\n#+end_src",
  "#+begin_src text :noweb-ref part\nSECRET\n#+end_src",
  "#+label: tab:x\n#+caption: SECRET label:sec:x\n| SECRET |",
  "#+name: thm:x\n#+attr_latex: :options [SECRET]\n#+begin_theorem\nSECRET\n#+end_theorem",
  "#+begin_theorem SECRET :label thm:x\nSECRET\n#+end_theorem",
  "\\begin{theorem}[SECRET]\\label{thm:x}\nSECRET\n\\end{theorem}",
  "#+begin_equation\nSECRET \\label{eq:x}\n#+end_equation",
  "#+begin_details SECRET\nSECRET\n#+end_details",
  "#+caption: SECRET\n#+RESULTS: stored\n| SECRET |",
  "#+transclude: [[file:SECRET.txt]] :lines 1-1 :src text",
  "SECRET\n\n# more",
];
const KEYWORDS = [
  "#+macro: m SECRET",
  "#+latex_header: \\newcommand{\\mine}{\\text{SECRET}}",
  "#+latex_header: \\newtheorem{law}{SECRET} \\newtheorem{theorem}{SECRET}",
  "#+latex_header: \\input{SECRET}",
  "#+html_head: \\(\\def\\mine{SECRET}\\)",
];

const some = (pieces) => fc.shuffledSubarray(pieces, { minLength: 1 }).map((chosen) => chosen.join("\n\n"));
const inText = fc
  .tuple(
    fc.constantFrom(
      [":NOTES:\n", "\n:END:"],
      ["#+begin_comment\n", "\n#+end_comment"],
      ["{{% private %}}\n\n", "\n\n{{% /private %}}"],
    ),
    some(ELEMENTS),
  )
  .map(([[open, close], inner]) => open + inner + close);
const inSubtree = fc
  .tuple(
    fc.constantFrom(
      ["* SECRET :noexport:\n", ""],
      ["* SECRET :ignore:private:\n", "\n** SECRET"],
      ["* COMMENT SECRET\n", ""],
      [`${STARS} SECRET :noexport:\n`, `\n${STARS} END`],
    ),
    some([...ELEMENTS, ...KEYWORDS, "a. SECRET"]),
  )
  .map(([[open, close], inner]) => open + inner + close);

const notesWith = (hidden) => ({
  ...Object.fromEntries(
    hidden.map(([above, below], at) => [`${at}.org`, note(`N${at}`, `Start.\n\n${above}\n${USES}\n${below}`)]),
  ),
  "SECRET.txt": "SECRET\n",
  "SECRET.tex": "\\newcommand{\\mine}{SECRET}",
  "private.org": `#+title: SECRET\n${ELEMENTS.join("\n\n")}`,
});

async function siteOf(hidden, settings) {
  const site = garden(notesWith(hidden));
  expect((await site.build(settings)).pages).toHaveLength(hidden.length);
  return site;
}

const HIDDEN = fc.sample(fc.tuple(inText, inSubtree), { seed: SEED, numRuns: Number(process.env.RUNS ?? 40) });

test("what is defined, numbered or named in hidden text changes no byte of the site", async () => {
  const [site, bare] = [await siteOf(HIDDEN), await siteOf(HIDDEN.map(() => ["", ""]))];
  expect([...leaks(site.out), ...leaks(site.path("/.roampress-cache"))]).toEqual([]);
  const texts = (each) => Object.entries(each.files()).map(([name, bytes]) => [name, String(bytes)]);
  expect(texts(site)).toEqual(texts(bare));
});

test("the same notes do show their definitions under hidden_definitions, and nothing else", async () => {
  const site = await siteOf(HIDDEN, { hidden_definitions: true });
  const bodies = HIDDEN.map((_, at) => site.body(`N${at}`));
  expect(bodies.some((body) => body.includes("SECRET"))).toBe(true);
  for (const body of bodies) expect(body).not.toMatch(/<td>SECRET|\(SECRET\)|<summary>|cross-reference" href/);
});
