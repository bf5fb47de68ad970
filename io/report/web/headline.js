// What a reader wants first of a run: whether to trust it, and its main figures.

import {boundaryEntries, content, entriesOf, isThreeDimensional, lookUp, summary, unitsOfPath} from "./content.js";
import {dataTable, element, figureAt, note, tile, titled, warningList} from "./elements.js";
import {fuelTiles} from "./fuels.js";
import {lineTiles} from "./line.js";
import {degrees, inShownUnits, measure, perHourOf} from "./measures.js";
import {figureLabel, uncapitalised} from "./names.js";

const doubts = new Map([
  ["not-converged", ["The run did not converge.", "Its figures are not final."]],
  ["diverged", ["The run diverged.", "All that follows is its last good state, and no solution."]],
  ["interrupted", ["The run was interrupted.", "Its figures are not final; --resume continues it."]],
]);

/** The figures of a unit that belong among the headlines, the most telling first. */
const leadingFigures = ["output", "heat_use", "calcination", "peak_temperature", "blast_time_mean", "efficiency",
                        "effectiveness", "duty", "firing_rate", "free_lime", "time", "warm_up_time", "fuel",
                        "face_temperature", "shell_temperature"];

function statusNotice() {
  if (summary.status === "converged") return undefined;
  const [finding, meaning] = doubts.get(summary.status) || [`The status is "${summary.status}".`, ""];
  return element(summary.status === "diverged" ? "div.notice.bad" : "div.notice",
    element("strong", finding), " ", meaning, summary.failure && element("p", inShownUnits(summary.failure)));
}

function timeNote() {
  return summary.transient &&
    note("This run marches in time. Fields and heat flows are those of its end, unless they are called means.");
}

function flameTiles() {
  if (!summary.flame) return [];
  const adiabatic = figureAt(["flame", "adiabatic_temperature"], "K");
  const length = figureAt(["flame", "length"], "m"), unburnt = summary.flame.unburnt;
  const nitric = ["flue", "total", "NO", "ppm"];
  const passesUnits = entriesOf("flue", "outlets").some(([, gas]) => gas.is_stack === false);
  const basis = `dry, by volume${passesUnits ? ", at the stack" : ""}`;
  return [
    tile("Firing rate", figureAt(["flame", "firing_rate"], "W"),
      unburnt >= 1e-4 && [figureAt(["flame", "unburnt"], ""), " leaves unburnt"]),
    tile("Flame length", length || "none", length ? "to the end of the rich gas" : "no flame ends within the domain"),
    tile("Peak temperature of the gas", figureAt(["flame", "peak_temperature"], "K"),
      adiabatic && ["adiabatic ", adiabatic]),
    tile("Oxygen in the flue gas", figureAt(["flue", "total", "O2"], "%"), basis),
    tile("NO in the flue gas", figureAt(nitric, "ppm"), basis),
  ];
}

export function placeOf(face) {
  const metres = measure("m");
  const parts = [`z = ${metres.text(face.z)}`, !face.is_cylindrical && `r = ${metres.text(face.r)}`,
                 isThreeDimensional() && `θ = ${degrees(face.theta)}`];
  return parts.filter(Boolean).map(part => part.replace(/ /g, "\u00a0")).join(", ");
}

