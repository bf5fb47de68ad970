// The report of a study, which compares its cases.

import {lineColour, orderedColour} from "./colours.js";
import {columnsOf, content, named, summary} from "./content.js";
import {choice, controls, dataTable, element, note, sideBySide, statusBadge, tile, warningList} from "./elements.js";
import {changing} from "./frame.js";
import {lineChart} from "./line_chart.js";
import {largest, measure, significant, unitsOfPath} from "./measures.js";
import {capitalised, counted, fullLabel, kindOf, label, uncapitalised} from "./names.js";
import {abscissaOf, axisOf, gridIn, overZones} from "./table_charts.js";

/** A column of study.csv. */
function studyColumn(name) {
  const place = content.columns.indexOf(name), values = content.rows.map(row => row[place]);
  const input = summary.inputs.find(({key}) => key === name), path = name.replace(/ \(result\)$/, "");
  const units = input ? input.units || "" : unitsOfPath(path, content.measured_in);
  const isNumeric = values.every(value => typeof value !== "string");
  const shown = measure(units, path, isNumeric ? largest(values) : 1);
  const words = value => (value === null ? "" : typeof value === "string" ? value : shown.text(value));
  return {name, path, units, values, isNumeric, shown, words, title: shortPath(path)};
}

/** "boundaries.exit.temperature" as "exit: temperature". */
function shortPath(path) {
  const axial = /^axial\.(\w+)\.?(.*)$/.exec(path);
  if (axial) return `${uncapitalised(fullLabel(axial[1]))}, ${axial[2].trim()}`;
  const steps = path.replace(/^(boundaries|units|models)\./, "").replace(/^flue\.total/, "flue gas")
    .replace(/\.(inlets|outlets)\./, ".").replace(/\.(\w+)\.(ppm|mg_per_Nm3)/, ".$1").split(".");
  const name = steps.pop().replace(/-/g, " ");
  const own = name === "shell_temperature" ? "hottest shell" : uncapitalised(label(name));
  return steps.length ? `${steps.join(".")}: ${own}` : capitalised(own);
}

function variedInputs() {
  return summary.inputs.map(({key}) => studyColumn(key)).filter(({values}) => new Set(values).size > 1);
}

/** A case without a name is known by its settings. */
function caseNames(areBare = false) {
  const names = studyColumn("name").values, indices = studyColumn("index").values, inputs = variedInputs();
  const settings = row => inputs.filter(({values}) => values[row] !== null)
    .map(({title, words, values}) => (areBare ? "" : `${title} `) + words(values[row])).join(", ");
  return names.map((name, row) => name || settings(row) || `case ${indices[row]}`);
}

function overview() {
  const [statuses, messages, names] = [studyColumn("status").values, studyColumn("message").values, caseNames()];
  const troubled = d3.range(statuses.length).filter(row => !/^(converged|pending|running)$/.test(statuses[row]));
  const troubles = troubled.slice(0, 10)
    .map(row => [names[row], statuses[row], messages[row]].filter(Boolean).join(": "));
  if (troubled.length > troubles.length) troubles.push(`and ${troubled.length - troubles.length} more, in the table`);
  const sound = values => values.filter((value, row) => value !== null && statuses[row] === "converged");
  const ranges = summary.headline.map(studyColumn).filter(({isNumeric}) => isNumeric).map(({title, values, shown}) => {
    const [low, high] = d3.extent(sound(values));
    if (low === undefined) return undefined;
    const [from, to] = [shown.number(low), shown.number(high)];
    return tile(title, from === to ? shown.text(high) : `${from} to ${shown.text(high)}`);
  });
  return [
    warningList(troubles, "Cases without a sound result"), warningList([...summary.warnings, ...content.unread]),
    element("div.tiles", Object.entries(summary.counts).filter(([, count]) => count > 0)
      .map(([status, count]) => tile(`Cases ${status.replace("-", " ")}`, String(count), `of ${content.cases}`))),
    ranges.some(Boolean) && [element("h3", "Ranges over the converged cases"), element("div.tiles.ranges", ranges)],
    content.rows.length < content.cases &&
      note(`This page holds ${content.rows.length} of the ${content.cases} cases, evenly spread; study.csv has all.`),
  ];
}

/** An input, or the list of cases, as an axis. What is no number takes places in the order of its first use. */
function abscissaFor(input) {
  const values = input ? input.values : caseNames();
  if (input && input.isNumeric) {
    return {axis: {title: input.title, units: input.units, name: input.path},
            places: values.map(value => (value === null ? NaN : value))};
  }
  const kinds = Array.from(new Set(values)), indices = studyColumn("index").values;
  const ticks = indices.length < 13 ? indices : undefined;
  if (!input) return {axis: {title: "Case", units: "", ticks}, places: indices, isLoose: true};
  const words = place => input.words(kinds[place]) || "as in the case";
  return {axis: {title: input.title, units: "", ticks: d3.range(kinds.length), words, ends: [-0.5, kinds.length - 0.5]},
          places: values.map(value => kinds.indexOf(value)), isLoose: true};
}

