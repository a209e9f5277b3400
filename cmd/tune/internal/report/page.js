// @ts-check
// Sorts and filters each table of runs. Only one page of rows is in the document at a time.
"use strict";

/** @typedef {{columns: string[], rows: string[][]}} Runs */

const pageSize = 20;
const alphabet = new Intl.Collator(undefined, { numeric: true });

/** Compares as numbers where both are, and otherwise as text.
 * @type {(a: string, b: string) => number} */
const order = (a, b) => {
  const difference = Number(a) - Number(b);
  return Number.isNaN(difference) ? alphabet.compare(a, b) : difference;
};

/** @type {Record<string, (sign: number) => boolean>} */
const relations = {
  "<": (sign) => sign < 0, "<=": (sign) => sign <= 0, "=": (sign) => sign === 0, "==": (sign) => sign === 0,
  "!=": (sign) => sign !== 0, ">=": (sign) => sign >= 0, ">": (sign) => sign > 0,
};

/** Reads a term such as "cost<3". Any other text is sought in every cell.
 * @type {(term: string, columns: string[]) => (row: string[]) => boolean} */
const testOf = (term, columns) => {
  const [, name = "", relation, value] = /^(.+?)(<=|>=|!=|==|<|>|=)(.*)$/.exec(term) ?? [];
  const column = columns.includes(name) ? columns.lastIndexOf(name) : columns.findIndex((c) => c.toLowerCase() === name.toLowerCase());
  if (column < 0) {
    const text = term.toLowerCase();
    return (row) => row.some((cell) => cell.toLowerCase().includes(text));
  }
  return (row) => value === "" || (row[column] === "" ? relation === "!=" : relations[relation](order(row[column], value)));
};

/** @type {(view: Element) => void} */
const explore = (view) => {
  /** @type {Runs} */
  const { columns, rows } = JSON.parse(view.getElementsByTagName("script")[0].text);
  const filter = view.getElementsByTagName("input")[0];
  const count = view.getElementsByTagName("output")[0];
  const table = view.getElementsByTagName("table")[0];
  const [previous, next] = view.getElementsByTagName("button");
  const heading = table.createTHead().insertRow();
  const body = table.createTBody();
  let matches = rows;
  let start = 0;

  /** @type {(from: number) => void} */
  const show = (from) => {
    start = from;
    const end = Math.min(start + pageSize, matches.length);
    body.replaceChildren();
    for (const row of matches.slice(start, end)) {
      const line = body.insertRow();
      for (const cell of row) line.insertCell().textContent = cell;
    }
    count.value = end === 0 ? "No run matches" : `${start + 1} to ${end} of ${matches.length}`;
    previous.disabled = start === 0;
    next.disabled = end === matches.length;
  };

  const select = () => {
    const terms = filter.value.replace(/\s*([<>!=]=?)\s*/g, "$1").match(/\S+/g) ?? [];
    const tests = terms.map((term) => testOf(term, columns));
    matches = rows.filter((row) => tests.every((test) => test(row)));
    show(0);
  };

  /** Empty cells come last in either direction.
   * @type {(cell: Element, column: number) => void} */
  const sort = (cell, column) => {
    const direction = cell.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.cells) other.removeAttribute("aria-sort");
    cell.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    rows.sort((a, b) => Number(a[column] === "") - Number(b[column] === "") || direction * order(a[column], b[column]));
    select();
  };

  columns.forEach((name, column) => {
    const cell = heading.appendChild(document.createElement("th"));
    const button = cell.appendChild(document.createElement("button"));
    button.textContent = name;
    button.onclick = () => sort(cell, column);
  });
  filter.oninput = select;
  previous.onclick = () => show(start - pageSize);
  next.onclick = () => show(start + pageSize);
  view.removeAttribute("hidden");
  select();
};

document.querySelectorAll(".runs").forEach(explore);
