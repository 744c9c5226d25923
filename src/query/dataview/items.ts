import type { InlineField, ItemFacts, NoteFacts } from "../facts.js";
import { once } from "../lazy.js";
import { type Fields, linkTo, type Value } from "../values.js";
import type { Vault } from "../vault.js";
import { gather, typeInline } from "./fields.js";

/** The dates of a task, each with its shorthand and its other names. */
const TASK_DATES = [
  { key: "created", emoji: "➕", others: ["ctime", "cday"] },
  { key: "due", emoji: "📅|📆|🗓", others: ["duetime", "dueday"] },
  { key: "completion", emoji: "✅", others: ["completed", "comptime", "compday"] },
  { key: "start", emoji: "🛫", others: [] },
  { key: "scheduled", emoji: "⏳|⌛", others: [] },
].map((date) => ({ ...date, pattern: new RegExp(`(?:${date.emoji})\uFE0F?\\s*(\\d{4}-\\d\\d-\\d\\d)`, "u") }));

export function fieldsOfItem(item: ItemFacts): InlineField[] {
  if (item.status === undefined) return item.fields;
  const dates = TASK_DATES.flatMap(({ key, pattern }) => {
    const value = pattern.exec(item.text)?.[1];
    return value ? [{ key, value }] : [];
  });
  return [...item.fields, ...dates];
}

const isDone = (item: ItemFacts) => item.status === "x" || item.status === "X";

/** The objects of `file.lists`. `line` is an item's place among them, since a real line would count hidden ones. */
export function listItems(note: NoteFacts, vault: Vault): Fields[] {
  const children = note.items.map((): number[] => []);
  for (const [index, { parent }] of note.items.entries()) if (parent !== undefined) children[parent]?.push(index);
  const unfinished = new Set<number | undefined>();
  for (const [index, item] of [...note.items.entries()].reverse()) {
    if (unfinished.has(index) || (item.status !== undefined && !isDone(item))) unfinished.add(index).add(item.parent);
  }

  function valuesOf(item: ItemFacts, index: number): Map<string, Value> {
    const values = gather(fieldsOfItem(item).map(({ key, value }) => [key, typeInline(value, note, vault)]));
    const section = { ...linkTo(note), subpath: item.section ?? "" };
    const below = children[index]?.flatMap((child) => objects[child] ?? []) ?? [];
    const implicit: Record<string, Value> = {
      text: item.text,
      visual: values.get("visual") ?? item.text,
      annotated: values.size > 0,
      line: index,
      lineCount: item.text.split("\n").length,
      parent: item.parent ?? null,
      section,
      header: section,
      link: item.blockId ? { ...section, subpath: `^${item.blockId}` } : section,
      blockId: item.blockId ?? null,
      tags: item.tags.map((tag) => `#${tag}`),
      outlinks: vault.links(item.links, note),
      children: below,
      subtasks: below,
      task: item.status !== undefined,
      real: item.status !== undefined,
    };
    if (item.status !== undefined) {
      for (const { key, others } of TASK_DATES) {
        const date = [key, ...others].map((name) => values.get(name)).find(Boolean);
        if (date) implicit[key] = date;
      }
      implicit.status = item.status;
      implicit.checked = item.status.trim() !== "";
      implicit.completed = isDone(item);
      implicit.fullyCompleted = !unfinished.has(index);
    }
    return new Map([...values, ...Object.entries(implicit)]);
  }

  const objects = note.items.map((item, index): Fields => {
    const values = once(() => valuesOf(item, index));
    return {
      type: "object",
      item: { note, index },
      keys: () => [...values().keys(), "path"],
      get: (key) => (key === "path" ? vault.path(note) : values().get(key)),
    };
  });
  return objects;
}
