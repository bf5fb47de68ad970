// Solid and liquid fuels: what is fired, how much of it burns, and which sizes do not.

import {lineColour} from "./colours.js";
import {columnsOf, content, entriesOf, named, summary} from "./content.js";
import {figureAt, note, sideBySide, tile, titled} from "./elements.js";
import {lineChart} from "./line_chart.js";
import {inDecimals} from "./measures.js";
import {figureTable} from "./streams.js";
import {axisOf} from "./table_charts.js";

const ofFuel = /^(burnout|landing)_/;

/** The columns of axial.csv that are shown here, and not among the profiles. */
export function isFuelProfile({name}) {
  return ofFuel.test(name);
}

function fuelsInFlight() {
  return entriesOf("fuels").filter(([, fuel]) => "burnout" in fuel);
}

export function fuelTiles() {
  return fuelsInFlight().map(([name, {landed}]) =>
    tile(`Burn-out of ${name}`, figureAt(["fuels", name, "burnout"], inDecimals("%", 0.01, 1)), "in flight",
      landed > 0 && ["; ", figureAt(["fuels", name, "landed"], inDecimals("%", 0.01, 1)), " lands"]));
}

/** A fuel whose name cannot stand in a column's is known there by its place. */
function alongTheFlame(prefix, caption, title) {
  const columns = content.tables["axial.csv"] ? columnsOf(content.tables["axial.csv"], "axial.csv") : [];
  const found = fuelsInFlight().map(([label], index) => ({label, colour: lineColour(index),
    column: named(columns, prefix + label) || named(columns, prefix + (index + 1))}))
    .filter(({column}) => column && column.values.some(value => value));
  if (!found.length) return undefined;
  const z = named(columns, "z"), {units} = found[0].column;
  return lineChart(caption, axisOf(z), {title, units: units === "1" ? "%" : units},
    found.map(({label, colour, column}) => ({label, colour, x: z.values, y: column.values})));
}

/** Dust and pieces differ a hundredfold in size, so the share of the fuel's mass stands in for it. */
function bySize() {
  const curves = fuelsInFlight().map(([label, {sizes = []}], index) => {
    let finer = 0;
    const ordered = [...sizes].sort((a, b) => a.diameter - b.diameter);
    return {label, colour: lineColour(index), x: ordered.map(({share}) => (finer += share) - share / 2),
            y: ordered.map(({burnout}) => burnout),
            names: ordered.map(({diameter}) =>
              (diameter < 1e-3 ? inDecimals("µm", 1e-6, 0) : inDecimals("mm", 1e-3, 1)).text(diameter))};
  }).filter(({x}) => x.length > 1);
  return curves.length > 0 && lineChart("Burn-out in flight, by size",
    {title: "Mass that is finer", units: "%"}, {title: "Burn-out", units: "%"}, curves, {hasMarks: true});
}

export function fuelView() {
  if (!summary.fuels) return undefined;
  const rowsOf = fuels => fuels.map(([name]) => ({words: [name], path: ["fuels", name]}));
  return [
    titled("As fired", figureTable(["Fuel"], rowsOf(entriesOf("fuels")), [
      ["mass_flow", "Flow", "kg/s"], ["lower_heating_value", "Lower heating value", "J/kg"],
      ["air_demand", "Air demand", "kg/kg"], ["fossil_CO2", "Fossil CO₂", "kg/s"],
      ["biogenic_CO2", "Biogenic CO₂", "kg/s"]])),
    titled("In the flame", figureTable(["Fuel"], rowsOf(fuelsInFlight()), [
      ["burnout", "Burns in flight", "%"], ["landed", "Lands", "%"], ["landing_position", "Lands around", "m"],
      ["landed_unburnt", "Stays unburnt there", "%"], ["carbon_in_ash", "Carbon in the fly ash", "%"]]),
      note("What burns, lands and stays is a share of the dry, ash-free mass.")),
    sideBySide([alongTheFlame("burnout_", "Burn-out along the flame", "Burn-out"), bySize(),
                alongTheFlame("landing_", "Where the fuel lands", "Dry, ash-free mass")].filter(Boolean)),
  ];
}
