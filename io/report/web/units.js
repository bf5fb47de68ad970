// A lumped unit of any type: its streams, its figures and its tables.

import {columnsOf, content, entriesOf, lookUp, summary} from "./content.js";
import {dataTable, element, figureAt, note, sideBySide, titled} from "./elements.js";
import {measureOf} from "./measures.js";
import {figureLabel, fullLabel, label} from "./names.js";
import {isKilnProfile} from "./profiles.js";
import {figureTable, sensibleHeat} from "./streams.js";
import {abscissaOf, groupChart, groupsOf, isCounter, overZones, tableMap} from "./table_charts.js";
import {towerView} from "./tower.js";

const mostRowsAsText = 24;

function portTable(path, unit) {
  const rows = [["inlets", "from", "in"], ["outlets", "to", "out"]].flatMap(([side, joined, open]) =>
    Object.entries(unit[side] || {}).map(([port, stream]) => ({
      words: [port, stream[joined] ? `${joined} ${stream[joined]}` : open, stream.material],
      path: [...path, side, port],
    })));
  const pressures = new Set(entriesOf("units").flatMap(([, {inlets, outlets}]) =>
    [inlets, outlets].flatMap(ports => Object.values(ports || {}))).map(({pressure}) => pressure).filter(Boolean));
  return titled("Streams", figureTable(["Port", "Way", "Material"], rows, [
    ["mass_flow", "Flow", "kg/s"], ["normal_volume_flow", "Normal volume", "Nm3/s"],
    ...(pressures.size > 1 ? [["pressure", "Absolute pressure", "Pa"]] : []),
    ["temperature", "Temperature", "K"], ["heat_sensible", sensibleHeat(), "W"]]));
}

/** The heat balance of what runs in time is that of its whole run. */
export function runsInTime(unit) {
  return /^(transient|transient-lining|batch-load)$/.test(unit.type);
}

function figureList(path, unit) {
  const measured = {heat_lost: "W", ...lookUp(summary, "measured_in", "units", path[path.length - 1])};
  const item = (title, figure) => element("div", element("dt", title), element("dd", figure));
  const ofFigure = key =>
    item(figureLabel(key, measured), figureAt([...path, key], key in measured ? measured[key] : "SI"));
  const figures = Object.keys(unit).filter(key => Number.isFinite(unit[key]) && !/^(evaluations|heat_lost)$/.test(key))
    .map(ofFigure);
  const terms = Object.entries(unit.heat_terms || {}).filter(([key]) => measured[key] !== "W").map(([key, watts]) =>
    item(`Heat ${watts < 0 ? "in" : "out"}: ${key.replace(/_/g, " ")}`,
      figureAt([...path, "heat_terms", key], "W", {sign: watts < 0 ? -1 : 1})));
  if (unit.heat_lost) terms.push(ofFigure("heat_lost"));
  const list = (title, items) => items.length > 0 && titled(title, element("dl", items));
  if (!runsInTime(unit)) return list("Figures", [...figures, ...terms]);
  return [list("Figures", figures), list("Heat flows, as means over the whole time", terms)];
}

/** Rows are numbered from 0, as the case file's lists are, unless they bring their own numbers. */
function textTable(columns) {
  const measures = columns.map(measureOf), isNumbered = isCounter(columns[0]);
  return dataTable(["", ...columns.map(({name}, index) => measures[index].title(fullLabel(name)))],
    Array.from(columns[0].values, (value, row) =>
      [!isNumbered && String(row), ...columns.map(({values}, index) => measures[index].number(values[row]))]));
}

/** {wide, small}: the parts that take the page's width, and charts that go side by side. */
function tableViews(unit, title, file, isAlone) {
  const table = content.tables[file], columns = columnsOf(table, file);
  if (table.rows === 0) return {};
  const thinned = table.kept.length < table.rows &&
    note(`${table.kept.length} of the ${table.rows} rows of ${file} are shown.`);
  if (table.rows <= 3 || (Array.isArray(unit[title]) && table.rows <= mostRowsAsText)) {
    return {wide: titled(label(title), textTable(columns))};
  }
  const map = tableMap(file, label(title), columns);
  if (map) return {wide: element("div.map", map, thinned)};
  const curves = overZones(columns), groups = groupsOf(curves).filter(group => !isKilnProfile(curves, group));
  const charts = groups.map(group => {
    const chart = groupChart(abscissaOf(curves), group);
    if (title !== "profile") chart.firstChild.prepend(`${label(title)} – `);
    return {chart, isWide: isAlone && groups.length !== 2 && group === groups[0] && group[0].units === "K"};
  });
  return {wide: [charts.filter(({isWide}) => isWide).map(({chart}) => chart), thinned],
          small: charts.filter(({isWide}) => !isWide).map(({chart}) => chart)};
}

export function unitView(path) {
  const unit = lookUp(summary, ...path), files = Object.entries(unit.files || {});
  const drawn = files.filter(([title]) => !Array.isArray(unit[title]));
  const views = files.map(([title, file]) => tableViews(unit, title, file, drawn.length === 1));
  const small = views.flatMap(view => view.small || []);
  return [towerView(path), portTable(path, unit), figureList(path, unit), views.map(({wide}) => wide),
    sideBySide(small)];
}