function boundaryTiles() {
  const heatOf = ({heat_convective: convective = 0, heat_radiative: radiative = 0}) => convective + radiative;
  const mostOf = (type, size) => boundaryEntries().filter(([, boundary]) => boundary.type === type)
    .sort(([, one], [, other]) => size(other) - size(one)).slice(0, 2);
  const flowOf = boundary => Math.abs(boundary.mass_flow);
  const greatestHeat = d3.max(boundaryEntries(), ([, boundary]) => Math.abs(heatOf(boundary)));
  const outlets = mostOf("outlet", flowOf).map(([name]) => {
    const temperature = figureAt(["boundaries", name, "temperature"], "K");
    const flow = figureAt(["boundaries", name, "mass_flow"], "kg/s");
    return tile(`Gas at ${name}`, temperature || flow, temperature && flow);
  });
  const inlets = summary.flame ? [] : mostOf("inlet", flowOf).map(([name]) =>
    tile(`Pressure at ${name}`, figureAt(["boundaries", name, "pressure"], "Pa"), "gauge"));
  const walls = mostOf("wall", wall => Math.abs(heatOf(wall))).map(([name, wall]) => {
    const heat = heatOf(wall), share = wall.heat_radiative / heat;
    return Math.abs(heat) > 0.01 * greatestHeat &&
      tile(`Heat ${heat > 0 ? "into" : "from"} ${name}`, measure("W", "", Math.abs(heat)).text(Math.abs(heat)),
        share > 0 && share <= 1 && `${(100 * share).toFixed(0)} % by radiation`);
  });
  const shells = boundaryEntries().map(([name], index) => {
    const face = (lookUp(content, "shell", "hottest") || []).find(({boundary}) => boundary === index);
    return tile(`Hottest shell of ${name}`, figureAt(["boundaries", name, "shell_temperature"], "K"),
      face && `at ${placeOf(face)}`);
  });
  return [outlets, inlets, walls, shells];
}

function tilesOfUnit(name, unit, path, isAlone) {
  const measured = lookUp(summary, "measured_in", "units", name) || {};
  if (!isAlone && !Object.keys(measured).length) return [];  // a fitting
  const ofFigure = figure => {
    const words = figureLabel(figure, measured), title = isAlone ? words : `${name}: ${uncapitalised(words)}`;
    const perHour = measured[figure] === "kg/s" && figureAt([...path, figure], perHourOf("kg/s"));
    return tile(title, figureAt([...path, figure], measured[figure]), perHour);
  };
  const leading = leadingFigures.filter(figure => figure in measured)
    .filter(figure => !(summary.flame && /firing_rate|shell_temperature/.test(figure)))
    .filter(figure => !(summary.line && /^(output|heat_use)$/.test(figure)));
  const outlets = Object.keys(unit.outlets || {}).map(port => tile(`${isAlone ? "" : `${name}.`}${port}, leaving`,
    figureAt([...path, "outlets", port, "temperature"], "K"),
    figureAt([...path, "outlets", port, "mass_flow"], "kg/s")));
  const others = Object.keys(measured).filter(figure => !leadingFigures.includes(figure));
  return [...leading.map(ofFigure), ...outlets, ...others.map(ofFigure)].filter(Boolean);
}

function unitTiles() {
  const units = entriesOf("units").map(([name, unit]) => [name, unit, ["units", name]]);
  if (summary.transient) units.unshift(["transient", summary.transient, ["transient"]]);
  const isAlone = units.length === 1 && summary.cells === 0, room = isAlone ? 6 : units.length < 4 ? 4 : 2;
  return units.map(each => tilesOfUnit(...each, isAlone).slice(0, room));
}

function balanceNote() {
  const parts = Object.keys(summary.balance).filter(name => name !== "energy" || summary.balance.energy !== 0)
    .map(name => [", ", name, " ", figureAt(["balance", name], "")]);
  return parts.length > 0 && note("Left over of the balances, relative to what enters: ", parts.flat().slice(1), ".");
}

function setPointTable() {
  const rows = entriesOf("set_points").map(([name, point]) => {
    const shown = measure(unitsOfPath(point.result), point.result, Math.abs(point.target));
    return [name, point.setting, point.result, figureAt(["set_points", name, "target"], shown),
            figureAt(["set_points", name, "reached"], shown), String(point.trials)];
  });
  return titled("Set-points", dataTable(["Name", "Setting found", "Result", "Target", "Reached", "Trials"], rows, 3));
}

export function headline() {
  return [statusNotice(), warningList(summary.warnings), warningList(summary.notes, "Notes"),
          element("div.tiles", lineTiles(), flameTiles(), fuelTiles(), boundaryTiles(), unitTiles()),
          timeNote(), balanceNote(), setPointTable()];
}
