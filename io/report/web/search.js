// What the reports of a fit and of an optimisation share: the varied inputs, and the course of the search.

import {lineColour} from "./colours.js";
import {summary} from "./content.js";
import {element, note, warningList} from "./elements.js";
import {drawing, svgIn} from "./frame.js";
import {lineChart} from "./line_chart.js";
import {inShownUnits, measure, scaled, significant} from "./measures.js";
import {counted} from "./names.js";

/** A number is shown in the unit in which the user wrote it, but a temperature in that of the page. */
export function shownFor({units, written_in: written, value}, name = "") {
  const shown = /^K( difference)?$/.test(units) ? measure(units) : !written ? measure(units, name, Math.abs(value))
    : scaled(written.unit, written.one - written.zero, written.zero);
  const symbol = units === "K" ? "K" : shown.symbol, factor = shown.convert(1) - shown.convert(0);
  return {...shown, difference: size => `${significant(size * factor, 2)} ${symbol}`.trim(), factor};
}

/** A number of the result file, marked with its path there. */
export function marked(path, shown, value) {
  const made = element("span", shown.text(value));
  made.dataset.path = JSON.stringify(path);
  made.dataset.units = shown.symbol;
  return made;
}

export function flag(words, isBad) {
  return element(isBad ? "span.status.bad" : "span.status", words);
}

/** A path may break after its dots. */
export function pathText(path) {
  return element("span", path.split(/(?<=\.)/).map(step => [step, element("wbr")]));
}

/** The range as a line, on which lie the start, the value that was found, and its interval if it has one. */
export function rangeBar(input, shown) {
  const {range: [low, high], logarithmic, start, value, interval} = input;
  return element("div.bar", drawing((place, width) => {
    const svg = svgIn(place, width, 34, `${shown.text(value)}, from ${shown.text(low)} to ${shown.text(high)}`);
    const along = (logarithmic ? d3.scaleLog() : d3.scaleLinear()).domain([low, high]).range([6, width - 6]);
    const stretch = (from, to, thickness, colour) => svg.append("line").attr("x1", along(from)).attr("x2", along(to))
      .attr("y1", 11).attr("y2", 11).attr("stroke", colour).attr("stroke-width", thickness);
    stretch(low, high, 1.5, "#9aa4b0");
    if (interval) stretch(...interval, 10, lineColour(5));
    for (const [at, fill] of [[start, "white"], [value, lineColour(1)]]) {
      svg.append("circle").attr("cx", along(at)).attr("cy", 11).attr("r", 3.5).attr("fill", fill)
        .attr("stroke", lineColour(1)).attr("stroke-width", 1.5);
    }
    for (const [at, anchor] of [[low, "start"], [high, "end"]]) {
      svg.append("text").attr("class", "soft").attr("x", along(at)).attr("y", 30).attr("text-anchor", anchor)
        .text(shown.number(at));
    }
  }));
}

export function notices() {
  const failure = summary.failure && element("p.notice.bad", `${inShownUnits(summary.failure)}.`);
  return [failure, warningList(summary.warnings)];
}

export function searchFacts() {
  const runs = [counted(summary.runs, "run"), summary.runs_failed > 0 && `${summary.runs_failed} failed`,
                summary.runs_reused > 0 && `${summary.runs_reused} from an earlier launch`];
  return [`Case ${summary.case}`, runs.filter(Boolean).join(", "), `${significant(summary.seconds, 3)} s`];
}

/** `key` names the figure that each step has. */
export function courseOfSearch(key, y, isLogarithmic) {
  const steps = summary.steps.map((step, index) => ({...step, index}));
  if (steps.length < 2) return undefined;
  const curves = d3.set(steps, step => step.coarsening).values().map(coarsening => {
    const own = steps.filter(step => String(step.coarsening) === coarsening);
    return {label: coarsening === "0" ? "The case's own mesh" : `Coarse mesh ${coarsening}`,
            x: own.map(step => step.index), y: own.map(step => step[key])};
  });
  const every = Math.ceil(steps.length / 8);
  return [lineChart(y.title, {title: "Step", units: "", ticks: d3.range(0, steps.length, every)}, y, curves,
            {hasMarks: true, isLogarithmic}),
          curves.length > 1 && note("Each mesh has its own error, so the figure may jump where the mesh changes.")];
}
