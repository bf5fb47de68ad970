// Curves, stacked areas or marked points between two axes, with a legend that hides and shows them.

import {lineColour} from "./colours.js";
import {choose, chosen, element} from "./elements.js";
import {captioned, drawAxes, drawing, marginFor, onPointer, paintAll, pointerTarget, reading, svgIn, swatch}
  from "./frame.js";
import {largest, measure} from "./measures.js";

const mostInLegend = 24;

/** Each curve's points as [x, y, the foot of its area, the index of the value, its error]. */
function pointsOf(curves, across, up, {isStacked, isLogarithmic}) {
  const feet = [];
  return curves.map(curve => Array.from(curve.x, (position, index) => {
    const foot = feet[index] || 0, value = up.convert(curve.y[index]);
    if (isStacked) feet[index] = foot + value;
    const error = curve.errors ? up.convert(curve.errors[index]) - up.convert(0) : 0;
    return [across.convert(position), isLogarithmic && !(value > 0) ? NaN : foot + value, foot, index, error];
  }));
}

function isDrawn(point) {
  return Number.isFinite(point[0]) && Number.isFinite(point[1]);
}

function domainOf(values, padding = 0) {
  const [low = 1, high = 1] = d3.extent(values);
  // What varies by less is the solver's tolerance, which must not look like a trend.
  const margin = high - low > 1e-4 * Math.abs(high) ? padding * (high - low) : 0.01 * Math.abs(high) || 1;
  return [low >= 0 && low < margin ? 0 : low - margin, high + margin];
}

/** Profiles start at the first cell's centre, and their axis at zero. */
function lengthOf(positions) {
  const [low, high] = domainOf(positions);
  return [low > 0 && low < 0.03 * high ? 0 : low, high];
}

/** Writes an area's name where it is thick for the whole width of the name, if it is anywhere. */
function nameArea(svg, {label}, points, across, up) {
  const [left, right] = across.range(), half = 4 * label.length;
  const places = points.filter(isDrawn).map(([x, top, foot]) => ({x: across(x), top: up(top), foot: up(foot)}));
  const rooms = places.filter(({x}) => x > left + half && x < right - half).map(({x}) => {
    const near = places.filter(other => Math.abs(other.x - x) <= half + 4);
    return {x, top: d3.max(near, ({top}) => top), foot: d3.min(near, ({foot}) => foot)};
  });
  const most = d3.max(rooms, ({top, foot}) => foot - top);
  if (!(most > 11)) return;
  const roomy = rooms.filter(({top, foot}) => foot - top >= Math.max(11, 0.9 * most));
  const {x, top, foot} = roomy[Math.floor(roomy.length / 2)];
  svg.append("text").attr("x", x).attr("y", (top + foot) / 2 + 4).attr("text-anchor", "middle").text(label);
}

function drawCurve(svg, curve, points, across, up, {isStacked, hasMarks}) {
  const shape = (isStacked ? d3.area().y0(point => up(point[2])).y1(point => up(point[1]))
    : d3.line().y(point => up(point[1]))).x(point => across(point[0])).defined(isDrawn);
  const path = svg.append("path").attr("class", "curve").attr("d", curve.isLoose ? null : shape(points));
  if (isStacked) {
    path.attr("fill", curve.colour).attr("stroke", "white").attr("stroke-width", 0.5);
    return;
  }
  path.attr("fill", "none").attr("stroke", curve.colour).attr("stroke-width", 2).attr("stroke-linejoin", "round")
    .attr("stroke-dasharray", curve.isDashed ? "5 4" : null);
  if ((curve.isPlain || (!hasMarks && !curve.isLoose)) && points.length > 1) return;
  for (const point of points.filter(isDrawn)) {
    const place = across(point[0]) + (curve.shift || 0), error = point[4];
    if (error > 0) {
      svg.append("line").attr("class", "error").attr("x1", place).attr("x2", place).attr("y1", up(point[1] - error))
        .attr("y2", up(point[1] + error)).attr("stroke", curve.colour).attr("stroke-width", 1.5);
    }
    svg.append("circle").attr("class", "mark").attr("cx", place).attr("cy", up(point[1])).attr("r", 3.5)
      .attr("stroke", curve.colour).attr("stroke-width", 1.5)
      .attr("fill", curve.isDoubtful && curve.isDoubtful[point[3]] ? "white" : curve.colour);
  }
}

function drawRule(svg, {at, words}, index, across, up) {
  const [left, right] = across.range(), [bottom, top] = up.range(), place = across(at);
  if (!(place > left && place < right)) return;
  svg.append("line").attr("x1", place).attr("x2", place).attr("y1", top).attr("y2", bottom).attr("stroke", "#9aa4b0")
    .attr("stroke-dasharray", "2 3");
  const isNearEnd = place > right - 7 * words.length;
  svg.append("text").attr("class", "soft halo").attr("x", place + (isNearEnd ? -4 : 4))
    .attr("y", top + 10 + 14 * (index % 3)).attr("text-anchor", isNearEnd ? "end" : "start").text(words);
}

function nearestOf(points, distance) {
  const drawn = points.filter(isDrawn);
  return drawn[d3.scan(drawn, (one, other) => distance(one) - distance(other))];
}

/** The reader's choice is kept by the place of a label, whose words may change with the units. */
function hidingKey(figure, curves, words) {
  const place = curves.findIndex(curve => curve.label === words), section = figure.closest("section");
  return JSON.stringify([section.id, figure.dataset.chart, curves.length, place]);
}

