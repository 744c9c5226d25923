import { describe, expect, test } from "vitest";
import { plainTex } from "../../src/syntax/tex-text.js";
import { built, note } from "../support/garden.js";
import { leaks } from "../support/leaks.js";
import { citing, listsIn } from "./support.js";

const tex = String.raw;

describe("an entry of BibTeX", () => {
  test.each([
    [
      "an article",
      tex`@article{k, author={Lee, Ann}, title={Tea}, subtitle={A life}, journaltitle={Leaves}, date={2020-05}, volume=3, number=2, pages={1-9}, doi={10.1/a\_b}}`,
      "Lee, Ann (2020). Tea: A life. Leaves, 3(2), 1–9. doi:10.1/a_b",
    ],
    [
      "a chapter, with what its crossref lends",
      `@incollection{k, author={Lee, Ann}, title={Tea}, pages={5--9}, crossref={Whole}}
       @book{whole, editor={Bo Ek and King, Jr., Al}, title={Drinks}, year=1999, publisher={Cup}, edition=2, volume=4}`,
      "Lee, Ann (1999). Tea. In Bo Ek & Al King, Jr. (Eds.), Drinks, 2nd ed., vol. 4, pp. 5–9. Cup.",
    ],
    [
      "an edited book, with what its xdata lends",
      "@xdata{p, publisher={Cup}, year=1990}\n@collection{k, editor={Bo Ek}, title={Drinks?}, date={1999}, xdata={p}}",
      "Ek, Bo (Ed.) (1999). Drinks? Cup.",
    ],
    [
      "what org-ref could not look up",
      "@article{k, title={T}, journal={J}, volume=2, number={nil}, pages={nil}}",
      "(n.d.). T. J, 2.",
    ],
    [
      "a translation",
      "@book{k, author={Lu Yu}, translator={Bo Ek}, title={Tea}, year={in press}}",
      "Yu, Lu (in press). Tea. Trans. Bo Ek.",
    ],
    [
      "a thesis",
      "@phdthesis{k, author={A Lee}, title={Tea}, school={Kew}, year=2001}",
      "Lee, A (2001). Tea. PhD thesis, Kew.",
    ],
    [
      "a preprint",
      "@online{k, author={A Lee and others}, title={Tea}, date={2001}, eprint={0101.1}, eprinttype={arxiv}}",
      "Lee, A et al. (2001). Tea. arXiv:0101.1",
    ],
    [
      "names in parts",
      "@book{k, author={family=Oord, given={Aäron}, prefix=van den, useprefix=true and\n family=Gogh, given=V, prefix=van, useprefix=false and {Tea and Co, Ltd}}, title={T}, year=2001}",
      "van den Oord, Aäron; Gogh, V van; Tea and Co, Ltd (2001). T.",
    ],
    [
      "names with accents",
      tex`@book{k, author={{\'E}mile~Zola and Fran\c cois de la Tour and \v{S}tek, {\L}uk}, title={T}, year=2001}`,
      "Zola, Émile; de la Tour, François; Štek, Łuk (2001). T.",
    ],
    [
      "entries that name each other",
      "@book{k, title={A}, crossref={j}}\n@book{j, year=2001, crossref={k}, xdata={j}}",
      "(2001). A. In A.",
    ],
  ])("is printed for %s", async (_, bibliography, entry) => {
    const site = await citing("[cite:@k]", bibliography);
    expect([site.entries, site.codes]).toEqual([[entry], []]);
  });

  test("is one work under all its keys", async () => {
    const site = await citing(
      "[cite:@k] [cite:@old]",
      "@book{k, ids={old, older}, author={Lee}, title={T}, year=2001}",
    );
    expect([site.text, site.entries.length]).toEqual(["(Lee, 2001) (Lee, 2001)", 1]);
  });

  test("uses the strings of an earlier file, and a crossref to a later one", async () => {
    const site = await built({
      "a.org": note("A", "cite:k bibliography:strings.bib,refs.bib,books.bib"),
      "strings.bib": '@string{cup = "Cup Press"}',
      "refs.bib": "@inproceedings{k, title={Tea}, publisher=cup, crossref={p}}",
      "books.bib": "@proceedings{p, title={Drinks}, year=2001}",
    });
    expect(listsIn(site.body("A"))).toEqual([["(2001). Tea. In Drinks. Cup Press."]]);
  });

  test("keeps markup, formulas and addresses on the web, and no other address", async () => {
    const site = await citing(
      "[cite:@k;@j]",
      tex`@misc{k, title={\emph{E. coli}, CO$_2$ and $\sqrt{n}$}, howpublished={\url{https://a.example/~x--y}}, url={file:///SECRET.pdf}}
          @misc{j, title={<b>\href{javascript:SECRET}{Tea}}, howpublished={\url{/home/SECRET}}}`,
    );
    expect(site.html).toMatch(/<em>E\. coli<\/em>, CO<sub>2<\/sub> and .*<msqrt>/);
    expect(site.html).toContain('<a href="https://a.example/~x--y">https://a.example/~x--y</a>');
    expect(site.entries).toContain("(n.d.). <b>Tea.");
    expect([site.html.includes("<b>"), leaks(site.out), site.codes]).toEqual([false, [], []]);
  });
});

