// The table of a study's cases, which can be sorted, and which paper gets in parts.

import {studyColumn} from "./cases.js";
import {content, lookUp, summary} from "./content.js";
import {choose, chosen, element, note, statusBadge} from "./elements.js";
import {drawing} from "./frame.js";
import {counted} from "./names.js";

const lettersOnPaper = 96;  // across A4

/** The words lead to the report of the case in this row, if it has one. */
export function caseLink(row, words, folders = studyColumn("folder"), statuses = studyColumn("status")) {
  const folder = folders.values[row];
  if (!folder || !/converged$|diverged|interrupted/.test(statuses.values[row])) return words;
  const href = `./${folder.split("/").map(encodeURIComponent).join("/")}/report.html`;
  return Object.assign(element("a", words), {href});
}

export function caseStatus(status, index) {
  const count = lookUp(content, "warned", String(index));
  return [statusBadge(status || "pending"),
          Number.isFinite(count) && [" ", element("span.status.warned", counted(count, "warning"))]];
}

function sortedRows(columns) {
  const [name, way] = chosen("order of cases", []), rows = d3.range(content.rows.length);
  const {values} = columns.find(column => column.name === name) || {};
  return !values ? rows : rows.sort((one, other) =>
    (values[one] === null) - (values[other] === null) || d3[way](values[one], values[other]));
}

/** As many columns as fit beside the index in each part. */
function partsForPaper([index, ...others]) {
  const widthOf = column => 3 + (column.name === "status" ? 14 : column.isNumeric ? 9 : 16);
  const parts = [];
  for (const column of others) {
    const last = parts[parts.length - 1];
    if (last && d3.sum(last, widthOf) + widthOf(column) <= lettersOnPaper) last.push(column);
    else parts.push([index, column]);
  }
  return parts;
}

export function caseTable() {
  const [index, name, status, folder] = ["index", "name", "status", "folder"].map(studyColumn);
  const figures = [...summary.inputs.map(({key}) => key), ...summary.headline, "iterations", "seconds"]
    .filter(column => content.columns.includes(column)).map(studyColumn);
  const columns = [index, name, status, ...figures].filter(({values}) => values.some(value => value !== null));
  const cell = (column, row) => {
    const value = column.values[row];
    if (column === status) return element("td.text", caseStatus(value, index.values[row]));
    if (column === index) return element("td", caseLink(row, String(value), folder, status));
    const text = typeof value === "number" ? column.shown.number(value) : value;
    return element(column.isNumeric ? "td" : "td.text", text);
  };
  const rowOf = (shown, row) => element("tr", shown.map(column => cell(column, row)));
  const headOf = (column, ...within) => element(column.isNumeric ? "th" : "th.text", within);
  const titleOf = column => column.shown.title(column.title);

  const rows = d3.range(content.rows.length).map(row => rowOf(columns, row)), body = element("tbody");
  const sort = () => {
    const [by, way] = chosen("order of cases", []);
    for (const head of header) d3.select(head).attr("aria-sort", head.dataset.column === by ? way : null);
    body.append(...sortedRows(columns).map(row => rows[row]));
  };
  const header = columns.map(column => {
    const head = headOf(column, element("button", titleOf(column)));
    head.title = head.dataset.column = column.name;
    head.dataset.units = column.shown.symbol;
    head.firstChild.addEventListener("click", () => {
      const way = head.getAttribute("aria-sort") === "ascending" ? "descending" : "ascending";
      choose("order of cases", [column.name, way]);
      sort();
    });
    return head;
  });
  sort();
  const onPaper = drawing(place => place.append(...partsForPaper(columns).map(part => element("table",
    element("thead", element("tr", part.map(column => headOf(column, titleOf(column).split(/(?<=\.)/)
      .map(piece => [piece, element("wbr")]))))),
    element("tbody", sortedRows(columns).map(row => rowOf(part, row)))))));
  return [element("div.on-screen",
            element("div.scroll.long", element("table", element("thead", element("tr", header)), body)),
            note("A heading sorts the table. An index leads to the case's own report, within the study's folder.")),
          element("div.on-paper", onPaper)];
}
