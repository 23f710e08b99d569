// Sorts a table by the heading that is clicked, and gives long tables a filter.
"use strict";

const ROWS_WORTH_A_FILTER = 30;
const naturalOrder = new Intl.Collator(undefined, { numeric: true });

function sortKey(cell, isNumber) {
  if (cell.dataset.order) return Number(cell.dataset.order);
  if (cell.textContent === "") return null;
  return isNumber ? parseFloat(cell.textContent) : cell.textContent;
}

function sortTable(heading) {
  const body = heading.closest("table").tBodies[0];
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const isNumber = heading.classList.contains("n");
  const keyed = [...body.rows].map((row) => [sortKey(row.cells[heading.cellIndex], isNumber), row]);
  keyed.sort(([a], [b]) => {
    if (a === null || b === null) return (a === null) - (b === null); // empty cells stay last
    return sign * (typeof a === "number" ? a - b : naturalOrder.compare(a, b));
  });
  for (const [, row] of keyed) body.append(row);
}

function addFilter(table) {
  const placeholder = `Filter ${table.tBodies[0].rows.length} rows`;
  const box = Object.assign(element("input"), { type: "search", placeholder, ariaLabel: placeholder });
  box.addEventListener("input", () => {
    const wanted = box.value.toLowerCase();
    for (const row of table.tBodies[0].rows) row.hidden = !row.textContent.toLowerCase().includes(wanted);
  });
  table.parentElement.before(box);
}

for (const table of document.querySelectorAll(".table table")) {
  for (const heading of table.tHead.rows[0].cells) heading.addEventListener("click", () => sortTable(heading));
  if (table.tBodies[0].rows.length > ROWS_WORTH_A_FILTER) addFilter(table);
}
