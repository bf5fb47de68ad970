// What a reader wants first of a run: whether to trust it, and its main figures.

import {boundaryEntries, content, entriesOf, isThreeDimensional, lookUp, summary} from "./content.js";
import {dataTable, element, figureAt, tile, titled, warningList} from "./elements.js";
import {degrees, measure, significant, unitsOfPath} from "./measures.js";
import {label} from "./names.js";

const doubts = new Map([
  ["not-converged", ["The run did not converge.", "Its figures are not final."]],
  ["diverged", ["The run diverged.", "All that follows is its last good state, and no solution."]],
  ["interrupted", ["The run was interrupted.", "Its figures are not final; --resume continues it."]],
]);

/** The figures of a unit that belong among the headlines, the most telling first. */
const leadingFigures = ["output", "heat_use", "efficiency", "peak_temperature", "effectiveness", "duty", "firing_rate",
                        "free_lime", "shell_temperature"];

function statusNotice() {
  if (summary.status === "converged") return undefined;
  const [finding, meaning] = doubts.get(summary.status) || [`The status is "${summary.status}".`, ""];
  return element(summary.status === "diverged" ? "div.notice.bad" : "div.notice",
    element("strong", finding), " ", meaning, summary.failure && element("p", summary.failure));
}

function flameTiles() {
  if (!summary.flame) return [];
  const adiabatic = figureAt(["flame", "adiabatic_temperature"], "K");
  const length = figureAt(["flame", "length"], "m"), unburnt = summary.flame.unburnt;
  const nitric = ["flue", "total", "NO", "ppm"];
  return [
    tile("Firing rate", figureAt(["flame", "firing_rate"], "W"),
      unburnt >= 1e-4 && [figureAt(["flame", "unburnt"], ""), " leaves unburnt"]),
    tile("Flame length", length || "none", !length && "the axis does not turn stoichiometric"),
    tile("Peak temperature", figureAt(["flame", "peak_temperature"], "K"), adiabatic && ["adiabatic ", adiabatic]),
    tile("Oxygen in the flue gas", figureAt(["flue", "total", "O2"], "%"), "dry, by volume"),
    tile("NO in the flue gas", figureAt(nitric, "ppm"), "dry, by volume"),
  ];
}

export function placeOf(face) {
  const metres = measure("m");
  return [`z = ${metres.text(face.z)}`, !face.is_cylindrical && `r = ${metres.text(face.r)}`,
          isThreeDimensional() && `θ = ${degrees(face.theta)}`].filter(Boolean).join(", ").replace(/ = /g, " = ");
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

function unitTiles() {
  const units = entriesOf("units"), room = units.length === 1 ? 6 : units.length < 4 ? 4 : 2;
  return units.map(([name, unit]) => {
    const measured = lookUp(summary, "measured_in", "units", name) || {};
    const leading = leadingFigures.filter(figure => figure in measured && figure in unit)
      .filter(figure => !(summary.flame && /firing_rate|shell_temperature/.test(figure)));
    const figures = leading.map(figure =>
      tile(`${name}: ${label(figure).toLowerCase()}`, figureAt(["units", name, figure], measured[figure])));
    const outlets = Object.keys(unit.outlets || {}).map(port => {
      const path = ["units", name, "outlets", port];
      return tile(`${name}.${port}`, figureAt([...path, "temperature"], "K"), figureAt([...path, "mass_flow"], "kg/s"));
    });
    const others = Object.keys(measured).filter(figure => !leadingFigures.includes(figure)).map(figure =>
      tile(`${name}: ${label(figure).toLowerCase()}`, figureAt(["units", name, figure], measured[figure])));
    const isFitting = !Object.keys(measured).length && units.length > 1;
    return isFitting ? [] : [...figures, ...outlets, ...others].filter(Boolean).slice(0, room);
  });
}

function balanceTile() {
  const {mass, energy} = summary.balance;
  if (!Number.isFinite(mass)) return undefined;
  const rough = value => significant(Math.abs(value), 2);
  return energy ? tile("Heat imbalance", rough(energy), `relative; mass ${rough(mass)}`)
    : tile("Mass imbalance", rough(mass), "relative");
}

function setPointTable() {
  const rows = entriesOf("set_points").map(([name, point]) => {
    const shown = measure(unitsOfPath(point.result, summary.measured_in), point.result, Math.abs(point.target));
    return [name, point.setting, point.result, figureAt(["set_points", name, "target"], shown),
            figureAt(["set_points", name, "reached"], shown), String(point.trials)];
  });
  return titled("Set-points", dataTable(["Name", "Setting found", "Result", "Target", "Reached", "Trials"], rows, 3));
}

export function headline() {
  return [statusNotice(), warningList(summary.warnings),
          element("div.tiles", flameTiles(), boundaryTiles(), unitTiles(), balanceTile()), setPointTable()];
}
