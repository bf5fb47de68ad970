// The heat as a Sankey diagram and as a table. D3 lays out a graph without loops, so heat that returns to an earlier
// part leaves at the lower right, and is led round below the diagram to come in at the lower left.

import {dataTable, element, note, titled} from "./elements.js";
import {drawing, onPointer, reading, svgIn, swatch} from "./frame.js";
import {heatFlows} from "./heat_flows.js";
import {measure} from "./measures.js";

const flowKinds = new Map([
  ["fuel", ["#d55e00", "Fuel"]], ["gas", ["#e69f00", "Hot gas"]], ["solid", ["#882255", "Hot solids"]],
  ["wall", ["#0072b2", "Into walls and loads"]], ["reaction", ["#009e73", "Drying and reactions"]],
  ["loss", ["#6b7785", "Losses"]], ["open", ["#e0001b", "Not accounted for"]],
]);
const leastShare = 0.002;
const partWidth = 22, flowGap = 30, loopGap = 8;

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

/** A flow gets a node in every column that it passes, which keeps it clear of the parts there. */
function graphOf(parts, flows) {
  const columns = arrange(parts, flows), last = 1 + Math.max(...columns.values());
  const own = new Map(parts.map(part => [part, {part, column: columns.get(part), loop: 0}]));
  const nodes = [...own.values()], links = [], loops = [];
  const route = (flow, from, to, loop) => {
    const chain = d3.range(from ? own.get(from).column : 0, (to ? own.get(to).column : last) + 1)
      .map(column => ({column, flow, loop}));
    if (from) chain[0] = own.get(from);
    if (to) chain[chain.length - 1] = own.get(to);
    nodes.push(...chain.filter(node => !node.part));
    const steps = d3.pairs(chain, (source, target) => ({source, target, value: flow.watts}));
    links.push(...steps);
    return steps;
  };
  const ribbons = flows.flatMap(flow => {
    if (!flow.returns) return [{flow, steps: route(flow, flow.from, flow.to, 0)}];
    const [out, back] = [[flow.from, undefined], [undefined, flow.to]].map(ends => route(flow, ...ends, loops.length + 1));
    loops.unshift({flow, leaves: out[out.length - 1].target, enters: back[0].source});
    return [{flow, steps: out}, {flow, steps: back}];
  });
  return {nodes, links, ribbons, loops, last};
}

function layOut(graph, extent) {
  const layout = d3.sankey().nodeAlign(node => node.column).nodeWidth(partWidth).nodePadding(flowGap).extent(extent);
  layout.iterations(24)(graph);
  for (const node of graph.nodes) node.level = node.y0 + node.y1;
  layout.nodeSort((one, other) => one.loop - other.loop || one.level - other.level)(graph);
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
  let reach = 0;
  const paths = loops.map(({flow, leaves, enters}) => {
    const thickness = Math.max(1.2, leaves.y1 - leaves.y0), radius = reach + loopGap + thickness / 2;
    const y = floor + 2 * loopGap + radius, [out, back] = [leaves, enters].map(node => (node.y0 + node.y1) / 2);
    const corner = (x, down) => `A${radius},${radius} 0 0 1 ${x},${down}`;
    const side = (x, from) => `V${Math.max(from + radius, y - radius)}${corner(x, Math.max(from + 2 * radius, y))}`;
    const low = Math.max(y, out + 2 * radius, back + 2 * radius);
    reach += loopGap + thickness;
    return {flow, thickness, y: low, path: `M${leaves.x1},${out}${corner(leaves.x1 + radius, out + radius)}` +
      `${side(leaves.x1, low - 2 * radius)}H${enters.x0}${corner(enters.x0 - radius, low - radius)}V${back + radius}` +
      corner(enters.x0, back)};
  });
  return {paths, bottom: Math.max(floor, ...paths.map(({y, thickness}) => y + thickness / 2))};
}

function shortened(text, room) {
  const letters = Math.floor(room / 6.6);
  return text.length > letters ? `${text.slice(0, letters - 1)}…` : text;
}

