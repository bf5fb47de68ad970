// Curves along the axis: of the field, of a kiln's bed, and of the analytical flame beside the computed one.

import {lineColour} from "./colours.js";
import {columnsOf, content, entriesOf, lookUp, named, summary} from "./content.js";
import {dataTable, element, figureAt, note, sideBySide, titled, warningList} from "./elements.js";
import {isFuelProfile} from "./fuels.js";
import {lineChart} from "./line_chart.js";
import {measure} from "./measures.js";
import {fullLabel, kindOf, label} from "./names.js";
import {shellProfile} from "./shell.js";
import {arePhases, axisOf, curvesOf, groupChart, groupsOf, overZones} from "./table_charts.js";

const analytical = "_analytical";

function axialColumns() {
  return content.tables["axial.csv"] ? columnsOf(content.tables["axial.csv"], "axial.csv") : [];
}

function flameEnd() {
  const length = lookUp(summary, "flame", "length"), unburnt = named(axialColumns(), "unburnt");
  // The length counts from the burner's end, which is z = 0 if the fuel burns towards greater z.
  const isFromStart = unburnt && unburnt.values[0] >= unburnt.values[unburnt.values.length - 1];
  return length && isFromStart ? [{at: length, words: "end of the flame"}] : [];
}

/** The groups of a unit's columns that are shown here, and not with the unit. */
export function isKilnProfile(columns, group) {
  return Boolean(named(columns, "T_bed") && named(columns, "z")) && (group[0].units === "K" || arePhases(group));
}

function kilnCharts() {
  return entriesOf("units").flatMap(([name, unit]) => Object.values(unit.files || {}).flatMap(file => {
    const columns = overZones(columnsOf(content.tables[file], file));
    return groupsOf(columns).filter(group => isKilnProfile(columns, group)).map(group => {
      const subject = arePhases(group) ? "Phases of the bed" : "Temperatures";
      return groupChart(named(columns, "z"), group, `${subject} along ${name === "kiln" ? "the kiln" : name}`);
    });
  }));
}

export function profiles() {
  const columns = axialColumns().filter(column => !column.name.endsWith(analytical) && !isFuelProfile(column));
  const kilns = kilnCharts();
  if (!columns.length) return kilns.length > 0 && kilns;
  const z = named(columns, "z"), temperatures = columns.filter(({units}) => units === "K");
  const curves = curvesOf(z, temperatures), ofShell = !named(columns, "T_shell") && shellProfile();
  if (ofShell) curves.push({...ofShell, colour: lineColour(7)});
  const others = columns.filter(column => column !== z && column.units !== "K" && column.values.some(value => value));
  return [
    kilns,
    curves.length > 0 && lineChart(kilns.length ? "Temperatures in the zone of the flame" : "Temperatures", axisOf(z),
      {title: "Temperature", units: "K"}, curves, {rules: flameEnd()}),
    sideBySide(others.map(column => groupChart(z, [column]))),
  ];
}

const comparedFigures = [
  ["half_burnt", "Half burnt at", "m"], ["nearly_burnt", "95 % burnt at", "m"], ["length", "Flame length", "m"],
  ["highest_mean_temperature", "Highest mean temperature", "K"], ["exit_temperature", "Exit temperature", "K"],
  ["wall_heat", "Heat into the walls", "W"],
];

export function analyticalFlame() {
  const flame = summary.analytical;
  if (!flame) return undefined;
  if (!flame.applies) return note(`It does not apply to this case: ${flame.reason}.`);
  const columns = axialColumns();
  const charts = ["T_mean", "unburnt", "q_wall"]
    .filter(name => named(columns, name + analytical) && named(columns, name))
    .map(name => {
      const {units, values} = named(columns, name), z = named(columns, "z");
      return lineChart(fullLabel(name), axisOf(z), {title: units === "1" ? label(name) : kindOf(units), units, name}, [
        {label: "Computed field", x: z.values, y: values},
        {label: "Analytical flame", x: z.values, y: named(columns, name + analytical).values, isDashed: true}]);
    });
  const rows = comparedFigures.map(([key, title, units]) => {
    const shown = measure(units, key, Math.abs(flame[key]));
    return [title, figureAt(["analytical", "field", key], shown), figureAt(["analytical", key], shown) || "–"];
  });
  const figures = titled("Figures", dataTable(["", "Computed field", "Analytical flame"], rows));
  return [warningList(flame.cautions, "Cautions"), element("div.pair", charts, figures)];
}
