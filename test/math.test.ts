import { describe, expect, test } from "vitest";
import { built, markdown, note } from "./support/garden.js";

const wordsOf = (html) =>
  html
    .replace(/<.*?>/g, "")
    .replace(/[\s\u2061\u200b]+/g, " ")
    .trim();
const formulasOf = (html) => (html.match(/<math.*?<\/math>/gs) ?? []).map(wordsOf);
const inline = (formulas) => formulas.map((tex) => `\\(${tex}\\)`).join("\n\n");

describe("definitions", () => {
  test("the author's hold for the rest of the note, and win over built-in names", async () => {
    const formulas = [
      String.raw`\newcommand{\R}{7} \newcommand{\vect}[1]{[#1]} x`,
      String.raw`\vect{x} \in \R`,
      String.raw`\renewcommand\pair[2][0]{(#1,#2)} \def\twice#1{#1#1} \DeclareMathOperator*{\am}{argmin} 1`,
      String.raw`\pair{a} \pair[b]c \twice\R \am`,
      String.raw`\let\old\alpha \renewcommand{\alpha}{\old\old} \newenvironment{e}{<}{>} \begin{e}\alpha\end{e}`,
    ];
    const site = await built({ "a.org": note("A", inline(formulas)), "b.md": markdown("$\\R$") });
    expect(formulasOf(site.body("A"))).toEqual(["x", "[x]∈7", "1", "(0,a)(b,c)77argmin", "&lt;αα&gt;"]);
    expect([formulasOf(site.body("b")), site.codes]).toEqual([["ℝ"], []]);
  });

  test("math_macros hold in every note, under the note's own, and a change to them shows", async () => {
    const notes = { "a.md": markdown("$\\R \\v{x}$"), "b.org": note("B", inline(["\\def\\R{2} \\R"])) };
    const site = await built({ ...notes, "/publish.toml": "[math_macros]\nR = '1'\n'\\v' = '[#1]'" });
    expect(formulasOf(site.body("a") + site.body("B"))).toEqual(["1[x]", "2"]);
    await site.write({ "/publish.toml": "[math_macros]\nR = '3'\nv = '#1'" }).build();
    expect(formulasOf(site.body("a"))).toEqual(["3x"]);
  });
});

test("what MathJax shows is typeset", async () => {
  const formulas = String.raw`\begin{CD} A @>>> B \end{CD}
x_\max + Y_\bar{y} + z^\sqrt2
\text{#percepts}^\text{a_b & 50%} U_{\text{\rest}} \textrm{Risk(\hat{\theta})}
\begin{align} a&=b \end{align}
a \tag{1}
\bbox[red]{x} \class{a}{x} \href{https://a.example}{x} \require{cancel} \cancel{x} \unicode{x41}
\eqalign{a&=b} \pmatrix{a&b} \cases{a&b} \root 3 \of x \buildrel a \over =
\begin{array}{@{}*{2}{c}p{2cm}}a&b&c\end{array}
\begin{eqnarray}a&=&b\end{eqnarray}`.split("\n");
  const site = await built({ "a.org": note("A", inline(formulas)) });
  expect(site.diagnostics).toEqual([]);
  expect(formulasOf(site.body("A"))).toHaveLength(formulas.length);
  expect(site.body("A")).toMatch(/#percepts.*\\rest/s);
});

test("a reference shows the number that stands beside its equation", async () => {
  const body = String.raw`See [[eq:d]], \eqref{two}, \eqref{eq:d} and \eqref{own}, or [[eq:e]].

\begin{equation} a \end{equation}

\begin{align}
b &= \begin{pmatrix} 1 \\ 2 \end{pmatrix} \\
x \nonumber \\
c \label{two} \\
\end{align}

\begin{equation} \broken \end{equation}

#+name: eq:e
\begin{equation} e \tag{A} \label{own} \end{equation}

#+name: eq:d
\begin{equation} d \end{equation}`;
  const site = await built({ "a.org": note("A", body) });
  expect(wordsOf(site.body("A"))).toContain("See 4, (3), (4) and (A), or A.");
  expect(site.body("A").match(/"tml-eqn"/g)).toHaveLength(4);
});

test("a formula that fails shows its TeX, with a warning in an author's words", async () => {
  const mistakes = {
    "\\epilon": "\\epilon is not a known command",
    a_1_2: "two subscripts",
    "x^": "each _, ^ and command has its argument",
    "{a_}": "each _, ^ and command has its argument",
    "\\begin{algorithm}a\\end{algorithm}": "no math environment named algorithm",
    "\\left( a": "each \\left needs",
    "\\def\\x{\\x}\\x": "\\x expands without end",
    "\\newcommand{\\y}{": "a } is missing",
  };
  const site = await built({ "a.org": note("A", inline(Object.keys(mistakes))) });
  expect(site.diagnostics.map(({ message }) => message)).toEqual(
    Object.values(mistakes).map((words) => expect.stringContaining(words)),
  );
  expect(site.body("A").match(/class="math-inline"/g)).toHaveLength(site.diagnostics.length);
});
