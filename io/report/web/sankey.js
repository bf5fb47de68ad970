// The heat as a Sankey diagram and as a table. D3 lays out a graph without loops, so heat that returns to an earlier
// part leaves at the lower right, and is led round below the diagram to come in at the lower left.

import {entriesOf} from "./content.js";
import {dataTable, element, note, titled} from "./elements.js";
import {drawing, onPointer, reading, svgIn, swatch} from "./frame.js";
import {heatFlows} from "./heat_flows.js";
import {measure} from "./measures.js";
import {runsInTime} from "./units.js";

const flowKinds = new Map(Object.entries({
  fuel: ["#d55e00", "Fuel and sources"],
  gas: ["#e69f00", "Hot gas"],
  solid: ["#882255", "Solids and liquids"],
  wall: ["#0072b2", "Walls, loads and drives"],
  reaction: ["#009e73", "Drying and reactions"],
  loss: ["#6b7785", "Losses"],
  open: ["#e0001b", "Not accounted for"],
}));
const leastShare = 0.002;
const partWidth = 14, flowGap = 30, loopGap = 8;

/** Marks the flows that close a loop, and gives each part its column. The search starts where most heat enters. */
function arrange(parts, flows) {
  const onPath = new Set(), order = [];
  const visit = part => {
    if (order.includes(part)) return;
    onPath.add(part);
    for (const flow of flows.filter(({from, to}) => from === part && to)) {
      flow.returns = onPath.has(flow.to);
      if (!flow.returns) visit(flow.to);
    }
    onPath.delete(part);
    order.unshift(part);
  };
  const supplyOf = part => d3.sum(flows, ({from, to, watts}) => (!from && to === part ? watts : 0));
  [...parts].sort((one, other) => supplyOf(other) - supplyOf(one)).forEach(visit);
  const columns = new Map();
  for (const part of order) {
    const before = flows.filter(({from, to, returns}) => to === part && from && !returns);
    columns.set(part, 1 + Math.max(0, ...before.map(({from}) => columns.get(from))));
  }
  return columns;
}

/**
 * From top to bottom, for few crossings: of a part, first what leaves the plant, then each later part with all that
 * follows from it; below these what enters later parts; and lowest the loops.
 */
function levelsOf(parts, flows, columns) {
  const order = [];
  const leadsBack = part => flows.some(({from, to, returns}) => from === part && to && (returns || leadsBack(to)));
  const visit = part => {
    if (order.includes(part)) return;
    order.push(part);
    const own = flows.filter(({from, returns}) => from === part && !returns);
    order.push(...own.filter(({to}) => !to));
    for (const flow of own.filter(({to}) => to).sort((one, other) => leadsBack(one.to) - leadsBack(other.to))) {
      order.push(flow);
      visit(flow.to);
    }
  };
  const byColumn = [...parts].sort((one, other) => columns.get(one) - columns.get(other));
  for (const part of byColumn) {
    order.push(...flows.filter(({from, to}) => !from && to === part));
    visit(part);
  }
  order.push(...flows.filter(({returns}) => returns).sort((one, other) =>
    columns.get(one.to) - columns.get(other.to) || columns.get(other.from) - columns.get(one.from)));
  return new Map(order.map((each, level) => [each, level]));
}

/** A flow gets a node in every column that it passes, which keeps it clear of the parts there. */
function graphOf(parts, flows) {
  const columns = arrange(parts, flows), last = 1 + Math.max(...columns.values());
  const levels = levelsOf(parts, flows, columns);
  const own = new Map(parts.map(part => [part, {part, column: columns.get(part), level: levels.get(part)}]));
  const nodes = [...own.values()], links = [], loops = [];
  const route = (flow, from, to) => {
    const level = levels.get(flow);
    const chain = d3.range(from ? own.get(from).column : 0, (to ? own.get(to).column : last) + 1)
      .map(column => ({column, flow, level}));
    if (from) chain[0] = own.get(from);
    if (to) chain[chain.length - 1] = own.get(to);
    nodes.push(...chain.filter(node => !node.part));
    const steps = d3.pairs(chain, (source, target) => ({source, target, value: flow.watts, level}));
    links.push(...steps);
    return steps;
  };
  const ribbons = flows.flatMap(flow => {
    if (!flow.returns) return [{flow, steps: route(flow, flow.from, flow.to)}];
    const out = route(flow, flow.from, undefined), back = route(flow, undefined, flow.to);
    loops.push({flow, leaves: out[out.length - 1].target, enters: back[0].source});
    return [{flow, steps: out}, {flow, steps: back}];
  });
  loops.sort((one, other) => other.leaves.level - one.leaves.level);
  return {nodes, links, ribbons, loops, last};
}

