// The report of `kilnflow fit`.

import {shortPath} from "./cases.js";
import {lineColour} from "./colours.js";
import {summary} from "./content.js";
import {dataTable, element, note, sideBySide, tile, titled} from "./elements.js";
import {lineChart} from "./line_chart.js";
import {significant} from "./measures.js";
import {capitalised, counted} from "./names.js";
import {courseOfSearch, flag, marked, notices, pathText, rangeBar, searchFacts, shownFor} from "./search.js";

const mostReadingCharts = 36;
const mostRows = 1000;

function parameterEntries() {
  return Object.entries(summary.parameters);
}

function isFitted({point}) {
  return summary.points[point].fitted;
}

function grouped(readings, keyOf) {
  return d3.nest().key(keyOf).entries(readings).map(({values}) => values);
}

function intervalText(shown, [low, high]) {
  return `${shown.number(low)} to ${shown.text(high)}`;
}

function fitSummary() {
  if (!summary.parameters) return notices();
  const share = (all, isGood) => `${all.filter(isGood).length} of ${all.length}`;
  const tests = summary.readings.filter(one => !isFitted(one));
  return [notices(), element("div.tiles",
    tile("Parameters identified", share(Object.values(summary.parameters), one => one.identified)),
    tile("Readings that fit", share(summary.readings.filter(isFitted), one => one.fits), "within 3 σ"),
    tests.length > 0 && tile("Predictions confirmed", share(tests, one => one.fits), "by readings not fitted"),
    tile("χ²", significant(summary.chi_square, 3),
      `with ${counted(summary.degrees_of_freedom, "degree")} of freedom`))];
}

function correlationTable() {
  const paths = Object.keys(summary.parameters);
  if (paths.length < 2) return undefined;
  const cell = value => element(Math.abs(value) > 0.9 ? "strong" : "span", value.toFixed(2).replace(/^-(0.00)$/, "$1")
    .replace("-", "−"));
  const rows = summary.correlations.map((row, index) =>
    [[`${index + 1}. `, pathText(paths[index])], ...row.map((value, other) => other < index && cell(value))]);
  return titled("Correlations", dataTable(["", ...paths.map((path, index) => String(index + 1))], rows),
    note("Near +1 or −1, a change of one parameter can be made up by the other."));
}

function parameterTable() {
  const rows = parameterEntries().map(([path, found]) => {
    const shown = shownFor(found);
    const prior = found.prior_sigma ? `${shown.number(found.start)} ± ${shown.difference(found.prior_sigma)}`
      : found.prior_factor && `${shown.text(found.start)}, factor ${significant(found.prior_factor)}`;
    return [[pathText(path), " ", !found.identified && flag("not identified", true), " ",
             found.trades_with.length > 0 && flag("trades"), " ", found.at_bound && flag("at a bound")],
            marked(["parameters", path, "value"], shown, found.value), shown.difference(found.sigma),
            intervalText(shown, found.interval), prior, rangeBar(found, shown)];
  });
  return [dataTable(["Parameter", "Value", "σ", "95 % interval", "Prior", "Within its range"], rows),
          note("The ring is the start, the dot the value, and the band its interval."), correlationTable()];
}

/** The readings with bars of two sigmas, and the model. `placeOf` gives a reading's place along `x`. */
function modelAndReadings(caption, readings, x, placeOf, isProfile) {
  const [first] = readings, shown = shownFor(first, first.result);
  const curve = (label, key, sigma) => ({
    label, x: readings.map(placeOf), y: readings.map(one => one[key]), errors: readings.map(one => 2 * one[sigma]),
    isLoose: true, names: readings.map(one => `${label} at ${one.point}`),
  });
  const read = {...curve("Reading", "value", "sigma"), isDoubtful: readings.map(one => !one.fits)};
  const model = curve("Model", "model", "model_sigma");
  const curves = isProfile ? [read, {...model, isLoose: false, errors: undefined, isPlain: true}]
    : [{...read, shift: -5}, {...model, shift: 5}];
  return lineChart(caption, x, {title: "", units: first.units, shown}, curves, {hasMarks: true});
}

