import fc from "fast-check";
import { expect, test } from "vitest";
import { canvas, card, edge } from "../support/canvas.js";
import { filesIn, garden, markdown } from "../support/garden.js";

const runs = { seed: Number(process.env.SEED ?? 20261224), numRuns: Number(process.env.RUNS ?? 8) };

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"><text>SECRET</text></svg>';
const NOTES = {
  "/publish.toml": "",
  "Tea.md": markdown("Green.\n\n%%\n## Hidden\nSECRET\n%%"),
  "SECRET.md": "SECRET",
  "SECRET-marked.md": markdown("SECRET", "publish: false"),
  "part.org": "SECRET\n* Part :PYD:\nPublic.",
  "SECRET.canvas": canvas([card("a", 0, 0, { text: "SECRET" })]),
  "SECRET.base": "views: []",
  "SECRET-false.png": "SECRET",
  "private/SECRET.svg": PICTURE,
  "SECRET.excalidraw.md": "---\nprivate: true\n---\n",
  "SECRET.excalidraw.svg": PICTURE,
};

/** Cards that are shown. `@` marks where something hidden may stand. */
const PUBLIC = [
  { text: "Plain @words" },
  { text: "# Heading\n\nA @note[^1]\n\n[^1]: Below." },
  { text: "- [[Tea]] @and #topic" },
  { file: "Tea.md" },
  { url: "https://example.com/" },
];
const COMMENTS = ["%%SECRET%%", "<!--SECRET-->"];
const PRIVATE = [
  ...Object.keys(NOTES)
    .filter((file) => file.includes("SECRET") && !file.endsWith("excalidraw.svg"))
    .map((file) => ({ file })),
  { file: "SECRET-gone.md" },
  { file: "part.org" },
  { file: "Tea.md", subpath: "#Hidden" },
  { text: "SECRET #private" },
  { text: "---\npublish: false\n---\nSECRET" },
  { text: "%% SECRET %%" },
  { text: "%% SECRET" },
  { text: "![[SECRET]]" },
  { url: "obsidian://open?file=SECRET" },
];

const place = (reach) => fc.integer({ min: -reach, max: reach });
const placed = (fields, reach) => fc.record({ fields, x: place(reach), y: place(reach), at: fc.nat() });

const boards = fc.record({
  shown: fc.array(placed(fc.constantFrom(...PUBLIC), 500), { minLength: 2, maxLength: 6 }),
  hidden: fc.tuple(...PRIVATE.map((fields) => placed(fc.constant(fields), 1500))),
  comment: fc.constantFrom(...COMMENTS),
  naming: fc.constantFrom("![[Map.canvas]]", "[[Map.canvas]]"),
  dialect: fc.constantFrom([], ["obsidian"]),
});

/** The same board without its private parts, and with them. */
function versionsOf({ shown, hidden, comment }) {
  const publicCards = (filling) =>
    shown.map(({ fields, x, y }, at) =>
      card(`p${at}`, x, y, fields.text ? { text: fields.text.replace("@", filling) } : fields),
    );
  const group = card("group", -300, -300, { label: "Group" }, { width: 700, height: 700 });
  const edges = [edge("p0", "p1", { label: "leads to" })];

  const all = [group, ...publicCards(comment)];
  for (const [n, { fields, x, y, at }] of hidden.entries()) all.splice(at % all.length, 0, card(`s${n}`, x, y, fields));
  all.push(
    card("only-private", 5000, 0, { label: "SECRET" }, { width: 400, height: 400 }),
    card("in-it", 5010, 10, hidden[shown[0].at % hidden.length].fields),
    card("marked", -9000, 0, { label: "SECRET #private" }, { width: 400, height: 400 }),
    card("juts-out", -8700, 10, { text: "SECRET" }),
  );
  const label = { label: "SECRET" };
  const privateEdges = [...hidden.map((_, n) => `s${n}`), "only-private", "juts-out"].flatMap((id) => [
    edge("p0", id, label),
    edge(id, "p0", label),
  ]);
  return [canvas([group, ...publicCards("")], edges), canvas(all, [...privateEdges, ...edges])];
}

test("the private cards of a canvas, their edges and their groups change no byte of the site", () =>
  fc.assert(
    fc.asyncProperty(boards, async (board) => {
      const sites = [];
      for (const version of versionsOf(board)) {
        const site = garden({ ...NOTES, "a.md": markdown(board.naming), "Map.canvas": version });
        await site.build({ canvases: true, dialect: board.dialect, search: true });
        const files = { ...site.files(), "urls.json": filesIn(site.root)["urls.json"] };
        sites.push(Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, String(bytes)])));
      }
      expect(Object.values(sites[0]).join()).toContain("leads to");
      expect(sites[1]).toEqual(sites[0]);
      expect(Object.entries(sites[1]).join()).not.toContain("SECRET");
    }),
    runs,
  ));

test("nothing of a private card or of an unnamed canvas is in the cache", async () => {
  const cards = [{ text: "Hello %% SECRET %%" }, { text: "SECRET #private" }, { file: "SECRET.md" }];
  const board = canvas(cards.map((fields, at) => card(`c${at}`, 0, at * 200, fields)));
  const site = garden({ ...NOTES, "a.md": markdown("[[Map.canvas]]"), "Map.canvas": board });
  await site.build({ canvases: true });
  const cache = Object.values(filesIn(site.path("/.roampress-cache"))).join();
  expect(cache).toContain("Hello");
  expect(cache).not.toContain("SECRET");
});
