import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build } from "../../src/index.js";
import { built } from "../support/garden.js";
import { editedEqualsClean, privateNotesChangeNothing, secretsAppearNowhere } from "./properties.js";

const runs = (usual) => ({ seed: Number(process.env.SEED ?? 20261224), numRuns: Number(process.env.RUNS ?? usual) });

const NAMES = ["Assam", "shelf/Bancha", "shelf/Ceylon", "Dian"];
/** Public notes link to some of these, by a label. Others have the name of a public note. */
const PRIVATE_NAMES = ["SECRET-a", "SECRET-box/b", "shelf/SECRET-c", "SECRET-box/Assam", "Ghost"];

const DATAVIEW = [
  "LIST FROM #tea SORT rating DESC",
  "TABLE rating, price, token, heat, file.inlinks, file.outlinks, file.folder, file.path",
  "TABLE length(rows), sum(rows.rating) GROUP BY file.folder",
  "TABLE WITHOUT ID file.frontmatter, string(file.outlinks), map(file.outlinks, (link) => meta(link))",
  "TABLE like.rating, like.file.name, string(like), pot, leaves",
  "TABLE item.text, item.line, item.section, item.outlinks FLATTEN file.lists AS item",
  "TASK GROUP BY file.link",
  "LIST FROM [[Assam]] OR outgoing([[Ghost]])",
  'LIST [[Ghost]].rating FROM "shelf" OR -#tea LIMIT 2',
];
const BASE = `formulas: { seen: "file.backlinks.length", all: "file.properties.toString()" }
views:
  - { type: table, name: Rated, filters: rating > 1, order: [file.name, price, like, formula.seen, formula.all] }
  - { type: table, name: SECRET, filters: 'file.name == "SECRET"' }
`;

const queries = fc.subarray(DATAVIEW, { minLength: 2 });
const rating = fc.integer({ min: 1, max: 5 });
const liked = fc.constantFrom("Assam", "Ceylon", "Ghost", "SECRET-a|a friend", "SECRET-box/b|the box");

const inMarkdown = ({ rating, liked, queries }) => `---
tags: [PYD, tea]
rating: ${rating} %%SECRET%%
token: SECRET
like: "[[${liked}]]"
leaves: [one %%SECRET, SECRET%% two]
pot: { litres: ${rating}, uid: SECRET }
---
heat:: ${rating}0 <!-- SECRET -->

%%
price:: SECRET
- [ ] SECRET [[Dian]] #SECRET
%%

- [ ] Ask [[${liked}]] %%SECRET%%
  - [x] Pour

Rated \`=this.rating\`.

![[Teas.base#Rated]]

${queries.map((query) => `\`\`\`dataview\n${query}\n\`\`\``).join("\n\n")}
`;

const inOrg = ({ rating, queries }) => `:PROPERTIES:
:RATING: ${rating}
:DIR: SECRET
:END:
#+filetags: :PYD:tea:
- [ ] Ask [[file:SECRET-a.md][a friend]]
# heat:: SECRET

${queries.map((query) => `#+begin_src dataview\n${query}\n#+end_src`).join("\n")}
* SECRET :noexport:
price:: SECRET
- [ ] SECRET [[file:Assam.md]]
`;

const publicNote = fc
  .record({ name: fc.constantFrom(...NAMES), isOrg: fc.boolean(), rating, liked, queries })
  .map((note) => (note.isOrg ? [`${note.name}-org.org`, inOrg(note)] : [`${note.name}.md`, inMarkdown(note)]));

const privateNote = fc
  .tuple(fc.constantFrom(...PRIVATE_NAMES), rating)
  .map(([name, rating]) => [
    `${name}.md`,
    `---\ntags: [tea]\nrating: ${rating}\nprice: SECRET\n---\n- [ ] SECRET [[Assam]]\n`,
  ]);

const shown = fc
  .array(publicNote, { minLength: 2, maxLength: 5 })
  .map((notes) => ({ ...Object.fromEntries(notes), "Teas.base": BASE }));

const edit = fc.oneof(
  { weight: 3, arbitrary: publicNote },
  privateNote,
  publicNote.map(([name]) => [name, null]),
  publicNote.map(([name, text]) => [name, text.replace("PYD", "other")]),
  rating.map((least) => ["Teas.base", BASE.replace("> 1", `> ${least}`)]),
);

describe.each([
  { queries: true, properties: ["*"], folders: true },
  { queries: true, properties: ["rating", "like"], folders: false },
])("with queries and %j", (settings) => {
  const folders = { settings, shown, hidden: fc.array(privateNote, { minLength: 1 }).map(Object.fromEntries), edit };

  test("every generated query runs", async () => {
    const text = inMarkdown({ rating: 3, liked: "Assam", queries: DATAVIEW });
    const site = await built({ "Assam.md": text, "Teas.base": BASE }, settings);
    expect(site.codes).not.toContain("query");
    expect(site.read(site.pages[0].file).match(/class="query"/g)).toHaveLength(DATAVIEW.length + 1);
  });
  test("private notes change no byte", () => fc.assert(privateNotesChangeNothing(build, folders), runs(4)));
  test("a build after edits equals a clean one", () => fc.assert(editedEqualsClean(build, folders), runs(4)));

  // The cache holds public notes' links as they are written, so these name no secret.
  const plain = shown.map((files) => JSON.parse(JSON.stringify(files).replace(/SECRET-/g, "kept-")));
  test("secrets appear nowhere", () => fc.assert(secretsAppearNowhere(build, { ...folders, shown: plain }), runs(6)));
  test("a labelled link's target is in no page", () =>
    fc.assert(
      fc.asyncProperty(shown, async (files) => {
        const site = await built(files, settings);
        expect(Object.values(site.files()).join()).not.toContain("SECRET");
      }),
      runs(4),
    ));
});
