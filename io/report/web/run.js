// The report of one run.

import {content, entriesOf, summary} from "./content.js";
import {convergence} from "./convergence.js";
import {element, note} from "./elements.js";
import {fuelView} from "./fuels.js";
import {headline} from "./headline.js";
import {lineView} from "./line.js";
import {significant} from "./measures.js";
import {counted} from "./names.js";
import {probes} from "./probes.js";
import {analyticalFlame, profiles} from "./profiles.js";
import {heatBalance} from "./sankey.js";
import {sections} from "./sections.js";
import {shell} from "./shell.js";
import {flueTable, streams} from "./streams.js";
import {unitView} from "./units.js";

function resolvedCase() {
  return content.case && element("details", element("summary", "The case with every default written out"),
    element("pre", content.case), !content.case_is_whole && note("It goes on; the results hold all of it."));
}

function effort() {
  const {cells, mesh, iterations, ranks, seconds} = summary;
  if (cells === 0) return ["units without a domain"];
  if (!content.sections) return ["the analytical flame"];
  const shape = `${mesh.z} × ${mesh.r}${mesh.theta > 1 ? ` × ${mesh.theta} in z, r, θ` : ", axisymmetric"}`;
  return [`${counted(cells, "cell")} (${shape})`, counted(iterations, "iteration"),
          `${significant(seconds.total, 3)} s on ${counted(ranks, "rank")}`];
}

/** A study's case is known by its name or its settings. Its folder lies two below the study's. */
function placeInStudy() {
  if (!content.in_study) return {};
  const {name, settings} = content.in_study, values = settings.map(text => text.slice(text.indexOf("=") + 1));
  const link = Object.assign(element("a", "its study"), {href: "../../report.html"});
  const file = summary.case.split("/").pop().replace(/\.ya?ml$/, "");
  return {title: name || [file, values.length < 5 && values.join(", ")].filter(Boolean).join(": "),
          origin: ["A case of ", link, settings.length > 0 && `, with ${settings.join("; ")}`]};
}

export function runReport() {
  return {
    source: summary.case,
    ...placeInStudy(),
    facts: effort(),
    parts: [
      {id: "summary", title: "Summary", make: headline},
      {id: "section", title: "Section", make: sections},
      {id: "profiles", title: "Profiles", make: profiles},
      {id: "fuels", title: "Fuels", make: fuelView},
      {id: "probes", title: "Probes", make: probes},
      {id: "analytical", title: "Analytical flame", make: analyticalFlame},
      {id: "shell", title: "Unrolled wall", make: shell},
      {id: "transient", title: "In time", make: () => summary.transient && unitView(["transient"])},
      {id: "heat", title: "Heat balance", make: heatBalance},
      {id: "line", title: "Line", make: lineView},
      {id: "flue", title: "Flue gas", make: () => summary.cells === 0 && flueTable()},
      {id: "boundaries", title: "Boundaries", make: streams},
      ...entriesOf("units").map(([name, unit], index) =>
        ({id: `unit-${index}`, title: name, kind: `unit of type ${unit.type}`, make: () => unitView(["units", name])})),
      {id: "convergence", title: "Convergence", make: convergence},
      {id: "case", title: "Case", make: resolvedCase},
    ],
  };
}