/** A line joins the cases that differ in the input along the axis only. */
function resultChart(result, input) {
  const {axis, places, isLoose} = abscissaFor(input), statuses = studyColumn("status").values, names = caseNames();
  const others = input ? variedInputs().filter(({name}) => name !== input.name) : [], lines = new Map();
  places.forEach((place, row) => {
    if (result.values[row] === null || !/converged$/.test(statuses[row])) return;
    const key = JSON.stringify(others.map(({values}) => values[row]));
    lines.set(key, [...lines.get(key) || [], row]);
  });
  const [tint] = others, tints = tint ? Array.from(new Set(tint.values)) : [];
  if (tint && tint.isNumeric) tints.sort(d3.ascending);
  const curves = Array.from(lines.values(), rows => {
    rows.sort((one, other) => places[one] - places[other]);
    const place = tint ? tints.indexOf(tint.values[rows[0]]) : 0;
    return {
      label: tint ? tint.words(tint.values[rows[0]]) || "as in the case" : result.title, isLoose,
      colour: tint && tint.isNumeric ? orderedColour(place, tints.length) : lineColour(place),
      x: rows.map(row => places[row]), y: rows.map(row => result.values[row]), names: rows.map(row => names[row]),
      isDoubtful: rows.map(row => statuses[row] !== "converged"),
    };
  });
  const title = kindOf(result.units) === "Value" ? capitalised(result.title.split(": ").pop()) : kindOf(result.units);
  return curves.length > 0 && lineChart(result.title, axis, {title, units: result.units, name: result.path}, curves,
    {hasMarks: true, legendTitle: tint && tint.title});
}

function comparison() {
  const inputs = variedInputs(), results = summary.results.filter(name => content.columns.includes(name));
  if (!studyColumn("status").values.some(status => /converged$/.test(status))) return undefined;
  const charts = changing(() => {
    const names = which.value() === "" ? summary.headline : [which.value()];
    const input = inputs.find(({name}) => name === against.value());
    return sideBySide(names.map(studyColumn).filter(({isNumeric}) => isNumeric)
      .map(result => resultChart(result, input)).filter(Boolean));
  });
  const against = choice("against", "Against",
    [...inputs.map(({name}) => [name, name]), ["", "the case's index"]], charts.renew);
  const which = choice("result", "Result", [["", "the main ones"], ...results.map(name => [name, name])], charts.renew);
  charts.renew();
  return [controls(against, which), charts.node,
          note("A line joins cases that differ in this input only. A hollow mark is a case that did not converge.")];
}

function caseProfiles() {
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

function meshConvergence() {
  const series = summary.mesh_convergence || [];
  if (!series.length) return undefined;
  const isOneSeries = new Set(series.map(({cases}) => String(cases))).size === 1;
  const rows = series.map(({result, cases, values, behaviour, order, extrapolated, gci}) => {
    const shown = measure(unitsOfPath(result, content.measured_in), result, largest(values));
    return [shortPath(result) + (isOneSeries ? "" : `, cases ${cases.join(", ")}`), behaviour.replace("-", " "),
            ...[...values].reverse().map(shown.text), shown.text(extrapolated),
            Number.isFinite(order) ? significant(order, 3) : "–", measure("%").text(gci)];
  });
  const meshes = isOneSeries ? series[0].cells.map(count => counted(count, "cell")) : ["Fine", "Medium", "Coarse"];
  const header = ["Result", "Behaviour", ...meshes.reverse(), "Extrapolated", "Order", "Grid convergence index"];
  return dataTable(header, rows, 2);
}

function caseTable() {
  const [index, name, status, folder] = ["index", "name", "status", "folder"].map(studyColumn);
  const figures = [...summary.inputs.map(({key}) => key), ...summary.headline, "iterations", "seconds"]
    .filter(column => content.columns.includes(column)).map(studyColumn);
  const columns = [index, name, status, ...figures].filter(({values}) => values.some(value => value !== null));
  const cell = (column, row) => {
    const value = column.values[row];
    if (column === status) return element("td.text", statusBadge(value || "pending"));
    if (column === index && folder.values[row] && /converged$|diverged|interrupted/.test(status.values[row])) {
      const href = `./${folder.values[row].split("/").map(encodeURIComponent).join("/")}/report.html`;
      return element("td", Object.assign(element("a", String(value)), {href}));
    }
    const text = typeof value === "number" ? column.shown.number(value) : value;
    return element(column.isNumeric ? "td" : "td.text", text);
  };
  const rows = d3.range(content.rows.length).map(row => element("tr", columns.map(column => cell(column, row))));
  const body = element("tbody", rows);
  const header = columns.map(column => {
    const head = element(column.isNumeric ? "th" : "th.text", element("button", column.shown.title(column.title)));
    head.title = head.dataset.column = column.name;
    head.dataset.units = column.shown.symbol;
    head.firstChild.addEventListener("click", () => {
      const way = head.getAttribute("aria-sort") === "ascending" ? "descending" : "ascending", {values} = column;
      for (const other of header) other.removeAttribute("aria-sort");
      head.setAttribute("aria-sort", way);
      body.append(...d3.range(rows.length).sort((one, other) =>
        (values[one] === null) - (values[other] === null) || d3[way](values[one], values[other]))
        .map(row => rows[row]));
    });
    return head;
  });
  return [element("div.scroll.long", element("table", element("thead", element("tr", header)), body)),
          note("A heading sorts the table. An index leads to the case's own report, within the study's folder.")];
}

export function studyReport() {
  return {
    source: summary.study,
    facts: [`${counted(content.cases, "case")}${summary.case ? ` of ${summary.case}` : ""}`],
    parts: [
      {id: "summary", title: "Summary", make: overview},
      {id: "mesh", title: "Mesh convergence", make: meshConvergence},
      {id: "comparison", title: "Comparison", make: comparison},
      {id: "profiles", title: "Profiles", make: caseProfiles},
      {id: "cases", title: "Cases", make: caseTable},
    ],
  };
}
