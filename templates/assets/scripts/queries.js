// A query's table sorts by a click on a heading. Without this script it keeps the query's own order.
import { element } from "./dom.js";

const collator = new Intl.Collator(document.documentElement.lang || undefined, { numeric: true });

/** A number, a date and a duration bring their own order. */
function keyOf(cell) {
  const box = cell.querySelector(":scope > input");
  const order = box ? Number(box.checked) : Number(cell.dataset.order);
  return Number.isNaN(order) ? cell.textContent.trim() : order;
}

/** Numbers go before texts, and empty cells stay last. */
function compare(a, b, direction) {
  if (a === "" || b === "") return Number(a === "") - Number(b === "");
  if (typeof a !== typeof b) return typeof a === "number" ? -direction : direction;
  return direction * (typeof a === "number" ? a - b : collator.compare(a, b));
}

/** Each group of rows is sorted by itself, between its name and its summary. */
function sortBy(heading, table) {
  const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const each of heading.parentElement.cells) each.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
  for (const body of table.tBodies) {
    const summary = body.querySelector(":scope > .query-summary");
    const rows = [...body.querySelectorAll(":scope > tr:not(.query-group, .query-summary)")];
    const keyed = rows.map((row) => ({ row, key: keyOf(row.cells[heading.cellIndex]) }));
    keyed.sort((a, b) => compare(a.key, b.key, direction));
    for (const { row } of keyed) body.insertBefore(row, summary);
  }
}

for (const table of document.querySelectorAll(".query-table")) {
  for (const heading of table.tHead?.rows[0].cells ?? []) {
    if (!heading.textContent) continue;
    heading.append(element("button", { type: "button" }, ...heading.childNodes));
    heading.addEventListener("click", () => sortBy(heading, table));
  }
}
