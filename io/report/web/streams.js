// The tables of the boundaries and of the flue gas.

import {boundaryEntries, entriesOf, lookUp, summary} from "./content.js";
import {dataTable, figureAt, note, titled} from "./elements.js";
import {inShownUnits, largest, measure} from "./measures.js";
import {label} from "./names.js";

/** Things of the summary as rows. A row is {words, path, sign}, and a column [key or keys, title, SI units]. */
export function figureTable(titles, rows, columns) {
  // Columns in one unit share its prefix, so that a row can be read across.
  const sizeIn = shared => largest(...columns.filter(([, , units]) => units === shared)
    .map(([key]) => rows.map(({path}) => lookUp(summary, ...path.concat(key)))));
  const measures = columns.map(([, , units]) => measure(units, "", sizeIn(units)));
  const header = columns.map(([, title], index) => measures[index].title(title));
  const body = rows.map(({words, path, sign = 1}) => [...words, ...columns.map(([key], index) =>
    figureAt(path.concat(key), measures[index], {bare: true, sign: /^(mass_flow|heat_)/.test(key) ? sign : 1}))]);
  return dataTable([...titles, ...header], body, titles.length);
}

export function sensibleHeat() {
  return inShownUnits("Sensible heat above 25 degC");
}

function boundaryRows(...types) {
  return boundaryEntries().filter(([, {type}]) => types.includes(type))
    .flatMap(([name, {type, outflow}]) => [
      {words: [name, outflow ? "inlet, net" : type], path: ["boundaries", name], sign: type === "inlet" ? -1 : 1},
      ...(outflow ? [{words: [name, "its outflow"], path: ["boundaries", name, "outflow"], sign: 1}] : [])]);
}

export function flueTable() {
  if (!summary.flue) return undefined;
  const outlets = entriesOf("flue", "outlets").map(([name, {is_stack: isStack = true}]) =>
    ({words: [isStack ? name : `${name} (no stack)`], path: ["flue", "outlets", name], isStack}));
  const rows = outlets.filter(({isStack}) => isStack).length === 1 ?
    outlets : [...outlets, {words: ["Total"], path: ["flue", "total"]}];
  const reference = `at ${measure("%").text(summary.flue.reference_oxygen)} O₂`;
  const emissions = entriesOf("flue", "total").filter(([, value]) => typeof value === "object").flatMap(([name]) =>
    [[[name, "ppm"], label(name), "ppm"],
     [[name, "mg_per_Nm3_at_reference"], `${label(name)} ${reference}`, "mg/Nm3"]]);
  const columns = [["dry_flow", "Dry flow", "Nm3/s"], ["O2", "O₂", "%"], ["CO2", "CO₂", "%"], ["H2O", "H₂O, wet", "%"]];
  return titled("Flue gas, dry and by volume", figureTable(["Outlet"], rows, [...columns, ...emissions]),
    (summary.flue.notes || []).map(text => note(text)));
}

export function streams() {
  if (!boundaryEntries().length) return undefined;
  return [
    titled("Streams", figureTable(["Boundary", "Type"], boundaryRows("inlet", "outlet"), [
      ["mass_flow", "Flow", "kg/s"], ["temperature", "Temperature", "K"], ["pressure", "Gauge pressure", "Pa"],
      ["heat_sensible", sensibleHeat(), "W"], ["heat_chemical", "Chemical heat", "W"]])),
    titled("Walls", figureTable(["Boundary", "Type"], boundaryRows("wall"), [
      ["area", "Area", "m2"], ["temperature", "Mean temperature", "K"], ["shell_temperature", "Hottest shell", "K"],
      ["heat_radiative", "Radiation", "W"], ["heat_convective", "Convection", "W"]])),
    flueTable(),
  ];
}
