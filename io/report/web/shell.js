// The wall of a three-dimensional run, unrolled.

import {colourMap} from "./colour_map.js";
import {colourBar, colourScale, solidColour} from "./colours.js";
import {content, isThreeDimensional} from "./content.js";
import {choice, controls, element, note} from "./elements.js";
import {captioned, changing, swatch} from "./frame.js";
import {placeOf} from "./headline.js";
import {measure} from "./measures.js";
import {label} from "./names.js";
import {thinningNote} from "./sections.js";

function wallLabel(name) {
  return name === "temperature" ? "Temperature of the inner surface" : label(name);
}

function unrolled(name) {
  const {z, theta, units, values, hottest} = content.shell;
  const scale = colourScale(name, units[name], [values[name]]), angles = measure("rad");
  const ofShell = name === "shell_temperature";
  const spot = ofShell &&
    hottest.filter(face => face.is_cylindrical).sort((one, other) => other.temperature - one.temperature)[0];
  const span = angles.convert(theta.faces[theta.faces.length - 1]);
  const gap = ofShell ? "no shell is solved here" : "no wall";
  const map = colourMap({
    grid: {rows: z, columns: theta, values: values[name]}, scale, title: wallLabel(name), gap,
    x: {title: "z", shown: measure("m")},
    y: {title: "θ", shown: angles, ticks: span > 359 ? d3.range(0, 361, 90) : undefined},
    heightFor: width => Math.max(170, 0.25 * width),
    decorate: spot && ((svg, pointAt) => {
      const [x, y] = pointAt(spot.z, spot.theta);
      svg.append("circle").attr("class", "hottest").attr("cx", x).attr("cy", y).attr("r", 6).attr("fill", "none")
        .attr("stroke", scale.line).attr("stroke-width", 2.5);
    }),
  });
  const legend = element("div.legend",
    spot && element("span", swatch(scale.line, "ring"),
      `Hottest: ${scale.shown.text(spot.temperature)} at ${placeOf(spot)}`),
    values[name].some(Number.isNaN) &&
      element("span", swatch(solidColour, "area"), ofShell ? "Behind a solid, or without layers" : "No wall"));
  return captioned(wallLabel(name), map, colourBar(scale, wallLabel(name)), legend,
    note("90° is the top and 270° the bottom. ", !ofShell && "Where a solid covers the wall, its surface is shown. ",
      name.startsWith("heat_flux") && "Heat counts into the wall. ", thinningNote({z, "θ": theta})));
}

export function shell() {
  if (!content.shell || !isThreeDimensional()) return undefined;
  const names = Object.keys(content.shell.values).filter(name => content.shell.values[name].some(Number.isFinite));
  if (!names.length) return undefined;
  const view = changing(() => unrolled(quantity.value()));
  const quantity = choice("wall", "Show", names.map(name => [name, wallLabel(name)]), view.renew);
  view.renew();
  return [controls(quantity), view.node];
}

/** The hottest shell temperature of each ring of faces, if any wall has one. */
export function shellProfile() {
  const values = content.shell && content.shell.values.shell_temperature;
  if (!values || !values.some(Number.isFinite)) return undefined;
  const {z, theta} = content.shell, width = theta.centres.length;
  const hottest = Array.from(z.centres, (position, row) => d3.max(values.subarray(row * width, (row + 1) * width)));
  return {label: width > 1 ? "Shell, hottest around" : "Shell", x: z.centres, y: hottest};
}