function layOut(graph, extent) {
  const byLevel = (one, other) => one.level - other.level;
  d3.sankey().nodeAlign(node => node.column).nodeSort(byLevel).linkSort(byLevel).nodeWidth(partWidth)
    .nodePadding(flowGap).extent(extent).iterations(32)(graph);
}

function ribbonPath(steps) {
  const start = steps[0].source, end = steps[steps.length - 1].target, half = Math.max(0.6, steps[0].width / 2);
  const points = [[start.part ? start.x1 : start.x0, steps[0].y0],
                  ...steps.flatMap(({source, target, y0, y1}) => [[source.x1, y0], [target.x0, y1]]),
                  [end.part ? end.x0 : end.x1, steps[steps.length - 1].y1]];
  const edge = (list, shift) => `${list[0][0]},${list[0][1] + shift}` + d3.pairs(list, ([x0, y0], [x1, y1]) =>
    `C${(x0 + x1) / 2},${y0 + shift} ${(x0 + x1) / 2},${y1 + shift} ${x1},${y1 + shift}`).join("");
  return `M${edge(points, -half)}L${edge(points.reverse(), half)}Z`;
}

/** The way round of each loop, the innermost first, and where the lowest ends. */
function loopPaths(loops, floor) {
  let reach = 0, bottom = floor;
  const paths = loops.map(({flow, leaves, enters}) => {
    const thickness = Math.max(1.2, leaves.y1 - leaves.y0), radius = reach + loopGap + thickness / 2;
    const [out, back] = [leaves, enters].map(node => (node.y0 + node.y1) / 2);
    const y = Math.max(bottom + 2 * loopGap + thickness / 2, out + 2 * radius, back + 2 * radius);
    const corner = (right, down) => `a${radius},${radius} 0 0 1 ${right * radius},${down * radius}`;
    reach += loopGap + thickness;
    bottom = y + thickness / 2;
    const path = `M${leaves.x1},${out}${corner(1, 1)}V${y - radius}${corner(-1, 1)}H${enters.x0}${corner(-1, -1)}` +
      `V${back + radius}${corner(1, -1)}`;
    return {flow, thickness, y, path};
  });
  return {paths, bottom};
}

function shortened(text, room) {
  const letters = Math.floor(room / 6.6);
  if (text.length <= letters) return text;
  const [port] = /\.[a-z][\w-]*$/.exec(text) || [""];  // it tells the flows apart
  if (port.length > letters - 3) return port.slice(1, letters + 1);
  return `${text.slice(0, letters - 1 - port.length)}…${port.slice(1)}`;
}

function write(svg, text, x, y, anchor, kind = null) {
  return svg.append("text").attr("class", kind).attr("x", x).attr("y", y).attr("text-anchor", anchor)
    .attr("pointer-events", "none").text(text);
}

/** Whether a text comes too near to any other. Its box is higher than its letters. */
function collides(svg, text) {
  const own = text.node().getBBox();
  return svg.selectAll("text").nodes().filter(other => other !== text.node()).map(other => other.getBBox())
    .some(({x, y, width, height}) => own.x < x + width + 6 && x < own.x + own.width + 6 &&
                                     own.y < y + height - 3 && y < own.y + own.height - 3);
}

/** Above its bar, or else at the first free place below it. */
function namePart(svg, {part, x0, x1, y0, y1}) {
  const text = write(svg, part.name, (x0 + x1) / 2, y0 - 6, "middle", "halo").attr("font-weight", 600);
  for (let line = 1; line < 6 && collides(svg, text); ++line) text.attr("y", y1 + 13 * line);
}

/** Only where there is room; the pointer tells of every flow. */
function nameRibbons(svg, ribbons, {watts}) {
  for (const {flow, steps: [{source, target, y0, y1, width}]} of ribbons) {
    const [x, y] = [(source.x1 + target.x0) / 2, (y0 + y1) / 2], room = target.x0 - source.x1 - 6;
    if (!flow.from || !flow.to || flow.returns || width < 14 || room < 55) continue;
    const texts = [write(svg, watts(flow.watts), x, y + (width > 28 ? 11 : 4), "middle")];
    if (width > 28) texts.push(write(svg, shortened(flow.name, room), x, y - 3, "middle"));
    if (texts.some(text => collides(svg, text))) texts.forEach(text => text.remove());
  }
}

function drawRibbons(svg, ribbons, loops, {amount}) {
  const add = (flow, path, paint) => {
    const ribbon = svg.append("path").attr("class", "ribbon").attr("d", path).attr("fill", "none")
      .attr(paint, flowKinds.get(flow.kind)[0]);
    const way = `${flow.from ? flow.from.name : "outside"} → ${flow.to ? flow.to.name : "outside"}`;
    onPointer(ribbon, () => [reading(flow.name, amount(flow.watts)), element("div", way)]);
    return ribbon;
  };
  for (const {flow, steps} of ribbons) add(flow, ribbonPath(steps), "fill");
  for (const {flow, path, thickness} of loops) add(flow, path, "stroke").attr("stroke-width", thickness);
}

