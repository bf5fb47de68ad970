// The report of `kilnflow compare`: a column for each run.

import {caseLink, caseStatus} from "./case_table.js";
import {caseProfiles, studyColumn} from "./cases.js";
import {content, summary} from "./content.js";
import {dataTable, element, note, warningList} from "./elements.js";
import {measure, significant} from "./measures.js";
import {counted} from "./names.js";

function tableOfRuns(title, rows) {
  const table = dataTable([title, ...studyColumn("name").values], rows);
  return table && element("div.runs", table);
}

function runList() {
  const [names, statuses, indices, messages] = ["name", "status", "index", "message"]
    .map(key => studyColumn(key).values);
  const rows = names.map((name, row) =>
    [String(indices[row]), caseLink(row, name), caseStatus(statuses[row], indices[row]), messages[row]]);
  return [warningList([...summary.warnings, ...content.unread]),
          dataTable(["Case", "Run", "Status", "Message"], rows, 4)];
}

function differingInputs() {
  const rows = summary.inputs.map(({key}) => studyColumn(key))
    .map(({name, values, words}) => [name, ...values.map(value => words(value) || "–")]);
  if (!rows.length) return note("The runs have the same inputs.");
  return [tableOfRuns("Key", rows),
          note("These include defaults, and values that follow from others. A dash is a key that the run lacks.")];
}

/** From the first run's value: in kelvin for a temperature, in points for a share, and else in per cent of it. */
function changeOf({units, shown, values: [first]}, value) {
  if (first === null || value === null || value === first) return undefined;
  const size = Math.abs(value - first);
  let amount = first !== 0 && `${significant(100 * size / Math.abs(first), 2)} %`;
  if (units === "K") amount = measure("K difference").text(Number(size.toFixed(1)));
  if (shown.symbol === "%") amount = `${significant(100 * size, 2)} points`;
  return amount && element("small.change", ` ${value > first ? "+" : "−"}${amount}`);
}

function figuresSideBySide() {
  const rowsOf = columns => columns.map(column =>
    [column.title, ...column.values.map(value => [column.shown.text(value), changeOf(column, value)])]);
  const others = summary.results.filter(name => content.columns.includes(name) && !summary.headline.includes(name));
  const rest = tableOfRuns("Figure", rowsOf(others.map(studyColumn)));
  return [tableOfRuns("Figure", rowsOf(summary.headline.map(studyColumn))),
          note("The small numbers are changes from the first run. compare.csv has every figure in SI units."),
          rest && element("details", element("summary", counted(others.length, "further figure")), rest)];
}

export function comparisonReport() {
  return {
    title: "Comparison",
    facts: [counted(content.cases, "run")],
    parts: [
      {id: "summary", title: "Runs", make: runList},
      {id: "inputs", title: "Inputs that differ", make: differingInputs},
      {id: "figures", title: "Figures", make: figuresSideBySide},
      {id: "profiles", title: "Profiles", make: caseProfiles},
    ],
  };
}