function diagram(parts, flows, amount) {
  return drawing((place, width) => {
    const graph = graphOf(parts, flows);
    const ends = column => graph.nodes.filter(node => node.column === column && !node.loop);
    const room = column => Math.min(0.25 * width, 14 + 6.6 * Math.max(19, ...ends(column).map(({flow}) => flow.name.length)));
    const [left, right] = [room(0), width - room(graph.last)];
    const crowd = d3.max(d3.range(graph.last + 1), column => graph.nodes.filter(node => node.column === column).length);
    const floor = 20 + Math.min(230, 0.25 * width) + flowGap * (crowd - 1);
    layOut(graph, [[left, 20], [right, floor]]);
    const {paths, bottom} = loopPaths(graph.loops, floor);
    const svg = svgIn(place, width, bottom + 18, "Sankey diagram of the heat");

    const addRibbon = (flow, path) => {
      const ribbon = svg.append("path").attr("class", "ribbon").attr("d", path);
      const way = `${flow.from ? flow.from.name : "outside"} → ${flow.to ? flow.to.name : "outside"}`;
      onPointer(ribbon, () => [reading(flow.name, amount(flow.watts)), element("div", way)]);
      return ribbon;
    };
    const colourOf = flow => flowKinds.get(flow.kind)[0];
    const write = (text, x, y, anchor, kind) => svg.append("text").attr("class", kind).attr("x", x).attr("y", y)
      .attr("text-anchor", anchor).attr("pointer-events", "none").text(text);
    for (const {flow, steps} of graph.ribbons) addRibbon(flow, ribbonPath(steps)).attr("fill", colourOf(flow));
    for (const {flow, path, thickness, y} of paths) {
      addRibbon(flow, path).attr("fill", "none").attr("stroke", colourOf(flow)).attr("stroke-width", thickness);
      write(`← ${flow.name} returns ${amount(flow.watts)}`, (left + right) / 2, y + 4, "middle", thickness < 16 ? "halo" : null);
    }
    for (const {flow, steps: [{source, target, y0, y1, width: thickness}]} of graph.ribbons) {
      if (!flow.from || !flow.to || flow.returns || thickness < 14) continue;
      const words = `${flow.name}: ${amount(flow.watts).split(" · ")[0]}`;
      write(shortened(words, target.x0 - source.x1), (source.x1 + target.x0) / 2, (y0 + y1) / 2 + 4, "middle", null);
    }
    for (const {part, flow, column, loop, x0, x1, y0, y1} of graph.nodes) {
      const middle = (y0 + y1) / 2;
      if (part) {
        svg.append("rect").attr("x", x0).attr("y", y0).attr("width", x1 - x0).attr("height", Math.max(1, y1 - y0))
          .attr("fill", "#2b3542");
        write(part.name, (x0 + x1) / 2, y0 - 6, "middle", "halo").attr("font-weight", 600).attr("font-size", 13);
      } else if (!loop && (column === 0 || column === graph.last)) {
        const [x, anchor] = column === 0 ? [x0 - 7, "end"] : [x1 + 7, "start"];
        write(shortened(flow.name, room(column) - 7), x, middle - 2, anchor, null);
        write(amount(flow.watts), x, middle + 12, anchor, "soft");
      }
    }
  });
}

export function heatBalance() {
  const {parts, flows, supplied} = heatFlows();
  const drawn = flows.filter(({watts}) => watts > leastShare * supplied).sort((one, other) => other.watts - one.watts);
  if (!(supplied > 1e-6) || !drawn.length) return undefined;
  const shown = measure("W", "", supplied), share = watts => `${(100 * watts / supplied).toFixed(1)} %`;
  const busy = parts.filter(part => drawn.some(({from, to}) => from === part || to === part));
  const legend = Array.from(flowKinds).filter(([kind]) => drawn.some(flow => flow.kind === kind))
    .map(([, [colour, words]]) => element("span", swatch(colour, "area"), words));
  const account = (title, own) => {
    const row = (name, watts) => [name, shown.convert(watts).toFixed(3), share(watts)];
    const listed = own.filter(({watts}) => shown.convert(watts) >= 5e-4).sort((one, other) => other.watts - one.watts);
    const total = Object.assign(row(`Total ${title.toLowerCase()}`, d3.sum(own, ({watts}) => watts)), {isTotal: true});
    return titled(title, dataTable(["", shown.symbol, "Share"], [...listed.map(({name, watts}) => row(name, watts)), total]));
  };
  return [
    element("figure", element("div.scroll.sankey", diagram(busy, drawn, watts => `${shown.text(watts)} · ${share(watts)}`)),
      element("div.legend", legend),
      note("Sensible heat counts from 25 °C, and fuel by its lower heating value. Shares are of all the heat that enters. ",
        `Flows below ${100 * leastShare} % are not drawn.`)),
    element("div.pair", account("In", flows.filter(({from}) => !from)), account("Out", flows.filter(({to}) => !to))),
  ];
}
