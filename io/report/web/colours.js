// Colour scales whose lightness changes evenly, and colours for lines that the colour-blind can tell apart.

import {drawAxis, drawTitle, drawing, svgIn} from "./frame.js";
import {measure} from "./measures.js";

/** Okabe and Ito (2008), followed by some of Tol (2021). */
const lineColours = ["#d55e00", "#0072b2", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#332288", "#777777", "#882255",
                     "#999933", "#44aa99", "#000000"];
export const solidColour = "#a9afb7";

export function lineColour(index) {
  return lineColours[index % lineColours.length];
}

/** Light enough to write on. Neighbours differ in hue by the golden angle. */
export function areaColour(index) {
  return d3.hcl(50 + 137.5 * index, 34 + 8 * (index % 2), [80, 70, 88][index % 3]);
}

/** For lines that follow each other in order. */
export function orderedColour(index, count) {
  return d3.interpolateViridis(0.82 * index / Math.max(1, count - 1));
}

const palettes = {
  hot: {colour: d3.interpolateInferno, line: "#00a8d6"},
  plain: {colour: d3.interpolateViridis, line: "#ff5a4e"},
  signed: {colour: d3.piecewise(d3.interpolateLab, [d3.hcl(270, 50, 35), d3.lab(97, 0, 0), d3.hcl(35, 62, 35)]),
           line: "#111111"},
};

/** The colours of a quantity over all the lists of its values. A logarithmic scale spans five decades at most. */
export function colourScale(name, units, lists, isLogarithmic = false) {
  const finite = value => (Number.isFinite(value) ? value : undefined);
  let low = d3.min(lists, values => d3.min(values, finite)), high = d3.max(lists, values => d3.max(values, finite));
  if (low === undefined) [low, high] = [0, 1];
  const shown = measure(units, name, Math.max(-low, high));
  [low, high] = [shown.convert(low), shown.convert(high)];
  const hasLogarithms = isLogarithmic && high > 0;
  const isSigned = !hasLogarithms && /^velocity_(r|theta)$/.test(name) && low < 0 && high > 0;
  if (isSigned) [low, high] = [Math.min(low, -high), Math.max(high, -low)];
  if (hasLogarithms) low = Math.min(Math.max(low, 1e-5 * high), 0.99 * high);
  const size = Math.abs(high);
  if (high - low <= 1e-6 * size) [low, high] = [low - 0.01 * size, high + (0.01 * size || 1)];

  const palette = palettes[isSigned ? "signed" : /^(K|W\/m[23])$/.test(units) ? "hot" : "plain"];
  const steps = d3.range(256).map(step => d3.rgb(palette.colour(step / 255)));
  const along = hasLogarithms ? value => Math.log(Math.max(value, low)) : value => value;
  const start = along(low), span = along(high) - start;
  return {
    shown, steps, line: palette.line,
    axis: (hasLogarithms ? d3.scaleLog() : d3.scaleLinear()).domain([low, high]),
    colour: value => steps[Math.max(0, Math.min(255, Math.round(255 * (along(shown.convert(value)) - start) / span)))],
  };
}

export function colourBar(scale, title) {
  return drawing((place, width) => {
    const svg = svgIn(place, width, 54, `Colour scale of ${title}`).attr("class", "colour-bar");
    const length = Math.min(420, width - 50), left = (width - length) / 2, step = length / 64;
    for (let index = 0; index < 64; ++index) {
      svg.append("rect").attr("x", left + index * step).attr("y", 4).attr("width", index < 63 ? 2 * step : step)
        .attr("height", 11).attr("fill", scale.steps[Math.round(index * 255 / 63)]);
    }
    drawAxis(svg, d3.axisBottom, scale.axis.copy().range([left, left + length]), {count: length / 65, shift: [0, 15]});
    drawTitle(svg, scale.shown.title(title), width / 2, 49);
  });
}
