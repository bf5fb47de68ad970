// A line that burns clinker or lime, in the trade's form: for each kilogram of that product.

import {entriesOf, lookUp, summary} from "./content.js";
import {dataTable, element, figureAt, note, tile, titled} from "./elements.js";
import {inDecimals, perDay} from "./measures.js";
import {label} from "./names.js";

export function lineTiles() {
  if (!summary.line) return [];
  const {product, kiln_fuel_share: share} = summary.line;
  return [
    tile(`Output of ${product}`, figureAt(["line", "output"], perDay), figureAt(["line", "output"], "kg/s")),
    tile("Heat use", figureAt(["line", "heat_use"], "J/kg"),
      share < 1 && [figureAt(["line", "kiln_fuel_share"], "%"), " of it in the kiln"]),
    tile("CO₂", figureAt(["line", "CO2"], "kg/kg"), `for each kg of ${product}`),
  ];
}

/** The names of several lists, each in its place among those that it is listed with. */
function merged(lists) {
  const names = [];
  for (const list of lists) {
    list.forEach((name, index) => {
      if (!names.includes(name)) {
        const next = list.slice(index + 1).find(later => names.includes(later));
        names.splice(next ? names.indexOf(next) : names.length, 0, name);
      }
    });
  }
  return names;
}

function balanceTable() {
  const least = 50, shown = inDecimals("kJ/kg", 1e3, 1);
  const all = entriesOf("line", "heat_balance").map(([name]) => name), parts = all.length > 2 ? all : all.slice(0, 1);
  const rows = ["in", "out"].flatMap(side => {
    const names = merged(parts.map(part => entriesOf("line", "heat_balance", part, side).map(([name]) => name)));
    return names.map(name => {
      const isTotal = name === "total", cells = parts.map(part => {
        const path = ["line", "heat_balance", part, side, name];
        const isShown = name === "remainder" || Math.abs(lookUp(summary, ...path)) >= least;
        return isShown && figureAt(path, shown, {bare: true});
      });
      return Object.assign([isTotal ? `Total ${side}` : label(name), ...cells], {isTotal});
    }).filter(row => row.slice(1).some(Boolean));
  });
  return titled(`Heat balance, in kJ per kg of ${summary.line.product}`,
    dataTable(["", ...parts.map(part => (part === "whole" ? "Whole line" : label(part)))], rows),
    note("Sensible heat counts from 25 °C, and fuel by its lower heating value."));
}

function dioxideTable() {
  const shown = inDecimals("kg/kg", 1, 4), cell = (...path) => figureAt(["line", ...path], shown, {bare: true});
  const rows = entriesOf("line", "CO2_by_origin").filter(([, share]) => Math.abs(share) >= 5e-5)
    .map(([name]) => [label(name), cell("CO2_by_origin", name)]);
  rows.push(Object.assign(["At the stacks", cell("CO2_at_stacks")], {isTotal: true}));
  return titled(`CO₂ by origin, in kg per kg of ${summary.line.product}`, dataTable(["Origin", shown.symbol], rows));
}

export function lineView() {
  return summary.line && element("div.line", balanceTable(), dioxideTable());
}
