import { describe, expect, test } from "vitest";
import { built, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";

const bodyFor = async (text, settings = {}) => (await built({ "a.org": note("A", text) }, settings)).body("A");
const source = (language, code) => `#+begin_src ${language}\n${code}\n#+end_src`;

describe("highlighting", () => {
  test.each([
    [
      "emacs-lisp",
      '(defun f () ?" "doc")',
      '<span class="hljs-keyword">defun</span> <span class="hljs-title">f</span> () <span class="hljs-string">?"</span>',
    ],
    ["elisp", "(setq a nil)", '<span class="hljs-literal">nil</span>'],
    ["clojure", "(defn f [] :k)", '<span class="hljs-symbol">:k</span>'],
    ["sh", "echo 'a'", "hljs-string"],
    ["C++", "int a;", "hljs-type"],
    ["R", "NULL", "hljs-literal"],
    ["jupyter-python", "import a", "hljs-keyword"],
    ["org", ",* Heading", "hljs-section"],
  ])("%s", async (language, code, html) => {
    expect(await bodyFor(source(language, code))).toContain(html);
  });

  test.each(["unheard-of", "../../core", "constructor"])("%s is plain code", async (language) => {
    expect(await bodyFor(source(language, "a < b"))).toContain(">a &lt; b</code>");
  });
});

describe("math", () => {
  test("is MathML, inline and displayed, and prices are not math", async () => {
    const html = await bodyFor("$a$, \\(b\\), $$c$$, \\[d\\] and $5 or $6.\n\\begin{align*}\n- e &= f\n\\end{align*}");
    expect(html.match(/<math( display="block")?/g).map((tag) => tag.includes("block"))).toEqual([
      false,
      false,
      true,
      true,
      true,
    ]);
    expect(html).toContain("$5 or $6.");
  });

  test("definitions and equation numbers hold for the rest of their page, and no other", async () => {
    const site = await built({
      "a.org": note(
        "A",
        "$\\newcommand{\\tea}{z}$ \\eqref{two}\n\\begin{align}\n\\tea \\\\ b \\label{two}\n\\end{align}",
      ),
      "b.org": note("B", "\n$\\tea < 1$"),
    });
    expect(site.body("A")).toMatch(/\(<a [^>]*href="#two">2<\/a>\).*<mi>z<\/mi>/);
    expect(site.body("B")).toBe('<p><span class="math-inline">\\tea &lt; 1</span></p>');
    expect(site.diagnostics).toMatchObject([{ code: "math", file: "notes/b.org", line: 4 }]);
  });
});

describe("citations", () => {
  const BIB = `@string{jt = "Journal of Tea"}
@article{leaf20, author = {M{\\"u}ller, Anna and de la Cruz, Jos\\'e}, title = {On {Green} Leaves}, journal = jt # " Studies",
  year = 2020, doi = {10.1/a\\_b}, file = {/home/SECRET.pdf}, annotation = "SECRET"}
@book{pot:1, author = "{Tea and Pot Society} and B and C", title = "Pots", date = {2019-05}}
@book{unused, author = {SECRET}, year = 2000}`;

  test.each([
    ["[cite:@leaf20]", "(Müller & de la Cruz, 2020)"],
    ["[cite:see @leaf20 p. 3;@pot:1]", "(see Müller & de la Cruz, 2020, p. 3; Tea and Pot Society et al., 2019)"],
    ["[cite/t:@leaf20]", "Müller & de la Cruz (2020)"],
    ["[cite/na:@leaf20]", "(2020)"],
    ["cite:leaf20,pot:1.", "(Müller & de la Cruz, 2020; Tea and Pot Society et al., 2019)."],
    ["[[citet:&leaf20]]", "Müller & de la Cruz (2020)"],
  ])("%s", async (written, text) => {
    const site = await built({ "a.org": note("A", written, { bibliography: "refs.bib" }), "refs.bib": BIB });
    const [paragraph, list] = site.body("A").split('<section role="doc-bibliography"');
    expect(paragraph.replace(/<[^>]+>/g, "").replaceAll("&amp;", "&")).toBe(text);
    expect(paragraph).toContain('href="#ref-leaf20"');
    expect(list).toContain(
      '<li id="ref-leaf20">Müller, Anna; de la Cruz, José (2020). <cite><a href="https://doi.org/10.1/a_b">On Green Leaves</a></cite>. Journal of Tea Studies.',
    );
    expect([site.diagnostics, leaks(site.out), leaks(site.path("/.roampress-cache"))]).toEqual([[], [], []]);
  });

  test("a configured file serves every note, the list goes where it is asked for, and an unknown key warns", async () => {
    const site = await built(
      { "a.org": note("A", "[cite:@pot:1] [cite:@gone]\n#+print_bibliography:\nAfter."), "/refs.bib": BIB },
      { bibliography: "refs.bib" },
    );
    expect(site.body("A")).toMatch(/\(gone\).*doc-bibliography.*Pots.*After\./);
    expect(site.body("A")).not.toContain("Leaves");
    expect(site.diagnostics).toMatchObject([{ code: "citation", line: 3, column: 15 }]);
  });
});
