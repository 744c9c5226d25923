import { queryRunner } from "../../src/query/index.js";

export const note = (name, facts = {}) => ({
  id: name.toLowerCase(),
  name,
  title: name,
  aliases: [],
  tags: [],
  properties: {},
  fields: [],
  items: [],
  links: [],
  ...facts,
});
const item = (text, facts = {}) => ({ text, tags: [], fields: [], links: [], ...facts });

export const HOME = note("Home", {
  path: "Home.md",
  properties: { rating: 3 },
  links: [{ target: "Assam", note: "assam" }],
  items: [
    item("Shop 📅 2024-05-01", { status: " ", section: "Errands" }),
    item("Buy [[Assam]]", { status: "x", parent: 0, fields: [{ key: "cost", value: "4" }] }),
    item("A thought", { tags: ["idea"] }),
    item("Brew ✅ 2024-04-02", { status: "x" }),
    item("Pour", { status: "-", parent: 3 }),
  ],
});
export const NOTES = [
  note("Sencha", {
    path: "teas/Sencha.md",
    tags: ["tea/green"],
    properties: { rating: 4, price: "SECRET", from: "[[Japan]]", notes: ["grass", "sea"], bought: "2024-02-03" },
    links: [{ target: "Japan" }, { target: "Home", note: "home" }],
  }),
  note("Assam", {
    path: "teas/Assam.md",
    tags: ["tea"],
    properties: { rating: 5, like: "[[Sencha]]", notes: ["malt", "grass"] },
    fields: [
      { key: "Brew Time", value: "4 min" },
      { key: "cups", value: "1, 2" },
      { key: "mood", value: "calm, warm" },
    ],
  }),
  note("2024-03-09", { path: "days/2024-03-09.md" }),
  HOME,
];
export const NOW = Date.UTC(2024, 5, 12, 10, 30);

export const ask = (language, text, { view = undefined, ...world } = {}) =>
  queryRunner({ notes: NOTES, isPublic: (key) => key !== "price", now: NOW, ...world })({ language, text, view }, HOME);

/** A result in one line: cells between `|`, rows between `;`, links in `<>`. */
export function brief(shown) {
  const all = (list, separator = ", ") => list.map(brief).join(separator);
  const headed = (key, text) => (key ? `${brief(key)}: ${text}` : text);
  const tasks = (group) => headed(group.key, all(group.tasks) + group.groups.map(tasks).join(" / "));
  if (shown.kind === "tasks") return shown.groups.map(tasks).join(" / ");
  if (shown.groups) {
    return shown.groups
      .map(({ key, rows }) => headed(key, rows.map((row) => all(row.cells, "|")).join("; ")))
      .join(" / ");
  }
  return {
    refusal: () => `refused: ${shown.cause}`,
    value: () => brief(shown.value),
    empty: () => "-",
    text: () => shown.text,
    check: () => String(shown.checked),
    link: () => `<${shown.text}${shown.note ? "" : "?"}>`,
    url: () => `<${shown.text} ${shown.url}>`,
    parts: () => all(shown.parts, ""),
    list: () => `[${all(shown.items)}]`,
    object: () => `{${shown.entries.map(({ key, value }) => `${key}: ${brief(value)}`).join(", ")}}`,
    item: () => brief(shown.text) + (shown.children.length ? ` (${all(shown.children)})` : ""),
  }[shown.kind]();
}

/** Rows of `question ⇒ answer`. */
export const cases = (text) =>
  text.raw[0]
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ⇒ "));
