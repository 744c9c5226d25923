import type { Element, ElementContent } from "hast";
import { text } from "../document/tree.js";
import type { Answered } from "../links/queries/answer.js";
import type { Shown, ShownGroup, ShownRow, TaskGroup } from "../query/result.js";
import type { Assembly, Part } from "./assembly.js";
import { blockNodes, bullets, element, inlineNodes, itemOf, type Showing } from "./query-values.js";

/** What stands on the page for a query. Its links make no backlinks, as they make none in the editor. */
export function queryNodes(written: Element, part: Part, page: Assembly): ElementContent[] {
  const { dataQuery, ...properties } = written.properties;
  const answered = page.input.answers[part.source]?.[Number(dataQuery)];
  if (!answered) return [{ ...written, properties }];
  const { words } = page.input;
  const { result } = answered;
  const showing = { answered, page };
  const isSpan = written.tagName === "code";
  const notice = (message: string) =>
    element(isSpan ? "span" : "p", [text(message)], { className: ["query-notice"], role: "note" });

  const nodes = result ? resultNodes(result, showing) : [notice(words.query_not_shown)];
  if (isSpan) return nodes;
  // Other elements may lead to the block, or to one of its lines.
  const anchors = written.children.filter((child) => child.type === "element" && child.properties.id);
  const frame = { id: properties.id, className: ["query"], role: "group" };
  return [element("div", [...anchors, ...(nodes.length ? nodes : [notice(words.no_results)])], frame)];
}

function resultNodes(result: NonNullable<Answered["result"]>, showing: Showing): ElementContent[] {
  if (result.kind === "value") return inlineNodes(result.value, showing);
  if (result.kind === "tasks") return result.groups.flatMap((group) => taskGroup(group, showing));
  const { headers } = result;
  const groups = result.groups.filter(({ rows }) => rows.length);
  if (result.kind === "table") return groups.length ? [table(headers, groups, showing)] : [];
  const rowNode = result.kind === "cards" ? card : listRow;
  return groups.flatMap(({ key, rows }) => [
    ...groupName(key, showing),
    element(
      "ul",
      rows.map((row) => rowNode(row, headers, showing)),
      { className: [`query-${result.kind}`] },
    ),
  ]);
}

/** It is no heading, since it has no place in the note's own outline. */
const groupName = (key: Shown | null, showing: Showing) =>
  key ? [element("p", inlineNodes(key, showing), { className: ["query-group"] })] : [];

function taskGroup({ key, tasks, groups }: TaskGroup, showing: Showing): ElementContent[] {
  const own = bullets(tasks.map((task) => itemOf(task, showing)));
  const inner = groups.map((group) => element("div", taskGroup(group, showing), { className: ["query-subgroup"] }));
  return [...groupName(key, showing), ...own, ...inner];
}

/** Dataview has `link: value`, with a list below its link. A base has commas between a row's values. */
function listRow({ cells }: ShownRow, _: string[], showing: Showing): Element {
  const [first = { kind: "empty" }, ...rest] = cells;
  if (!rest.length) return itemOf(first, showing);
  const others = showing.answered.hasBoxes
    ? rest.flatMap((cell) => (cell.kind === "empty" ? [] : [text(", "), ...inlineNodes(cell, showing)]))
    : rest.flatMap((cell) => [text(": "), ...(cell.kind === "empty" ? inlineNodes : blockNodes)(cell, showing)]);
  return element("li", [...inlineNodes(first, showing), ...others]);
}

function card({ cells, image }: ShownRow, headers: string[], showing: Showing): Element {
  const [title, ...rest] = cells;
  const cover = image
    ? inlineNodes(image, showing).filter((node) => node.type === "element" && node.tagName === "img")
    : [];
  const details = rest.flatMap((cell, at) =>
    cell.kind === "empty"
      ? []
      : [element("dt", [text(headers[at + 1] ?? "")]), element("dd", inlineNodes(cell, showing))],
  );
  return element("li", [
    ...cover.slice(0, 1),
    ...(title ? [element("p", inlineNodes(title, showing))] : []),
    ...(details.length ? [element("dl", details)] : []),
  ]);
}

function table(headers: string[], groups: ShownGroup[], showing: Showing): Element {
  const head = element(
    "tr",
    headers.map((name) => element("th", name ? [text(name)] : [], { scope: "col" })),
  );
  const bodies = groups.map((group) => tableBody(group, headers, showing));
  return element("table", [element("thead", [head]), ...bodies], { className: ["query-table"] });
}

function tableBody({ key, rows, summaries }: ShownGroup, headers: string[], showing: Showing): Element {
  const cellOf = (cell: Shown) =>
    element("td", blockNodes(cell, showing), cell.kind === "text" ? { dataOrder: cell.order } : {});
  const summaryOf = (column: number) =>
    summaries
      .filter((summary) => summary.column === column)
      .flatMap(({ name, value }) => [text(`${name}: `), ...inlineNodes(value, showing)]);

  const lines = rows.map(({ cells }) => element("tr", cells.map(cellOf)));
  if (key) {
    const name = element("th", inlineNodes(key, showing), { colSpan: headers.length, scope: "rowgroup" });
    lines.unshift(element("tr", [name], { className: ["query-group"] }));
  }
  if (summaries.length) {
    const cells = headers.map((_, column) => element("td", summaryOf(column)));
    lines.push(element("tr", cells, { className: ["query-summary"] }));
  }
  return element("tbody", lines);
}
