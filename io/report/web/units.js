// A lumped unit of any type: its streams, its figures and its tables.

import {columnsOf, content, lookUp, summary} from "./content.js";
import {dataTable, element, figureAt, note, titled} from "./elements.js";
import {measureOf} from "./measures.js";
import {fullLabel, label} from "./names.js";
import {isKilnProfile} from "./profiles.js";
import {figureTable} from "./streams.js";
import {abscissaOf, groupChart, groupsOf, tableMap} from "./table_charts.js";

const mostRowsAsText = 24;

function portTable(name, unit) {
  const rows = [["inlets", "from", "in"], ["outlets", "to", "out"]].flatMap(([side, joined, open]) =>
    Object.entries(unit[side] || {}).map(([port, stream]) => ({
      words: [port, stream[joined] ? `${joined} ${stream[joined]}` : open, stream.material],
      path: ["units", name, side, port],
    })));
  return titled("Streams", figureTable(["Port", "Way", "Solid"], rows, [
    ["mass_flow", "Flow", "kg/s"], ["normal_volume_flow", "Normal volume", "Nm3/s"], ["temperature", "Temperature", "K"],
    ["heat_sensible", "Sensible heat", "W"]]));
}

function figureList(name, unit) {
  const measured = {heat_lost: "W", ...lookUp(summary, "measured_in", "units", name)};
  const items = Object.keys(unit).filter(key => Number.isFinite(unit[key]) && key !== "evaluations")
    .filter(key => key !== "heat_lost" || unit[key] !== 0)
    .map(key => element("div", element("dt", label(key)),
      element("dd", figureAt(["units", name, key], key in measured ? measured[key] : "SI"))));
  return items.length > 0 && titled("Figures", element("dl", items));
}

function textTable(columns) {
  const measures = columns.map(measureOf);
  return dataTable(["", ...columns.map(({name}, index) => measures[index].title(fullLabel(name)))],
    Array.from(columns[0].values, (value, row) =>
      [String(row), ...columns.map(({values}, index) => measures[index].number(values[row]))]));
}

/** {wide, small}: the parts that take the page's width, and charts that go side by side. */
function tableViews(unit, title, file, isAlone) {
  const table = content.tables[file], columns = columnsOf(table, file);
  if (table.rows === 0) return {};
  const thinned = table.kept.length < table.rows && note(`${table.kept.length} of the ${table.rows} rows of ${file} are shown.`);
  if (table.rows === 1 || (Array.isArray(unit[title]) && table.rows <= mostRowsAsText)) {
    return {wide: titled(label(title), textTable(columns))};
  }
  const map = tableMap(file, label(title), columns);
  if (map) return {wide: element("div.map", map, thinned)};
  const charts = groupsOf(columns).filter(group => !isKilnProfile(columns, group)).map(group => {
    const chart = groupChart(abscissaOf(columns), group);
    if (title !== "profile") chart.firstChild.prepend(`${label(title)} – `);
    return {chart, isWide: isAlone && group[0].units === "K"};
  });
  return {wide: [charts.filter(({isWide}) => isWide).map(({chart}) => chart), thinned],
          small: charts.filter(({isWide}) => !isWide).map(({chart}) => chart)};
}

export function unitView(name, unit) {
  const files = Object.entries(unit.files || {});
  const drawn = files.filter(([title]) => !Array.isArray(unit[title]));
  const views = files.map(([title, file]) => tableViews(unit, title, file, drawn.length === 1));
  return [portTable(name, unit), figureList(name, unit), views.map(({wide}) => wide),
          element("div.several", views.map(({small}) => small))];
}
