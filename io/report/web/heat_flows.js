// The heat of a run as flows between its parts, from summary.json. Sensible heat counts from 25 °C.

import {boundaryEntries, entriesOf, summary} from "./content.js";

class Ledger {
  constructor() {
    this.parts = [];
    this.flows = [];
  }

  part(name, isDomain = false) {
    this.parts.push({name, isDomain});
    return this.parts[this.parts.length - 1];
  }

  /** `from` or `to` is undefined for the surroundings. A negative flow is entered the other way, as `reversed`. */
  add(from, to, watts, kind, name, reversed = name) {
    if (watts > 0) this.flows.push({from, to, watts, kind, name});
    if (watts < 0) this.flows.push({from: to, to: from, watts: -watts, kind, name: reversed});
  }

  /** A gas that enters or leaves the plant. Fuel below 25 °C just brings less. */
  addGas(from, to, name, sensible, chemical) {
    const isApart = chemical <= 0 || sensible > 0.01 * chemical;
    const burnable = `${name}: ${to ? "chemical heat" : "unburnt fuel"}`;
    this.add(from, to, isApart ? chemical : chemical + sensible, "fuel", burnable);
    const words = chemical > sensible ? `${name}: sensible heat` : name;
    if (isApart) this.add(from, to, sensible, "gas", words, `${name}, below 25 °C`);
  }

  supplied() {
    return d3.sum(this.flows, ({from, watts}) => (from ? 0 : watts));
  }

  surplusOf(part) {
    return d3.sum(this.flows, ({from, to, watts}) => (to === part) * watts - (from === part) * watts);
  }
}

function heatsOf(stream) {
  const {heat_sensible: sensible = 0, heat_chemical: chemical = 0} = stream;
  return {sensible, chemical, convective: stream.heat_convective || 0, radiative: stream.heat_radiative || 0};
}

/** Solids carry only their sensible heat; what binds them changes within a unit, and is one flow there. */
function addUnit(ledger, name, unit, own, partAt) {
  let bound = 0;
  for (const [side, enters] of [["inlets", true], ["outlets", false]]) {
    for (const [port, stream] of Object.entries(unit[side] || {})) {
      const {sensible, chemical} = heatsOf(stream), isSolid = "material" in stream, title = `${name}.${port}`;
      const other = partAt(enters ? stream.from : stream.to), [from, to] = enters ? [other, own] : [own, other];
      if (isSolid) bound += enters ? -chemical : chemical;
      if (other && !enters && !other.isDomain) continue;  // the inlet at its other end tells of it
      const words = other && enters ? stream.from : title;
      if (isSolid) {
        ledger.add(from, to, sensible, "solid", words, `${words}, below 25 °C`);
      } else if (other) {
        ledger.add(from, to, sensible + chemical, chemical > sensible ? "fuel" : "gas", words, `${words}, below 25 °C`);
      } else {
        ledger.addGas(from, to, title, sensible, chemical);
      }
    }
  }
  ledger.add(own, undefined, bound, "reaction", `${name}: drying and reactions`, `${name}: reactions`);
  for (const [term, watts] of Object.entries(unit.heat_terms || {})) {
    ledger.add(own, undefined, watts, "wall", `${name}: ${term.replace(/_/g, " ")}`);
  }
  ledger.add(own, undefined, unit.heat_lost || 0, "loss", `${name}: losses`, `${name}: gained from outside`);
}

function addBoundary(ledger, name, boundary, domain, behind, isJoined) {
  const {sensible, chemical, convective, radiative} = heatsOf(boundary);
  if (behind) {
    const words = sensible ? `${name}, net` : name;
    ledger.add(domain, behind, convective + radiative + sensible + chemical, "wall", words);
    return;
  }
  if (!isJoined && boundary.type === "inlet") {
    const leaving = heatsOf(boundary.outflow || {});
    ledger.addGas(undefined, domain, name, leaving.sensible - sensible, leaving.chemical - chemical);
    ledger.addGas(domain, undefined, `${name} (outflow)`, leaving.sensible, leaving.chemical);
  }
  if (!isJoined && boundary.type !== "inlet") ledger.addGas(domain, undefined, name, sensible, chemical);
  if (boundary.type !== "wall") {
    ledger.add(domain, undefined, convective + radiative, "loss", `${name}: through the opening`);
  } else if (convective * radiative >= 0) {
    ledger.add(domain, undefined, radiative, "wall", `${name}: radiation`);
    ledger.add(domain, undefined, convective, "wall", `${name}: convection`);
  } else {
    ledger.add(domain, undefined, convective + radiative, "wall", name);
  }
}

/** {parts, flows, supplied}. Every part balances, since what the run has left open is a flow too. */
export function heatFlows() {
  const ledger = new Ledger(), units = entriesOf("units");
  const domain = summary.cells > 0 ? ledger.part(summary.flame ? "Flame" : "Gas", true) : undefined;
  const ports = new Map(boundaryEntries().map(([name]) => [name, domain]));
  const behind = new Map(), joined = new Set(), parts = units.map(([name]) => ledger.part(name));
  units.forEach(([name, unit], index) => {
    for (const wall of unit.walls || []) behind.set(wall, parts[index]);
    for (const [port, stream] of ["inlets", "outlets"].flatMap(side => Object.entries(unit[side] || {}))) {
      ports.set(`${name}.${port}`, parts[index]);
      joined.add(stream.from || stream.to);
    }
  });
  for (const [name, boundary] of boundaryEntries()) {
    addBoundary(ledger, name, boundary, domain, behind.get(name), joined.has(name));
  }
  ledger.add(undefined, domain, summary.heat_source || 0, "fuel", "emitted by the gas", "absorbed by the gas");
  units.forEach(([name, unit], index) => addUnit(ledger, name, unit, parts[index], port => ports.get(port)));

  const supplied = ledger.supplied();
  for (const part of ledger.parts) {
    const surplus = ledger.surplusOf(part), words = `${part.name}: not accounted for`;
    if (Math.abs(surplus) > 1e-3 * supplied) ledger.add(part, undefined, surplus, "open", words);
  }
  return {parts: ledger.parts, flows: ledger.flows, supplied: ledger.supplied()};
}
