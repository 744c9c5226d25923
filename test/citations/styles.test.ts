import { describe, expect, test } from "vitest";
import { built, garden, note } from "../support/garden.js";
import { BIB, citing, listsIn, wordsIn } from "./support.js";

async function expectEach(rows) {
  const site = await citing(rows.map(([written]) => `- ${written}`).join("\n"));
  const items = [...site.html.split("<section")[0].matchAll(/<li>(.*?)<\/li>/gs)].map(([, item]) => wordsIn(item));
  expect(rows.map(([written], at) => [written, items[at]])).toEqual(rows);
  expect(site.diagnostics).toEqual([]);
}

describe("a citation says what it promises", () => {
  test("in each of Org's styles and variants", () =>
    expectEach([
      ["[cite:@b]", "(Wu, 2002)"],
      ["[cite//b:@b]", "Wu, 2002"],
      ["[cite/nil/bare-caps:@three]", "Van der Berg et al., 2010"],
      ["[cite//f:@three]", "(van der Berg, Lee & Ek, 2010)"],
      ["[cite/t:@b]", "Wu (2002)"],
      ["[cite/text/b:@b]", "Wu 2002"],
      ["[cite/t/cf:@three]", "Van der Berg, Lee & Ek (2010)"],
      ["[cite/a:@three]", "van der Berg et al."],
      ["[cite/author/caps-full:@three]", "Van der Berg, Lee & Ek"],
      ["[cite/na:@b]", "(2002)"],
      ["In [cite/na/b:@b] it rained.", "In 2002 it rained."],
      ["[cite/y/b:@b]", "2002"],
      ["[cite/ti:@b]", "Rain"],
      ["[cite/b:@b].", "Wu, Li (2002). Rain. Cloud Press."],
      ["[cite/l:@b p. 3]", "(p. 3)"],
      ["[cite/l/bc:see @b p. 3]", "See p. 3"],
      ["[cite/nb:@three;@b]", "(1, 2)"],
      ["Wet [cite/n:@b].", "Wet."],
      ["[cite/unheard:@b]", "(Wu, 2002)"],
    ]));

  test("with prefixes, suffixes and locators", () =>
    expectEach([
      [
        "[cite:see; /esp./ @b, ch. 2; @three; and others]",
        "(see esp. Wu, 2002, ch. 2; van der Berg et al., 2010, and others)",
      ],
      ["[cite/t:@b 3--5]", "Wu (2002, pp. 3–5)"],
      ["[[cite:b][12]]", "(Wu, 2002, p. 12)"],
      ["[[citep:b][see::ch. 2]]", "(see Wu, 2002, ch. 2)"],
      ["[[citep:See;&b ch. 2;also &three]]", "(See Wu, 2002, ch. 2; also van der Berg et al., 2010)"],
    ]));

  test("in each of org-ref's commands, in both syntaxes", () =>
    expectEach([
      ["citep:b.", "(Wu, 2002)."],
      ["(cite:&b;&three)", "((Wu, 2002; van der Berg et al., 2010))"],
      ["autocite:b,three, so", "(Wu, 2002; van der Berg et al., 2010), so"],
      ["<parencite:b>", "(Wu, 2002)"],
      ["citealp:b", "Wu, 2002"],
      ["citealt:b", "Wu 2002"],
      ["Citet*:three", "Van der Berg, Lee & Ek (2010)"],
      ["[[Textcites:&three;&b]]", "Van der Berg et al. (2010); Wu (2002)"],
      ["citeauthor:b", "Wu"],
      ["citeyear:b", "2002"],
      ["citeyearpar:b", "(2002)"],
      ["parencite*:b", "(2002)"],
      ["citedate:three", "2010-03-04"],
      ["[[citetitle:&b]]", "Rain"],
      ["citeurl:b", "https://a.example/rain"],
      ["citenum:b", "2"],
      ["Wet supercite:b", "Wet2"],
      ["fullcite:b", "Wu, Li (2002). Rain. Cloud Press"],
      ["bibentry:three", "van der Berg, Jan; Lee, Ann; Ek, Bo (2010). Fog. Weather"],
      ["[[pnotecite:&b p. 3]]", "(p. 3)"],
      ["Wet nocite:b.", "Wet."],
      ["site:b, excite:b and cite: b", "site:b, excite:b and cite: b"],
    ]));

  test("in LaTeX's commands", () =>
    expectEach([
      [String.raw`\cite{b, three}`, "(Wu, 2002; van der Berg et al., 2010)"],
      [String.raw`\citet[ch. 2]{b}`, "Wu (2002, ch. 2)"],
      [String.raw`\citep[see][]{b}`, "(see Wu, 2002)"],
      [String.raw`=\cite{b}=`, String.raw`\cite{b}`],
    ]));

  test.each([
    ["[cite/ft:@b p. 3]", "Wu (2002, p. 3)."],
    ["footcite:three", "Van der Berg et al. (2010)."],
    ["[[footfullcite:&b]]", "Wu, Li (2002). Rain. Cloud Press."],
  ])("in a footnote, for %s", async (written, footnote) => {
    const site = await citing(`Wet ${written}. Dry[fn::Own.]`);
    expect(site.text).toBe("Wet1. Dry2");
    expect(wordsIn(/<li id="fn-1">(.*?) <a [^>]*doc-backlink/s.exec(site.html)[1])).toBe(footnote);
    expect(site.entries).toHaveLength(1);
  });

  test("in the line, where it stands in a footnote already", async () => {
    const { html } = await citing("Wet[fn::See footcite:b.]");
    expect([wordsIn(html).includes("See Wu (2002)."), html.includes("fn-2")]).toEqual([true, false]);
  });

  test("by a number that its entry has too", async () => {
    const { html } = await citing("[cite/nb:@b] [cite:@three]");
    expect(html).toMatch(/href="#ref-b"[^>]*>2<.*<ol><li id="ref-three" value="1">.*<li id="ref-b" value="2">/s);
  });
});