function legendOf(curves, figure, {isStacked, legendTitle}) {
  const entries = d3.set(curves.map(curve => curve.label)).values();
  if (entries.length < 2 || entries.length > mostInLegend) return undefined;
  return element("div.legend", legendTitle && element("span.note", `${legendTitle}:`), entries.map(words => {
    const first = curves.find(curve => curve.label === words);
    const kind = isStacked ? "area" : first.isLoose ? "dot" : first.isDashed && "dashed";
    const button = element("button", swatch(first.colour, kind), words);
    button.addEventListener("click", () => {
      const key = hidingKey(figure, curves, words);
      choose(key, !chosen(key, false));
      paintAll(figure);
    });
    return button;
  }));
}

/**
 * `x` and `y` have a `title`, SI `units` and a `name`; `x` may have `ticks` and `words`, and `y` the measure in which
 * it is `shown`. A curve has a `label` and the values `x` and `y`, and may have a `colour`, `isDashed`, `isLoose` (no
 * line), `isPlain` (no marks), a `shift` of its marks in pixels, and for each point `isDoubtful`, `errors` and `names`.
 * `rules` are upright lines {at, words}, and `levels` the heights of level ones.
 */
export function lineChart(caption, x, y, given, options = {}) {
  const curves = given.map((curve, index) => ({colour: lineColour(index), ...curve}));
  const along = measure(x.units, x.name, largest(...curves.map(curve => curve.x)));
  const shown = y.shown || measure(y.units, y.name, largest(...curves.map(curve => curve.y)));
  const figure = captioned(caption, drawing((place, width) => {
    const buttons = Array.from(figure.querySelectorAll(".legend button"));
    const hidden = buttons.map(({textContent}) => textContent)
      .filter(words => chosen(hidingKey(figure, curves, words), false));
    for (const button of buttons) button.setAttribute("aria-pressed", !hidden.includes(button.textContent));
    const visible = curves.filter(curve => !hidden.includes(curve.label));
    const points = pointsOf(visible, along, shown, options), all = points.flat().filter(isDrawn);
    const height = Math.round(Math.max(220, Math.min(340, 0.4 * width + 50)));
    const padding = options.hasMarks ? 0.05 : 0;
    const heights = all.flatMap(([, value, , , error]) => [value - error, value + error])
      .concat(options.isStacked ? [0] : [], options.levels || []);
    const up = (options.isLogarithmic ? d3.scaleLog() : d3.scaleLinear())
      .domain(domainOf(heights, options.isLogarithmic ? 0 : padding))
      .range([height - 42, 8]).nice((height - 50) / 32);
    const positions = all.map(point => point[0]);
    const across = d3.scaleLinear().domain(x.ends || (padding ? domainOf(positions, padding) : lengthOf(positions)))
      .range([marginFor(up), width - 14]);

    const svg = svgIn(place, width, height, caption);
    const fits = 6.3 * shown.title(y.title).length < height - 20 || !shown.symbol;  // the caption has the words too
    drawAxes(svg, {...x, scale: across, title: along.title(x.title)},
      {scale: up, title: fits ? shown.title(y.title) : shown.symbol, count: (height - 50) / 32}, true);
    for (const level of options.levels || []) {
      svg.append("line").attr("x1", across.range()[0]).attr("x2", across.range()[1]).attr("y1", up(level))
        .attr("y2", up(level)).attr("stroke", "#9aa4b0").attr("stroke-dasharray", "2 3");
    }
    visible.forEach((curve, index) => drawCurve(svg, curve, points[index], across, up, options));
    if (options.isStacked) visible.forEach((curve, index) => nameArea(svg, curve, points[index], across, up));
    (options.rules || []).forEach((rule, index) => drawRule(svg, rule, index, across, up));

    const marks = svg.append("g");
    const clear = () => marks.selectAll("*").remove();
    onPointer(pointerTarget(svg, across, up), (right, down) => {
      clear();
      const distance = point => Math.hypot(across(point[0]) - right, options.hasMarks ? up(point[1]) - down : 0);
      let found = visible.map((curve, index) => ({curve, point: nearestOf(points[index], distance)}))
        .filter(({point}) => point).sort((one, other) => distance(one.point) - distance(other.point));
      if (!found.length) return undefined;
      const [{curve: first, point: [, , , at]}] = found;
      const isNear = ({point}) => distance(point) < distance(found[0].point) + 25;
      const isThere = ({curve, point}) => !options.isStacked || curve.y[point[3]] > 0;
      found = found.slice(0, options.hasMarks ? 1 : found.length).filter(isNear).filter(isThere)
        .sort((one, other) => other.point[1] - one.point[1]);
      return [first.names && element("div", first.names[at]),
              reading(x.title, x.words ? x.words(first.x[at]) : along.text(first.x[at])),
              ...found.map(({curve, point}) => {
                marks.append("circle").attr("cx", across(point[0])).attr("cy", up(point[1])).attr("r", 4.5)
                  .attr("fill", curve.colour).attr("stroke", "white");
                const line = reading(options.hasMarks ? caption : curve.label, shown.text(curve.y[point[3]]));
                line.prepend(swatch(curve.colour, "area"));
                return line;
              })];
    }, clear);
  }));
  figure.dataset.chart = [caption, x.name, y.units].join(", ");
  const legend = legendOf(curves, figure, options);
  if (legend) figure.append(legend);
  return figure;
}
