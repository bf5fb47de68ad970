// A cyclone preheater as it stands: the gas rises through the stages, and the meal falls.

import {lookUp, summary} from "./content.js";
import {element} from "./elements.js";
import {captioned, drawing, svgIn, swatch} from "./frame.js";
import {inDecimals, measure, perHourOf} from "./measures.js";

const towerColours = {gas: "#d9772b", meal: "#5a6573"};
const stageHeight = 88, cycloneHeight = 58, cycloneRadius = 22, towerHead = 62, calcinerRoom = 64;

/** Lines of text. Each is a list of words and of figures [path, measure] of the unit, and the first is bold. */
function towerText(svg, path, [x, y], anchor, lines) {
  lines.filter(Boolean).forEach((parts, index) => {
    const text = svg.append("text").attr("x", x).attr("y", y + 15 * index).attr("text-anchor", anchor)
      .attr("class", index ? "soft" : null).attr("font-weight", index ? null : 600);
    for (const part of parts) {
      const span = text.append("tspan"), [keys, shown] = part;
      if (typeof part === "string") span.text(part);
      else {
        span.text(shown.text(lookUp(summary, ...path, ...keys)))
          .attr("data-path", JSON.stringify([...path, ...keys])).attr("data-units", shown.symbol);
      }
    }
  });
}

/** Along the points, with an arrow's head at the last. */
function towerDuct(svg, kind, points) {
  const [[x0, y0], [x, y]] = points.slice(-2), turn = Math.atan2(y - y0, x - x0), size = kind === "gas" ? 9 : 7;
  const shaft = [...points.slice(0, -1), [x - 0.8 * size * Math.cos(turn), y - 0.8 * size * Math.sin(turn)]];
  svg.append("path").attr("d", d3.line()(shaft)).attr("fill", "none").attr("stroke", towerColours[kind])
    .attr("stroke-width", kind === "gas" ? 5 : 2).attr("stroke-linejoin", "round");
  svg.append("path").attr("d", `M0,0 L${-size},${-0.7 * size} L${-size},${0.7 * size} Z`)
    .attr("fill", towerColours[kind]).attr("transform", `translate(${x},${y}) rotate(${turn * 180 / Math.PI})`);
}

function vessel(svg, outline, temperature) {
  const warmth = d3.scaleLinear().domain([300, 1300]).range([0.08, 0.72]).clamp(true);
  return svg.append("path").attr("d", outline).attr("fill", d3.interpolateOrRd(warmth(temperature)))
    .attr("stroke", towerColours.meal);
}

function paintTower(place, width, path, unit) {
  const count = unit.stages.length, hasCalciner = "calciner_temperature" in unit;
  const degrees = measure("K"), flow = perHourOf("kg/s"), draught = inDecimals("kPa", 1e3, 1), share = measure("%");
  // Rows from the top, alternately left and right of the middle, so that the lowest is on the left.
  const middle = width / 2, apart = Math.min(62, 0.12 * width);
  const sideOf = stage => ((count - stage) % 2 ? -1 : 1);
  const xOf = stage => middle + apart * sideOf(stage), yOf = stage => towerHead + stageHeight * stage;
  const floor = yOf(count - 1) + cycloneHeight + 34 + (hasCalciner ? calcinerRoom : 0);
  const svg = svgIn(place, width, floor + 76, "The preheater's stages, with their temperatures, draughts and dust");
  const text = (at, anchor, ...lines) => towerText(svg, path, at, anchor, lines);
  const port = (side, name, title) => [[title], [[[side, name, "mass_flow"], flow]],
                                       [[[side, name, "temperature"], degrees]]];
  const beside = (side, y, ...lines) =>
    text([middle + side * (apart + cycloneRadius + 8), y], side < 0 ? "end" : "start", ...lines);

  unit.stages.forEach((stage, index) => {
    const x = xOf(index), y = yOf(index), side = sideOf(index), riser = middle - side * apart, r = cycloneRadius;
    const isLowest = index === count - 1, of = (name, shown) => [["stages", String(index), name], shown];
    towerDuct(svg, "gas", [[riser, isLowest ? floor : yOf(index + 1)], [riser, y + 10], [x - side * r, y + 10]]);
    // The meal joins the gas that rises to the next stage, or in the lowest case the calciner.
    const joins = index === count - 2 && hasCalciner ? floor - 52 : y + cycloneHeight + 14;
    if (isLowest) towerDuct(svg, "meal", [[x, y + cycloneHeight], [x, floor]]);
    else {
      towerDuct(svg, "meal", [[x, y + cycloneHeight], [x, y + cycloneHeight + 14], [x - side * 27, y + stageHeight],
                              [x - side * 27, Math.max(joins, y + stageHeight + 34)],
                              [x - side * (joins > y + stageHeight ? 15 : 3), Math.max(joins, y + stageHeight + 34)]]);
    }
    vessel(svg, `M${x - r},${y} h${2 * r} v24 L${x + 3},${y + cycloneHeight} h-6 L${x - r},${y + 24} Z`, stage.T_gas)
      .attr("class", "cyclone");
    svg.append("text").attr("x", x).attr("y", y + 22).attr("text-anchor", "middle").text(index + 1);
    beside(side, y + 12, [of("T_gas", degrees)], ["draught ", of("draught", draught)], ["dust ", of("dust", flow)]);
  });

  const top = sideOf(0), right = xOf(count - 1) + 2 * apart;
  towerDuct(svg, "gas", [[xOf(0), towerHead], [xOf(0), 8]]);
  beside(top, 14, ["Exhaust"], [[["outlets", "exhaust", "normal_volume_flow"], measure("Nm3/s")]],
    ["O₂ ", [["exhaust_oxygen"], share]]);
  const inlet = middle - top * apart;
  towerDuct(svg, "meal",
    [[inlet - top * 20, 8], [inlet - top * 20, towerHead + 40], [inlet - top * 3, towerHead + 40]]);
  beside(-top, 14, ...port("inlets", "feed", "Feed"));
  if (hasCalciner) {
    vessel(svg, `M${right - 15},${floor - 100} l12,-12 h6 l12,12 v62 l-12,12 h-6 l-12,-12 Z`,
      unit.calciner_temperature);
    beside(1, floor - 100, ["Calciner"],
      ["fuel ", [["calciner_firing_rate"], measure("W", "", unit.calciner_firing_rate)]],
      ["air ", [["tertiary_air_temperature"], degrees]], ["O₂ ", [["calciner_oxygen"], share]]);
  }
  if (unit.outlets.bypass.mass_flow > 0) {
    towerDuct(svg, "gas", [[right, floor - 12], [right + cycloneRadius + 4, floor - 12]]);
    beside(1, floor - 14, ["Bypass"], [[["outlets", "bypass", "mass_flow"], flow]]);
  }
  text([xOf(count - 1) + 20, floor + 22], "end", ...port("outlets", "meal", "Hot meal"),
    "calcination" in unit && [[["calcination"], share], " calcined"]);
  text([right - 20, floor + 22], "start", ...port("inlets", "gas", "Kiln gas"));
}

export function towerView(path) {
  const unit = lookUp(summary, ...path);
  if (unit.type !== "preheater" || !Array.isArray(unit.stages)) return undefined;
  return captioned("The tower", drawing((place, width) => paintTower(place, width, path, unit)),
    element("div.legend", element("span", swatch(towerColours.gas), "Gas with its dust"),
      element("span", swatch(towerColours.meal), "Meal")));
}
