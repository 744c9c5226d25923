import { describe, expect, test } from "vitest";
import { built, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

/** The text of some HTML, with each link as `[words]`. */
const read = (html) =>
  html
    .replace(/<a [^>]*>(.*?)<\/a>/g, "[$1]")
    .replace(/<[^>]*>/g, "")
    .trim();
const firstParagraph = (html) => read(/<p>.*?<\/p>/s.exec(html)[0]);
const heads = (html) =>
  [...html.matchAll(/<span class="statement-head">.*?\.<\/span><\/span>/g)].map(([head]) => read(head));
const block = (name, body = "Text.", title = "") => `#+begin_${name} ${title}\n${body}\n#+end_${name}\n`;

describe("a cross-reference", () => {
  const TARGETS = String.raw`
#+caption: First
| 1 |

#+name: tab:a
#+caption: Prices
| 2 |

#+label: old
#+caption: Older
| 3 |

#+caption: A leaf\label{fig:leaf}
[[https://example.org/leaf.png]]

#+caption: Two leaves label:pair
[[https://example.org/a.png]] [[https://example.org/b.png]]

#+name: plot
#+begin_src python :exports results
plot()
#+end_src

#+caption: Plotted
#+RESULTS: plot
[[https://example.org/plot.png]]

#+name: eq:one
#+begin_equation
a_{1} = *b*
#+end_equation

\begin{align}
b \nonumber \\ c \label{eq:two} \\ d \tag{A} \label{eq:own}
\end{align}
* Method label:sec:method
`;
  const CASES = [
    ["See ref:tab:a here.", "See [2] here."],
    ["[[tab:a]] [[ref:tab:a]] <ref:tab:a> [[ref:tab:a][there]]", "[2] [2] [2] [there]"],
    [String.raw`\ref{old}, [[old]], \ref{fig:leaf}, ref:pair, ref:plot, [[plot]]`, "[3], [3], [1], [2], [3], [3]"],
    [String.raw`eqref:eq:one, \eqref{eq:two}, (ref:eq:two), eqref:eq:own`, "([1]), ([2]), ([2]), ([A])"],
    [String.raw`autoref:tab:a, \Cref{fig:leaf,eq:two}, pageref:old`, "[Table 2], [Figure 1], [Equation 2], [Table 3]"],
    [String.raw`\crefrange{tab:a}{old}, nameref:tab:a, ref:sec:method`, "[Table 2]–[3], [Prices], [Method]"],
    ["As label:eq:two says.", "As [2] says."],
    ["Push ref:main, and search for label:bug.", "Push ref:main, and search for label:bug."],
  ];

  test("gives the number of what it names, however it is written", async () => {
    const notes = Object.fromEntries(
      CASES.map(([written], at) => [`${at}.org`, note(`N${at}`, `${written}\n${TARGETS}`)]),
    );
    const site = await built(notes);
    expect(CASES.map((_, at) => firstParagraph(site.body(`N${at}`)))).toEqual(CASES.map(([, shown]) => shown));
    expect(site.diagnostics).toEqual([]);
    expect(site.body("N0")).toContain('<h2 id="method-label-sec-method">');
    for (const [, id] of site.body("N2").matchAll(/href="#([^"]+)"/g)) expect(site.body("N2")).toContain(`id="${id}"`);
  });

  test("leads to the one public page that has its label, and otherwise warns", async () => {
    const table = (name) => `#+name: ${name}\n#+caption: T\n| 1 |\n`;
    const site = await built({
      "a.org": note("A", "cref:tab:b ref:tab:twice ref:tab:private"),
      "b.org": note("B", `${table("tab:twice")}\n${table("tab:b")}`),
      "c.org": note("C", table("tab:twice")),
      "whole.org": note("Whole", '#+include: "b.org"'),
      "private.org": table("tab:private"),
    });
    expect(site.body("A")).toBe(
      '<p><a class="cross-reference" href="/blogs/B#tab-b">Table 2</a> tab:twice tab:private</p>',
    );
    expect(site.codes).toEqual(["broken-link", "broken-link"]);
  });

  test("follows an equation's number when an embed shifts it", async () => {
    const equation = (label) => `\\begin{equation}\nx \\label{${label}}\n\\end{equation}`;
    const site = await built({
      "a.org": note("A", `cref:eq:a\n\n#+transclude: [[file:b.org]]\n\n${equation("eq:a")}`),
      "b.org": note("B", equation("eq:b")),
    });
    expect(firstParagraph(site.body("A"))).toBe("[Equation 2]");
  });
});

describe("theorems", () => {
  test("have a number and a title, and each kind has its own count", async () => {
    const body = [
      "[[pyth]] ref:short cref:env\n",
      block("theorem"),
      `#+name: pyth\n${block("theorem", "Text.", "Pythagoras")}`,
      block("thm", "Text.", '"Short" :label short :secret SECRET'),
      `#+attr_latex: :options [From /options/] :other SECRET\n${block("lemma")}`,
      `#+caption: From a caption\n${block("definition")}`,
      block("theorem*"),
      block("proof", "Text.", "[sketch]"),
      "\\begin{lemma}[In LaTeX]\n\\label{env}\nText.\n\\end{lemma}\n",
    ].join("\n");
    const site = await built({ "a.org": note("A", body), "b.org": note("B", block("lemma"), { language: "ru" }) });
    expect(heads(site.body("A"))).toEqual([
      "Theorem 1.",
      "Theorem 2 (Pythagoras).",
      "Theorem 3 (Short).",
      "Lemma 1 (From options).",
      "Definition 1 (From a caption).",
      "Theorem.",
      "Proof (sketch).",
      "Lemma 2 (In LaTeX).",
    ]);
    expect(firstParagraph(site.body("A"))).toBe("[2] [3] [Lemma 2]");
    expect([heads(site.body("B")), site.diagnostics, leaks(site.out)]).toEqual([["Лемма 1."], [], []]);
  });

  test("are named and counted as \\newtheorem says", async () => {
    const header = String.raw`\newtheorem{theorem}{Theorem}[section] \newtheorem{law}[theorem]{Law} \newtheorem*{remark}{Aside}`;
    const body = [block("theorem"), block("law", "Text.", "Ohm"), block("remark")].join("\n");
    const site = await built({ "a.org": note("A", body, { latex_header: header }) });
    expect(heads(site.body("A"))).toEqual(["Theorem 1.", "Law 2 (Ohm).", "Aside."]);
  });

  test("that are written in LaTeX are left out under tex:nil, as references are", async () => {
    const body = "Kept \\ref{SECRET}.\n\\begin{theorem}\nSECRET\n\\end{theorem}";
    const site = await built({ "a.org": note("A", body, { options: "tex:nil" }) });
    expect([read(site.body("A")), leaks(site.out)]).toEqual(["Kept .", []]);
  });
});

describe("TeX macros", () => {
  const define = (letter) => `\\newcommand{\\mine}{${letter}}`;

  test("come from the header, a setup file, a block of macros, or a file that these load", async () => {
    const use = "$\\mine$";
    const site = await built({
      "a.org": note("a", use, { latex_header: define("a") }),
      "b.org": note("b", use, { setupfile: "b.setup" }),
      "b.setup": "#+latex_header: \\newcommand{\\mine}{% a comment\n#+latex_header: \\inner}\\def\\inner{b}\n",
      "c.org": note("c", `#+name: macros\n${block("src", define("c"), "latex-macros :exports results")}\n${use}`),
      "d.org": note("d", use, { latex_header: "\\usepackage{amsmath,own} \\newcommand{\\broken}{" }),
      "own.sty": `${define("d")} \\newcommand{\\unused}{SECRET}`,
      "e.org": note("e", `${use}\n\n#+transclude: [[file:a.org]]\n\n${use}`, { latex_header: define("e") }),
    });
    for (const letter of "abcd") expect(read(site.body(letter))).toBe(letter);
    expect([...site.body("e").matchAll(/<mi>(.)</g)].map((match) => match[1])).toEqual(["e", "a", "e"]);
    expect([site.diagnostics, leaks(site.out), leaks(site.path("/.roampress-cache"))]).toEqual([[], [], []]);
  });

  test("of common packages are known", async () => {
    const formulas = String.raw`$\SI{3e8}{\kilo\metre\per\second\squared}$ $\num{1.5}\,\si{kg.m^{-1}}$ $\mathds{1}\ensuremath{x}\xspace$
\begin{subequations}\begin{align} a \\ \intertext{so} b \qedhere \end{align}\end{subequations}`;
    const site = await built({ "a.org": note("A", formulas) });
    expect(site.diagnostics).toEqual([]);
    expect(read(site.body("A")).replace(/\s/g, "")).toContain("3×108kms−2");
  });

  test("an environment that is no math keeps its lines and has a number, with a warning", async () => {
    const tex = "\\begin{algorithm}\n\\caption{Brew}\\label{alg:brew}\n  \\State pour\n\\end{algorithm}";
    const site = await built({ "a.org": note("A", `cref:alg:brew\n\n${tex}`) });
    expect(firstParagraph(site.body("A"))).toBe("[Algorithm 1]");
    expect(site.body("A")).toContain(`<span class="math-display">${tex}</span>`);
    expect(site.codes).toEqual(["math"]);
  });
});
