// Any table of a unit as charts, chosen by its columns' names and units alone.

import {colourMap} from "./colour_map.js";
import {colourBar, colourScale, lineColour} from "./colours.js";
import {named} from "./content.js";
import {choice, controls} from "./elements.js";
import {captioned, changing} from "./frame.js";
import {lineChart} from "./line_chart.js";
import {measureOf} from "./measures.js";
import {fullLabel, kindOf, label} from "./names.js";

/** The same thing has the same colour in every chart. */
const ownColours = new Map(Object.entries({T_gas: 0, T_mean: 0, T_wall: 1, T_bed: 2, T_axis: 3, T_shell: 7}));
const counters = /^(section|zone|pass|row|element|index|.*_from)$/;

export function axisOf(column) {
  return {title: label(column.name), units: column.units, name: column.name};
}

export function abscissaOf(columns) {
  return ["time", "z", "x"].map(name => named(columns, name)).find(Boolean) || columns[0];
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
    if (column === abscissa || counters.test(column.name) || !column.values.some(value => value)) continue;
    const key = /^(1|SI)?$/.test(column.units) ? column.name : `${column.units} ${measureOf(column).symbol === "°C"}`;
    groups.set(key, [...groups.get(key) || [], column]);
  }
  return Array.from(groups.values()).sort((one, other) => (other[0].units === "K") - (one[0].units === "K"));
}

export function arePhases(group) {
  return group[0].units === "kg/kg" && group.length > 1;
}

export function groupChart(abscissa, group, {caption, ...options} = {}) {
  const [{name, units}] = group, isStacked = arePhases(group);
  const title = isStacked ? "Mass per mass of product" : group.length > 1 || units === "K" ? kindOf(units) : label(name);
  const own = isStacked ? "Phases of the bed" : group.length > 1 ? title : fullLabel(name);
  const short = title.length > 22 && kindOf(units) !== "Value" && !isStacked ? kindOf(units) : title;
  return lineChart(caption || own, axisOf(abscissa), {title: short, units, name}, curvesOf(abscissa, group),
    {isStacked, hasMarks: abscissa.values.length <= 12 && group.length === 1, ...options});
}

function axisThrough(centres) {
  const last = centres.length - 1;
  const inner = d3.pairs(centres, (one, other) => (one + other) / 2);
  const areCounted = centres.every((centre, index) => centre === centres[0] + index);
  const faces = areCounted ? [centres[0] - 0.5, ...inner, centres[last] + 0.5] : [centres[0], ...inner, centres[last]];
  return {centres, faces, areCounted};
}

/** If the first two columns run through a whole grid, its axes and a way to put a column's values on it. */
function gridIn([first, second, third]) {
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
      x: axis(columns[0], grid.rows), y: axis(columns[1], grid.columns), heightFor: width => Math.max(170, 0.22 * width),
    });
    return captioned(`${title}: ${fullLabel(column.name).toLowerCase()}`, map, colourBar(scale, fullLabel(column.name)));
  });
  const options = columns.slice(2).sort((one, other) => counters.test(one.name) - counters.test(other.name));
  const shown = choice(key, "Map of", options.map(({name}) => [name, fullLabel(name)]), view.renew);
  view.renew();
  return [controls(shown), view.node];
}
