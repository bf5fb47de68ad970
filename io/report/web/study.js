// The report of a study, which compares its cases.

import {caseTable} from "./case_table.js";
import {caseNames, caseProfiles, shortPath, studyColumn, variedInputs} from "./cases.js";
import {lineColour, orderedColour} from "./colours.js";
import {content, summary, unitsOfPath} from "./content.js";
import {choice, controls, dataTable, element, note, sideBySide, tile, warningList} from "./elements.js";
import {changing} from "./frame.js";
import {lineChart} from "./line_chart.js";
import {largest, measure, significant} from "./measures.js";
import {capitalised, counted, kindOf} from "./names.js";

const mostCharts = 36;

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
    const drawn = names.slice(0, mostCharts).map(studyColumn).filter(({isNumeric}) => isNumeric);
    return [sideBySide(drawn.map(result => resultChart(result, input)).filter(Boolean)),
            names.length > mostCharts && note(`These are ${mostCharts} of ${names.length}; choose any other above.`)];
  });
  const option = ({name, title, shown}) => [name, shown.title(title)];
  const against = choice("against", "Against", [...inputs.map(option), ["", "the case's index"]], charts.renew);
  const which = choice("result", "Result", [["", "the main ones"], ...results.map(studyColumn).map(option)],
    charts.renew);
  charts.renew();
  return [controls(against, which), charts.node,
          note("A line joins cases that differ in this input only. A hollow mark is a case that did not converge.")];
}

function meshConvergence() {
  const series = summary.mesh_convergence || [];
  if (!series.length) return undefined;
  const isOneSeries = new Set(series.map(({cases}) => String(cases))).size === 1;
  const rows = series.map(({result, cases, values, behaviour, order, extrapolated, gci}) => {
    const shown = measure(unitsOfPath(result), result, largest(values));
    return [shortPath(result) + (isOneSeries ? "" : `, cases ${cases.join(", ")}`), behaviour.replace("-", " "),
            ...[...values].reverse().map(shown.text), shown.text(extrapolated),
            Number.isFinite(order) ? significant(order, 3) : "–", measure("%").text(gci)];
  });
  const meshes = isOneSeries ? series[0].cells.map(count => counted(count, "cell")) : ["Fine", "Medium", "Coarse"];
  const header = ["Result", "Behaviour", ...meshes.reverse(), "Extrapolated", "Order", "Grid convergence index"];
  return dataTable(header, rows, 2);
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