function diagram(parts, flows, words) {
  return drawing((place, width) => {
    const graph = graphOf(parts, flows), inColumn = column => graph.nodes.filter(node => node.column === column);
    const ends = column => inColumn(column).filter(({flow}) => !flow.returns);
    const isTight = width < 560;
    const letters = column => Math.max(19, ...ends(column).map(({flow}) => flow.name.length));
    const room = column => Math.min((isTight && column > 0 ? 0.44 : 0.28) * width, 14 + 6.6 * letters(column));
    const [left, right] = [room(0), width - room(graph.last)];
    const crowd = d3.max(d3.range(graph.last + 1), column => inColumn(column).length);
    const floor = 20 + Math.max(130, Math.min(220, 0.22 * width)) + flowGap * (crowd - 1);
    layOut(graph, [[left, 20], [right, floor]]);
    const {paths, bottom} = loopPaths(graph.loops, floor);
    const svg = svgIn(place, width, bottom + 18, "Sankey diagram of the heat");
    drawRibbons(svg, graph.ribbons, paths, words);
    for (const {flow, thickness, y} of paths) {
      const text = `← ${flow.name} returns ${words.amount(flow.watts)}`;
      write(svg, text, (left + right) / 2, y + (thickness < 14 ? -thickness / 2 - 3 : 4), "middle");
    }
    const bars = graph.nodes.filter(node => node.part);
    for (const {x0, x1, y0, y1} of bars) {
      svg.append("rect").attr("x", x0).attr("y", y0).attr("width", x1 - x0).attr("height", Math.max(1, y1 - y0))
        .attr("fill", "#2b3542");
    }
    for (const [column, x, anchor] of [[0, left - 7, "end"], [graph.last, right + 7, "start"]]) {
      const isBrief = isTight && column === 0;
      for (const {flow, y0, y1} of ends(column)) {
        const name = isBrief ? flow.name.replace(/: chemical heat$/, "") : flow.name;
        write(svg, shortened(name, room(column) - 7), x, (y0 + y1) / 2 - 2, anchor);
        write(svg, (isBrief ? words.watts : words.amount)(flow.watts), x, (y0 + y1) / 2 + 12, anchor, "soft");
      }
    }
    for (const bar of bars) namePart(svg, bar);
    nameRibbons(svg, graph.ribbons, words);
  });
}

export function heatBalance() {
  const {parts, flows, supplied} = heatFlows();
  const largestFirst = (one, other) => other.watts - one.watts;
  const drawn = flows.filter(({watts}) => watts > leastShare * supplied).sort(largestFirst);
  if (!(supplied > 1e-6) || !drawn.length) return undefined;
  const shown = measure("W", "", supplied), share = watts => `${(100 * watts / supplied).toFixed(1)} %`;
  const busy = parts.filter(part => drawn.some(({from, to}) => from === part || to === part));
  const legend = Array.from(flowKinds).filter(([kind]) => drawn.some(flow => flow.kind === kind))
    .map(([, [colour, words]]) => element("span", swatch(colour, "area"), words));
  const account = (title, own) => {
    const row = (name, watts) => [name, shown.convert(watts).toFixed(3), share(watts)];
    const listed = own.filter(({watts}) => shown.convert(watts) >= 5e-4).sort(largestFirst);
    const total = Object.assign(row(`Total ${title.toLowerCase()}`, d3.sum(own, ({watts}) => watts)), {isTotal: true});
    const rows = [...listed.map(({name, watts}) => row(name, watts)), total];
    return titled(title, dataTable(["", shown.symbol, "Share"], rows));
  };
  const text = watts => (shown.convert(watts) < 0.1 ? measure("W", "", watts) : shown).text(watts);
  const words = {watts: text, amount: watts => `${text(watts)} · ${share(watts)}`};
  return [
    element("figure", element(busy.length > 1 ? "div.scroll.sankey" : "div", diagram(busy, drawn, words)),
      element("div.legend", legend),
      note("Sensible heat counts from 25 °C, and fuel by its lower heating value. ",
        `Shares are of all the heat that enters; flows below ${100 * leastShare} % are not drawn. `,
        entriesOf("units").some(([, unit]) => runsInTime(unit)) &&
          "The flows of a unit that runs in time are means over its whole time. ",
        flows.some(({name}) => name.endsWith(", net")) &&
          "A net flow is less the heat of the gases that the bed gives off.")),
    element("div.pair", account("In", flows.filter(({from}) => !from)), account("Out", flows.filter(({to}) => !to))),
  ];
}
