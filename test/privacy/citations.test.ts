import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../../src/index.js";
import { built, markdown, note } from "../support/garden.js";
import { editedEqualsClean, privateNotesChangeNothing, secretsAppearNowhere } from "./properties.js";

const runs = (usual) => ({ seed: Number(process.env.SEED ?? 20261221), numRuns: Number(process.env.RUNS ?? usual) });

const key = fc.constantFrom("k0", "k1", "k2", "j0", "alias", "unknown");

const PRIVATE_FIELDS =
  "abstract annote annotation note file keywords comment groups owner addendum urldate shorttitle".split(" ");
const privateValue = fc.constantFrom(
  "{SECRET}",
  '"SECRET"',
  "hidden",
  "{see\ntitle = {SECRET}}",
  "{\\url{https://SECRET.example}}",
  "{family=SECRET, given={SECRET}}",
);
const privateField = fc.tuple(fc.constantFrom(...PRIVATE_FIELDS), privateValue).map((pair) => pair.join(" = "));
const printedField = fc.constantFrom(
  "author = {Lee, Ann}",
  "editor = {family=Ek, given={Bo}}",
  "title = {On $\\beta$}",
  "title = {Broken {brace}",
  "year = 2001",
  "url = {file:///SECRET.pdf}",
  "howpublished = {\\url{zotero://SECRET}}",
  "crossref = {parent}",
  "xdata = {data}",
  "ids = {alias, SECRET}",
);
const fields = fc.array(fc.oneof(privateField, printedField), { maxLength: 6 }).map((all) => all.join(",\n"));

const bibtex = fc.tuple(fields, fields, fields, fields).map(
  (each) => `@string{hidden = "SECRET"}\n% SECRET
@incollection{k0,\n${each[0]}\n}\n@article{k1,\n${each[1]}\n}\n@book{k2, title={Tea}, keywords={open, SECRET}}
@book{parent, title={Drinks},\n${each[2]}\n}\n@xdata{data,\n${each[3]}\n}
@book{uncited, title={SECRET}}\n@comment{\n@book{old, title={SECRET}, keywords={open}}\n}`,
);

const csl = fc.subarray(["abstract", "note", "keyword", "annote", "source", "archive_location", "URL"]).map((names) =>
  JSON.stringify([
    { id: "j0", title: "Milk", ...Object.fromEntries(names.map((name) => [name, "SECRET"])) },
    { id: "other", title: "SECRET" },
  ]),
);

const citation = fc.oneof(
  fc
    .tuple(fc.constantFrom("", "/t", "/ti", "/b", "/ft", "/n", "/nb"), key)
    .map(([style, cited]) => `[cite${style}:@${cited}]`),
  fc.tuple(fc.constantFrom("citep", "fullcite", "footfullcite", "citeurl"), key).map((pair) => pair.join(":")),
  key.map((cited) => `\\cite[{{% private %}}SECRET{{% /private %}}]{${cited}}`),
  fc.constantFrom(
    "[cite/n:@*]\n#+print_bibliography: :keyword open",
    "# [cite:@uncited]",
    "{{% private %}}fullcite:uncited [cite/n:@*]{{% /private %}}",
    "#+begin_comment\n[cite/n:@*]\n#+end_comment",
    "[fn:unused] [cite:@uncited]\n\n",
  ),
);

const withRefs = (refs, id) => `:PROPERTIES:\n:ID: ${id}\n:ROAM_REFS: ${refs}\n:END:\n`;
const hiddenHeading = (cited) =>
  `* SECRET :noexport:\n${withRefs(`@${cited} @uncited https://SECRET.example`, "h")}[cite:@uncited]`;
const essay = fc
  .tuple(fc.array(citation, { minLength: 1, maxLength: 5 }), key)
  .map(([all, cited]) => note("Essay", `${all.join("\n\n")}\n${hiddenHeading(cited)}`));
const reading = key.map(
  (cited) => withRefs(`@${cited} {{% private %}}@uncited{{% /private %}}`, "r") + note("Reading"),
);
const privateNote = key.chain((cited) =>
  fc.constantFrom(
    `${withRefs(`@${cited}`, "p")}#+title: A SECRET\n[cite:@uncited]`,
    `#+title: A SECRET\n#+filetags: :PYD:private:\n#+reference: ${cited}\n#+cite_export: csl SECRET.csl`,
    `#+title: SECRET\n#+roam_key: cite:${cited}\n* A SECRET\n${withRefs(`@${cited}`, "q")}`,
  ),
);

const FOLDERS = {
  settings: { properties: ["roam_refs", "roam_key", "reference"], bibliography: ["refs.bib", "refs.json"] },
  shown: fc.record({ "essay.org": essay, "reading.org": reading, "/refs.bib": bibtex, "/refs.json": csl }),
  hidden: fc.record({
    "a.org": privateNote,
    "b.md": key.map((cited) => markdown("SECRET", `title: A SECRET\nreference: ${cited}\ndraft: true`)),
  }),
  edit: fc.oneof(
    fc.tuple(fc.constant("/refs.bib"), bibtex),
    fc.tuple(fc.constant("essay.org"), essay),
    fc.tuple(fc.constant("reading.org"), fc.oneof(reading, privateNote, fc.constant(null))),
  ),
};

test("a private literature note changes no byte", () => fc.assert(privateNotesChangeNothing(build, FOLDERS), runs(6)));

test("private fields, uncited entries and hidden citations are in no file of the site or the cache", () =>
  fc.assert(secretsAppearNowhere(build, FOLDERS), runs(25)));

test("a build after edits to bibliographies and literature notes equals a clean one", () =>
  fc.assert(editedEqualsClean(build, FOLDERS), runs(4)));

test("private fields and uncited entries change no byte", () =>
  fc.assert(
    fc.asyncProperty(fc.array(privateField, { minLength: 1, maxLength: 4 }), async (added) => {
      const filesWith = async (more, others) => {
        const bibliography = `${others}\n@book{k, author={Lee}, ${more} title={Tea}, year=2001}`;
        const notes = {
          "a.org": note("A", "[cite:@k] fullcite:k", { bibliography: "refs.bib" }),
          "refs.bib": bibliography,
        };
        return (await built(notes)).files();
      };
      expect(await filesWith(`${added.join(",\n")},`, "@book{twin, author={Lee}, year=2001}")).toEqual(
        await filesWith("", ""),
      );
    }),
    runs(4),
  ));
