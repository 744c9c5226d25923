import { passing } from "./alike.js";
import { checkRows, deeper, spend } from "./budget.js";
import { evaluate } from "./evaluate.js";
import type { NoteFacts } from "./facts.js";
import type { Run } from "./language.js";
import { grouped } from "./order.js";
import { literal, type Query, type RowsView } from "./query.js";
import type { Result, ShownGroup, TaskGroup } from "./result.js";
import { applyStep, evaluateRows, inDirection, keyed, type Row } from "./rows.js";
import { show, showItem } from "./show.js";
import { asList, is, layered, linkTo, objectOf, type Value } from "./values.js";

/** A task has the fields of its page, unless it has its own. */
function taskRows(note: NoteFacts, run: Run): Row[] {
  const page = run.page(note);
  const tasks = asList(run.language.member(page.get("file") ?? null, "tasks", run));
  return tasks.flatMap((task) =>
    is(task, "object") ? [{ id: linkTo(note), fields: { ...task, ...layered(task, page) } }] : [],
  );
}

function taskGroup(key: TaskGroup["key"], rows: Row[], run: Run): TaskGroup {
  const groups = rows.flatMap(({ id, members }) =>
    members ? [deeper(() => taskGroup(show(id, run), members, run))] : [],
  );
  const items = rows.flatMap((row) => row.fields.item ?? []);
  const chosen = new Set(items.map(({ note, index }) => note.items[index]));
  const isShownByAncestor = (note: NoteFacts, index: number): boolean => {
    const parent = note.items[index]?.parent;
    return parent !== undefined && (chosen.has(note.items[parent]) || deeper(() => isShownByAncestor(note, parent)));
  };
  const roots = items.filter(({ note, index }) => !isShownByAncestor(note, index));
  return { key, tasks: roots.map(({ note, index }) => showItem(note, index, run)), groups };
}

function rowGroup(key: ShownGroup["key"], rows: Row[], view: RowsView, run: Run): ShownGroup {
  const table = evaluateRows(rows, [view.image ?? literal(null), ...view.columns.map((column) => column.value)], run);
  const shownRows = table.map(([row, [image = null, ...values]]) => {
    const cells = (view.withId ? [row.id, ...values] : values).map((value) => show(value, run));
    return image === null ? { cells } : { cells, image: show(image, run) };
  });
  const summaries = (view.summaries ?? []).map(({ column, name, value }) => {
    const values: Value = table.map(([, cells]) => cells[column + 1] ?? null);
    const [summary] = keyed([{ id: null, fields: objectOf([["values", values]]) }], value, run);
    return { column, name, value: show(summary?.[1] ?? null, run) };
  });
  return { key, rows: shownRows, summaries };
}

export function execute({ source, steps, view }: Query, run: Run): Result {
  if (view.kind === "value") return { kind: "value", value: show(evaluate(view.value, run.page(run.here), run), run) };
  const [first, ...later] = steps;
  const startsWithScan = source.kind === "all" && view.kind !== "tasks" && first?.kind === "where";
  const filtered = startsWithScan ? passing(first.test, run) : undefined;
  const notes = filtered ?? run.vault.select(source, run.here);
  let rows: Row[] =
    view.kind === "tasks"
      ? notes.flatMap((note) => taskRows(note, run))
      : notes.map((note) => ({ id: linkTo(note), fields: run.page(note) }));
  checkRows(rows.length);
  for (const step of filtered ? later : steps) {
    spend(rows.length);
    rows = applyStep(rows, step, run);
  }
  if (view.kind === "tasks") {
    const all = taskGroup(null, rows, run);
    return { kind: "tasks", groups: all.groups.length ? all.groups : [all] };
  }
  const idName = steps.flatMap((step) => (step.kind === "group" ? step.name : [])).at(-1) ?? "File";
  const names = view.columns.map((column) => column.name);
  const headers = view.withId ? [idName, ...names] : names;
  if (!view.sections) return { kind: view.kind, headers, groups: [rowGroup(null, rows, view, run)] };
  const sections = grouped(keyed(rows, view.sections.value, run), inDirection(view.sections, run));
  const groups = sections.map(({ key, items }) => rowGroup(show(key, run), items, view, run));
  return { kind: view.kind, headers, groups };
}