describe("the reference list", () => {
  test.each([
    "bibliographystyle:plain\nbibliography:refs.bib",
    "[[bibliography:other.bib,refs.bib]]",
    "addbibresource:refs.bib\n\nprintbibliography:",
    "nobibliography:refs.bib\n\n[[printbibliography:]]",
    "#+latex_header: \\addbibresource{refs.bib}\n\\printbibliography",
    "\\bibliographystyle{plain}\n\\bibliography{refs}",
  ])("is found and placed by %j", async (lines) => {
    const site = await built({ "a.org": note("A", `cite:b\n\n${lines}\n\nAfter.`), "refs.bib": BIB, "other.bib": "" });
    expect(site.body("A")).toMatch(
      /^<p><span class="citation">.*?<\/p>\s*<section role="doc-bibliography".*Rain.*<\/section>\s*<p>After\.<\/p>$/s,
    );
    expect(site.diagnostics).toEqual([]);
  });

  test.each(["[cite/n:@*]", "nocite:*", "[[nocite:&*]]", "\\nocite{*}"])(
    "has every entry after %s",
    async (written) => {
      const site = await citing(written);
      expect([site.text, site.entries.length, site.codes]).toEqual(["", 2, []]);
    },
  );

  test("takes every entry from the site's bibliography only where the note names none", async () => {
    const files = { "a.org": note("A", "[cite/n:@*]"), "b.org": note("B", "[cite/n:@*]", { bibliography: "own.bib" }) };
    const site = await built(
      { ...files, "own.bib": "@book{o, title={Own}}", "/refs.bib": BIB },
      { bibliography: "refs.bib" },
    );
    expect(listsIn(site.body("A"))[0]).toHaveLength(2);
    expect(listsIn(site.body("B"))).toEqual([["(n.d.). Own."]]);
  });

  const SHELF = `@book{a, title={Ant}, keywords={mine, old}}\n@article{b, title={Bee}, keywords={mine}}\n@book{c, title={Cat}}`;

  test("is divided by type and keyword, and has nothing that its filters keep out", async () => {
    const lists =
      '#+print_bibliography: :type article\n\n#+print_bibliography: :keyword mine :nottype article :title "A: b"';
    expect(listsIn((await citing(`[cite/n:@*]\n${lists}`, SHELF)).html)).toEqual([["(n.d.). Bee."], ["(n.d.). Ant."]]);
    expect((await citing("\\nocite{*}\n\n\\printbibliography[keyword=old]", SHELF)).entries).toEqual(["(n.d.). Ant."]);
  });

  test("takes in no uncited work under a filter that is not understood", async () => {
    const site = await citing("[cite/n:@*] [cite:@b]\n#+print_bibliography: :filter own", SHELF);
    expect([site.entries, site.codes]).toEqual([["(n.d.). Bee."], ["bibliography"]]);
  });

  test("tells apart the works of one year, and sorts without regard to accents", async () => {
    const entry = (key, author) => `@book{${key}, author={${author}}, title={${key}}, year=2000}\n`;
    const site = await citing("[cite:@x;@y;@z]", entry("x", "Bo") + entry("y", "Bo") + entry("z", "Åke"));
    expect(site.text).toBe("(Bo, 2000a; Bo, 2000b; Åke, 2000)");
    expect(site.entries).toEqual(["Åke (2000). z.", "Bo (2000a). x.", "Bo (2000b). y."]);
  });
});

describe("#+cite_export", () => {
  const styled = (title, header) => note(title, "[cite:@b] [cite:@b]", { bibliography: "refs.bib", ...header });

  test("gives the usual style of citation", async () => {
    const site = await built({ "a.org": styled("A", { cite_export: "basic author-year text" }), "refs.bib": BIB });
    expect([wordsIn(site.body("A").split("<section")[0]), site.codes]).toEqual(["Wu (2002) Wu (2002)", []]);
  });

  test("draws advice once for a site, whichever note asks, and passes --strict", async () => {
    const asking = {
      "a.org": styled("A", { cite_export: "csl ieee.csl" }),
      "b.org": styled("B", { "csl-style": "apa.csl" }),
    };
    const site = garden({ ...asking, "refs.bib": BIB });
    expect((await site.build({ strict: true })).diagnostics).toMatchObject([
      { code: "unsupported", file: "notes/a.org", line: 4 },
    ]);
    site.write({ "a.org": null });
    expect((await site.build()).diagnostics).toMatchObject([{ code: "unsupported", file: "notes/b.org" }]);
  });
});