function readingCharts() {
  const points = Object.keys(summary.points)
    .filter(name => summary.readings.some(one => one.point === name && !one.profile));
  const areNamed = points.length <= 5 && points.every(name => name.length <= 36 / points.length);
  const every = Math.ceil(points.length / 10) || 1;
  const x = {title: areNamed ? "" : "Point", units: "", ends: [-0.5, points.length - 0.5],
             ticks: d3.range(0, points.length, every), words: place => (areNamed ? points[place] : String(place + 1))};
  const single = grouped(summary.readings.filter(one => !one.profile), one => one.result);
  const scans = grouped(summary.readings.filter(one => one.profile), one => JSON.stringify([one.profile, one.point]));
  const titleOf = path => capitalised(shortPath(path));
  return [
    sideBySide(single.slice(0, mostReadingCharts).map(readings =>
      modelAndReadings(titleOf(readings[0].result), readings, x, one => points.indexOf(one.point)))),
    element("div.pair", scans.slice(0, mostReadingCharts).map(readings =>
      modelAndReadings(`${titleOf(readings[0].profile).replace(/, $/, "")}, ${readings[0].point}`, readings,
        {title: "Position", units: "m"}, one => one.position, true))),
    note("Bars reach 2 σ to each side. A reading that does not fit is hollow.",
      !areNamed && ` The points are ${points.map((name, place) => `${place + 1}: ${name}`).join("; ")}.`)];
}

function misfitChart() {
  const curves = grouped(summary.readings.map((one, place) => ({...one, place})), one => one.point)
    .map((readings, index) => ({
      label: readings[0].point + (isFitted(readings[0]) ? "" : " (not fitted)"), colour: lineColour(index),
      x: readings.map(one => one.place + 1), y: readings.map(one => one.residual), isLoose: true,
      names: readings.map(one => `${one.result} at ${one.point}`), isDoubtful: readings.map(one => !one.fits),
    }));
  const ticks = d3.ticks(1, summary.readings.length, 6).filter(Number.isInteger);
  return lineChart("Reading less model", {title: "Reading", units: "", ticks}, {title: "σ", units: ""}, curves,
    {hasMarks: true, levels: [-3, 3]});
}

function readingTable() {
  const rows = summary.readings.slice(0, mostRows).map((one, place) => {
    const shown = shownFor(one, one.result);
    return [String(place + 1), [pathText(one.result), " ", !one.fits && flag("does not fit", true)],
            one.point + (isFitted(one) ? "" : " (not fitted)"), marked(["readings", place, "value"], shown, one.value),
            shown.difference(one.sigma), marked(["readings", place, "model"], shown, one.model),
            `${one.residual.toFixed(1).replace(/^-(0.0)$/, "$1").replace("-", "−")} σ`];
  });
  const table = [dataTable(["", "Result", "Point", "Reading", "σ", "Model", "Off by"], rows, 3),
                 summary.readings.length > mostRows && note("fit.json has the rest.")];
  return [misfitChart(), rows.length > 40 ? element("details", element("summary", "Each reading"), table) : table];
}

function predictionTable() {
  const rows = Object.entries(summary.predictions).flatMap(([point, results]) =>
    Object.entries(results).map(([name, found]) => {
      const shown = shownFor(found, name);
      return [point, pathText(name), marked(["predictions", point, name, "value"], shown, found.value),
              shown.difference(found.sigma), intervalText(shown, found.interval)];
    }));
  return rows.length > 0 && [dataTable(["Point", "Result", "Value", "σ", "95 % interval"], rows, 2),
                             note("The intervals hold what the readings leave open, and not the model's own error.")];
}

function operatingPoints() {
  const points = Object.entries(summary.points);
  const keys = d3.set(points.flatMap(([, {set}]) => Object.keys(set))).values();
  return keys.length > 0 && dataTable(["Point", "Use", ...keys.map(pathText)], points.map(([name, {fitted, set}]) =>
    [name, fitted ? "fitted" : "predicted", ...keys.map(key => set[key] || "as in the case")]), 2);
}

export function fitReport() {
  const found = [
    {id: "parameters", title: "Parameters", make: parameterTable},
    {id: "readings", title: "Model against readings", make: readingCharts},
    {id: "residuals", title: "Residuals", make: readingTable},
    {id: "predictions", title: "Predictions", make: predictionTable},
    {id: "points", title: "Operating points", make: operatingPoints},
  ];
  return {
    source: summary.fit,
    facts: searchFacts(),
    parts: [{id: "summary", title: "Summary", make: fitSummary}, ...summary.parameters ? found : [],
            {id: "search", title: "Search", make: () => courseOfSearch("chi_square", {title: "χ²", units: ""}, true)}],
  };
}
