// What the probes read, beside what was measured there.

import {lineColour} from "./colours.js";
import {columnsOf, content, entriesOf, isThreeDimensional, lookUp, named, summary} from "./content.js";
import {choice, controls, dataTable, element, figureAt, note, sideBySide, titled} from "./elements.js";
import {changing} from "./frame.js";
import {lineChart} from "./line_chart.js";
import {degrees, largest, measure, significant} from "./measures.js";
import {kindOf, label} from "./names.js";
import {axisOf} from "./table_charts.js";

const usualAtProbes = ["temperature", "velocity_z", "velocity_theta", "X_O2_dry", "X_CO2_dry", "X_CO_dry", "X_NO_dry"];

function probePlace(probe) {
  const coordinates = ["z", "r"].filter(key => key in probe).map(key => `${key} = ${significant(probe[key])} m`);
  return [...coordinates, ...(isThreeDimensional() ? [`θ = ${degrees(probe.theta)}`] : [])].join(", ");
}

function unitsAtProbe(name, quantity) {
  const file = summary.probes[name].file;
  return lookUp(summary.measured_in, ...(file ? ["files", file] : ["probes", name]), quantity);
}

/** An error in the unit in which values of this size are shown. */
function errorAt(name, kind, quantity, size) {
  const units = unitsAtProbe(name, quantity);
  return figureAt(["probes", name, kind, quantity], measure(units === "K" ? "K difference" : units, quantity, size));
}

function pointTable(points) {
  const quantities = usualAtProbes.filter(quantity => points.some(([, probe]) => probe[quantity]));
  const measures = quantities.map(quantity =>
    measure(unitsAtProbe(points[0][0], quantity), quantity, largest(points.map(([, probe]) => probe[quantity]))));
  return titled("Points", dataTable(
    ["Probe", "Place", ...quantities.map((quantity, index) => measures[index].title(label(quantity)))],
    points.map(([name, probe]) => [name, probePlace(probe), ...quantities.map((quantity, index) =>
      figureAt(["probes", name, quantity], measures[index], {bare: true}))]), 2));
}

function pointErrors(points) {
  const rows = points.flatMap(([name, probe]) => Object.entries(probe.measured || {}).map(([quantity, {values}]) => {
    const size = largest(values, [probe[quantity]]), shown = measure(unitsAtProbe(name, quantity), quantity, size);
    return [name, label(quantity), figureAt(["probes", name, quantity], shown), shown.text(d3.mean(values)),
      errorAt(name, "mean_error", quantity, size), values.length > 1 && errorAt(name, "rms_error", quantity, size)];
  }));
  return titled("Points against measurements",
    dataTable(["Probe", "Quantity", "Computed", "Measured", "Difference", "rms error"], rows, 2));
}

/** The line breaks where a solid lies between two rows. */
function brokenCurve(along, values, gaps = []) {
  const rows = d3.zip(along, values).concat(gaps.map(gap => [d3.mean(gap), NaN])).sort(([one], [other]) => one - other);
  return {label: "Computed", x: rows.map(row => row[0]), y: rows.map(row => row[1])};
}

function traverseChart(name, probe, along, {name: quantity, units, values}) {
  const measured = lookUp(probe, "measured", quantity), curves = [brokenCurve(along.values, values, probe.gaps)];
  if (measured) {
    curves.push({label: "Measured", x: measured[along.name], y: measured.values, isLoose: true, colour: lineColour(1)});
  }
  const title = label(quantity).length > 20 && kindOf(units) !== "Value" ? kindOf(units) : label(quantity);
  const chart = lineChart(label(quantity), axisOf(along), {title, units, name: quantity}, curves);
  chart.dataset.chart += `, ${name}`;
  const size = largest(...curves.map(curve => curve.y)), rms = errorAt(name, "rms_error", quantity, size);
  if (rms) chart.append(note("rms error ", rms, "; mean error ", errorAt(name, "mean_error", quantity, size)));
  return chart;
}

function traverseView(name, probe) {
  const [along, ...columns] = columnsOf(content.tables[probe.file], probe.file);
  const title = `${name}: along ${along.name} at ${probePlace(probe)}`;
  if (along.values.length === 0) return titled(title, note("It meets no gas."));
  const measured = Object.keys(probe.measured || {});
  const hasValues = quantity => named(columns, quantity) && named(columns, quantity).values.some(value => value);
  const first = measured.length ? measured : usualAtProbes.filter(hasValues);
  const view = changing(() => sideBySide([...first, further.value()].filter(Boolean)
    .map(quantity => traverseChart(name, probe, along, named(columns, quantity)))));
  const others = columns.filter(column => !first.includes(column.name));
  const further = choice(`probe ${name}`, "Also show",
    [["", "nothing"], ...others.map(column => [column.name, label(column.name)])], view.renew);
  view.renew();
  return titled(title, element("div", controls(further), view.node));
}

export function probes() {
  const all = entriesOf("probes"), points = all.filter(([, probe]) => !probe.file);
  return all.length > 0 && [pointTable(points), pointErrors(points),
    all.filter(([, probe]) => probe.file).map(([name, probe]) => traverseView(name, probe))];
}