test.each([
  [tex`Tea \&amp; milk &ndash; hot`, "Tea & milk – hot"],
  [tex`On $\beta$-decay`, "On β-decay"],
  [tex`On \${\textbackslash}beta\$-{{VAE}} for \$5 or \$6`, "On β-VAE for $5 or $6"],
  [tex`{\"{\i}} \"\i{} {\aa} \H{o} \c{C}`, "ï ï å ő Ç"],
  [tex`R\&D --- 5\% \textendash{} \enquote{so} a\_b`, "R&D — 5% – “so” a_b"],
  [tex`{\noopsort{a}}\textbf{Bold} \LaTeX\ and {\textalpha}\-helix`, "Bold LaTeX and αhelix"],
  [`${"{".repeat(5000)}\\emph \\`, ""],
])("the TeX %# is read as text", (written, words) => expect(plainTex(written)).toBe(words));

describe("CSL-JSON", () => {
  const ITEMS = [
    {
      id: "k",
      type: "chapter",
      title: "On <i>Tea</i> <script>",
      author: [{ family: "Berg", given: "Jan", "non-dropping-particle": "van der" }, { literal: "Tea Society" }],
      editor: [{ family: "Ek", given: "Bo" }],
      "container-title": "Drinks",
      publisher: "Cup",
      page: "5-9",
      issued: { "date-parts": [["1999", 5]] },
      DOI: "10.1/x",
      abstract: "SECRET",
      note: "SECRET",
    },
    {
      id: 7,
      "citation-key": "j",
      type: "article-journal",
      title: "Milk",
      "container-title": ["Cows"],
      volume: 3,
      issued: { raw: "May 2001" },
    },
    { id: "uncited", title: "SECRET", author: "SECRET", issued: 4 },
    null,
  ];

  test("is read, and only what is printed leaves it", async () => {
    const site = await citing("[cite:@k;@j]", JSON.stringify(ITEMS), "refs.json");
    expect(site.text).toBe("(van der Berg & Tea Society, 1999; Milk, 2001)");
    expect(site.entries).toEqual([
      "(2001). Milk. Cows, 3.",
      "van der Berg, Jan; Tea Society (1999). On Tea <script>. In Bo Ek (Ed.), Drinks, pp. 5–9. Cup. doi:10.1/x",
    ]);
    expect([site.html.includes("<script>"), site.codes, leaks(site.out)]).toEqual([false, [], []]);
  });

  test("that is damaged draws a warning at its line, which quotes nothing", async () => {
    const site = await citing("[cite:@k]", '[{"id": "k",\n"note": "SECRET" "title": "T"}]', "refs.json");
    expect(site.diagnostics).toContainEqual(
      expect.objectContaining({ code: "bibliography", file: "notes/refs.json", line: 2 }),
    );
    expect(JSON.stringify(site.diagnostics)).not.toContain("SECRET");
  });
});

test("a list of every entry leaves out those in comments, in other entries' notes, and those that are only data", async () => {
  const site = await citing(
    "[cite/n:@*]",
    `@comment{\n@book{old, title={SECRET}}\n}\n% @book{older, title={SECRET}}\n@comment{x, title={SECRET}}
     @xdata{d, publisher={SECRET}}\n@book{s, title={SECRET}, options={skipbib}}
     @book{k, title={Tea}, annote={Cite as\n@misc{inner, title={SECRET}}\n}}\n@book{j, title={Milk}}`,
  );
  expect([site.entries, leaks(site.out)]).toEqual([["(n.d.). Milk.", "(n.d.). Tea."], []]);
});
