// What the reports of a study and of a comparison share: the columns of their table of cases, and the cases' profiles.

import {lineColour, orderedColour} from "./colours.js";
import {columnsOf, content, lookUp, named, summary, unitsOfPath} from "./content.js";
import {choice, controls, note} from "./elements.js";
import {changing} from "./frame.js";
import {lineChart} from "./line_chart.js";
import {largest, measure} from "./measures.js";
import {capitalised, figureLabel, fullLabel, label, uncapitalised} from "./names.js";
import {abscissaOf, axisOf, gridIn, overZones} from "./table_charts.js";

/** A column of study.csv. */
export function studyColumn(name) {
  const place = content.columns.indexOf(name), values = content.rows.map(row => row[place]);
  const input = summary.inputs.find(({key}) => key === name), path = name.replace(/ \(result\)$/, "");
  const units = input ? input.units || "" : unitsOfPath(path);
  const isNumeric = values.every(value => typeof value !== "string");
  const shown = measure(units, path, isNumeric ? largest(values) : 1);
  const words = value => (value === null ? "" : typeof value === "string" ? value : shown.text(value));
  return {name, path, units, values, isNumeric, shown, words, title: shortPath(path)};
}

function groupInWords(whole, group) {
  return `, ${group.replace(/_/g, " ")}.`;
}

/** "boundaries.exit.temperature" as "exit: temperature". */
export function shortPath(path) {
  const axial = /^(?:axial|units\.[^.]+\.profile)\.(\w+)\.?(.*)$/.exec(path);
  if (axial) return `${uncapitalised(fullLabel(axial[1]))}, ${axial[2].trim()}`;
  const emission = /^flue\.(?:total|outlets\.(.+))\.(\w+)\.(mass_flow|ppm|mg_per_Nm3)(_at_reference)?$/.exec(path);
  if (emission) {
    const [, outlet, gas, amount, isAtReference] = emission;
    const how = amount === "mass_flow" ? ", mass flow" : isAtReference ? " at the reference O₂" : "";
    return `${outlet || "flue gas"}: ${label(gas)}${how}`;
  }
  const steps = path.replace(/^(boundaries|units|models)\./, "").replace(/^flue\.total/, "flue gas")
    .replace(/\.(inlets|outlets)\./, ".").replace(/\.(\w+_fractions|largest_difference)\./, groupInWords)
    .replace(/^outside_wsgg/, "outside the range of wsgg").split(".");
  const name = steps.pop().replace(/-/g, " "), measured = lookUp(content, "measured_in", "units", steps.join("."));
  const own = name === "shell_temperature" ? "hottest shell"
    : uncapitalised(measured ? figureLabel(name, measured) : label(name));
  return steps.length ? `${steps.join(".")}: ${own}` : capitalised(own);
}

export function variedInputs() {
  return summary.inputs.map(({key}) => studyColumn(key)).filter(({values}) => new Set(values).size > 1);
}

/** A case without a name is known by its settings. */
export function caseNames(areBare = false) {
  const names = studyColumn("name").values, indices = studyColumn("index").values, inputs = variedInputs();
  const settings = row => inputs.filter(({values}) => values[row] !== null)
    .map(({title, words, values}) => (areBare ? "" : `${title} `) + words(values[row])).join(", ");
  return names.map((name, row) => name || settings(row) || `case ${indices[row]}`);
}

export function caseProfiles() {
  const areNamed = studyColumn("name").values.some(Boolean);
  const legendTitle = !areNamed && variedInputs().map(({title}) => title).join(", ");
  const names = caseNames(!areNamed), statuses = studyColumn("status").values, options = new Map();
  const columnsIn = (tables, file) => overZones(columnsOf(tables[file], file, content.measured_in || {}));
  for (const {tables} of content.profiles) {
    for (const file of Object.keys(tables)) {
      const columns = columnsIn(tables, file), abscissa = abscissaOf(columns);
      if (gridIn(columns)) continue;
      for (const {name} of columns.filter(column => column !== abscissa && !/_(analytical|from)$/.test(column.name))) {
        const table = file === "axial.csv" ? "" : `${file.slice(0, -4)} – `;
        options.set(JSON.stringify([file, name]), table + fullLabel(name));
      }
    }
  }
  if (!options.size) return undefined;
  const chart = changing(() => {
    const [file, name] = JSON.parse(which.value());
    const found = content.profiles.filter(({tables}) => tables[file])
      .map(({row, tables}) => ({row, columns: columnsIn(tables, file)})).filter(({columns}) => named(columns, name));
    const [first] = variedInputs(), isOrdered = variedInputs().length === 1 && first.isNumeric;
    if (isOrdered) found.sort((one, other) => first.values[one.row] - first.values[other.row]);
    const curves = found.map(({row, columns}, index) => ({
      label: names[row], x: abscissaOf(columns).values, y: named(columns, name).values,
      isDashed: statuses[row] !== "converged",
      colour: isOrdered ? orderedColour(index, found.length) : lineColour(index),
    }));
    const {units} = named(found[0].columns, name);
    return lineChart(options.get(which.value()), axisOf(abscissaOf(found[0].columns)),
      {title: units === "K" ? "Temperature" : label(name), units, name}, curves, {legendTitle});
  });
  const rank = ([key]) => [/"T_bed"/, /"T_mean"/, /"T_/, /^/].findIndex(pattern => pattern.test(key));
  const which = choice("profile", "Profile",
    Array.from(options).sort((one, other) => rank(one) - rank(other)), chart.renew);
  chart.renew();
  return [controls(which), chart.node,
          content.profiles.length < content.cases &&
            note(`It shows ${content.profiles.length} of the ${content.cases} cases.`)];
}
