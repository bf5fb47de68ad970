// Any table of a unit as charts, chosen by its columns' names and units alone.

import {colourMap} from "./colour_map.js";
import {areaColour, colourBar, colourScale, lineColour} from "./colours.js";
import {named} from "./content.js";
import {choice, controls} from "./elements.js";
import {captioned, changing} from "./frame.js";
import {lineChart} from "./line_chart.js";
import {measureOf} from "./measures.js";
import {fullLabel, kindOf, label} from "./names.js";

/** The same thing has the same colour in every chart. */
const ownColours = new Map(Object.entries({T_gas: 0, T_mean: 0, T_wall: 1, T_bed: 2, T_axis: 3, T_shell: 7}));
const phaseColours = new Map(Object.entries({CaCO3: "#ddd3b8", CaO: "#f4a582", C2S: "#8fc7a0", C3S: "#b79fd4"}));

export function isCounter({name}) {
  return /^(section|stage|zone|pass|row|element|cycle|index)$/.test(name);
}

export function axisOf(column) {
  return {title: label(column.name), units: column.units, name: column.name};
}

export function abscissaOf(columns) {
  return ["time", "z", "x"].map(name => named(columns, name)).find(Boolean) || columns[0];
}

/**
 * A table whose rows are zones, each with its start `z` and its `length`, gets a row for either end of each zone.
 * A pair of columns NAME_from and NAME_to, of a charge that moves towards z = 0, becomes one.
 */
export function overZones(columns) {
  const z = named(columns, "z"), length = named(columns, "length");
  if (!z || !length) return columns;
  const ends = z.values.map((start, row) => start + length.values[row]);
  if (!z.values.subarray(1).every((start, row) => Math.abs(start - ends[row]) <= 1e-5 * start)) return columns;
  const joined = (starts, stops) => Float32Array.from(d3.zip(starts, stops).flat());
  return columns.filter(column => column !== length && !column.name.endsWith("_from")).map(column => {
    const name = column.name.replace(/_to$/, ""), before = named(columns, `${name}_from`) || column;
    return {...column, name, values: joined(column.values, column === z ? ends : before.values)};
  });
}

export function curvesOf(abscissa, columns) {
  const taken = columns.map(({name}) => ownColours.get(name));
  const free = d3.range(columns.length + ownColours.size).filter(index => !taken.includes(index));
  return columns.map(({name, values}) => ({
    label: label(name), x: abscissa.values, y: values,
    colour: lineColour(ownColours.has(name) ? ownColours.get(name) : free.shift()),
  }));
}

/** Columns that can share an axis, temperatures first. Pure numbers have nothing in common. */
export function groupsOf(columns) {
  const abscissa = abscissaOf(columns), groups = new Map();
  for (const column of columns) {
    const isPlace = column === abscissa || isCounter(column) || column.name === `${abscissa.name}_from`;
    if (isPlace || !column.values.some(value => value)) continue;
    const key = /^(1|SI)?$/.test(column.units) ? column.name : `${column.units} ${measureOf(column).symbol === "°C"}`;
    groups.set(key, [...groups.get(key) || [], column]);
  }
  return Array.from(groups.values()).sort((one, other) => (other[0].units === "K") - (one[0].units === "K"));
}

export function arePhases(group) {
  return group[0].units === "kg/kg" && group.length > 1;
}

/** Water lies on top, so that the solids keep their level while it dries off. */
function phaseChart(abscissa, phases, caption) {
  const isWater = ({name}) => /^(water|H2O)$/i.test(name);
  const curves = [...phases].sort((one, other) => isWater(one) - isWater(other)).map((phase, index) => ({
    label: label(phase.name), x: abscissa.values, y: phase.values,
    colour: isWater(phase) ? "#bfe0f7" : phaseColours.get(phase.name) || String(areaColour(index)),
  }));
  return lineChart(caption, axisOf(abscissa), {title: "Mass over product", units: "kg/kg"}, curves, {isStacked: true});
}

export function groupChart(abscissa, group, caption) {
  if (arePhases(group)) return phaseChart(abscissa, group, caption || "Phases");
  const [{name, units}] = group, kind = kindOf(units);
  const isTemperature = /^T(_|$)/.test(name);
  const isTooLong = label(name).length > 20 && kind !== "Value";
  const title = group.length > 1 || isTemperature || isTooLong ? kind : label(name);
  return lineChart(caption || (group.length > 1 ? kind : fullLabel(name)), axisOf(abscissa), {title, units, name},
    curvesOf(abscissa, group), {hasMarks: abscissa.values.length <= 12 && group.length === 1});
}

function axisThrough(centres) {
  const last = centres.length - 1;
  const inner = d3.pairs(centres, (one, other) => (one + other) / 2);
  const areCounted = centres.every((centre, index) => centre === centres[0] + index);
  const faces = areCounted ? [centres[0] - 0.5, ...inner, centres[last] + 0.5] : [centres[0], ...inner, centres[last]];
  return {centres, faces, areCounted};
}

/** If the first two columns run through a whole grid, its axes and a way to put a column's values on it. */
export function gridIn([first, second, third]) {
  if (!third) return undefined;
  const distinct = ({values}) => Array.from(new Set(values)).sort(d3.ascending);
  const [rows, columns] = [distinct(first), distinct(second)];
  if (rows.length < 2 || columns.length < 2 || rows.length * columns.length !== first.values.length) return undefined;
  const cells = Array.from(first.values, (value, index) =>
    d3.bisectLeft(rows, value) * columns.length + d3.bisectLeft(columns, second.values[index]));
  if (new Set(cells).size < cells.length) return undefined;
  return column => {
    const values = new Float32Array(cells.length);
    cells.forEach((cell, index) => { values[cell] = column.values[index]; });
    return {rows: axisThrough(rows), columns: axisThrough(columns), values};
  };
}

/** A colour map with a choice of column, if the table is a map. */
export function tableMap(key, title, columns) {
  const gridOf = gridIn(columns);
  if (!gridOf) return undefined;
  const view = changing(() => {
    const column = named(columns, shown.value()), grid = gridOf(column);
    const scale = colourScale(column.name, column.units, [column.values]);
    const axis = (own, {centres, areCounted}) => ({
      title: label(own.name), shown: measureOf(own),
      ticks: areCounted ? centres.filter((centre, index) => index % Math.ceil(centres.length / 12) === 0) : undefined,
    });
    const map = colourMap({
      grid, scale, title: fullLabel(column.name), gap: "none", isSmooth: !grid.rows.areCounted,
      x: axis(columns[0], grid.rows), y: axis(columns[1], grid.columns),
      heightFor: width => Math.max(170, 0.22 * width),
    });
    return captioned(`${title} – ${fullLabel(column.name)}`, map, colourBar(scale, fullLabel(column.name)));
  });
  const options = columns.slice(2).sort((one, other) => isCounter(one) - isCounter(other));
  const shown = choice(key, "Map of", options.map(({name}) => [name, fullLabel(name)]), view.renew);
  view.renew();
  return [controls(shown), view.node];
}
