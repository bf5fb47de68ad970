// The report of `kilnflow optimise`.

import {shortPath} from "./cases.js";
import {summary} from "./content.js";
import {dataTable, element, note, tile} from "./elements.js";
import {capitalised} from "./names.js";
import {courseOfSearch, flag, marked, notices, pathText, rangeBar, searchFacts, shownFor} from "./search.js";

function shownObjective() {
  return shownFor(summary.objective, summary.objective.result);
}

function optimumSummary() {
  if (!summary.objective) return notices();
  const {result, aim, value} = summary.objective, {limits} = summary;
  const words = summary.status !== "converged" ? "where the search ended" : aim === "minimise" ? "at its least"
    : "at its greatest";
  return [notices(), element("div.tiles",
    tile(capitalised(shortPath(result)), marked(["objective", "value"], shownObjective(), value), words),
    limits.length > 0 && tile("Limits kept", `${limits.filter(limit => limit.kept).length} of ${limits.length}`,
      `${limits.filter(limit => limit.binds).length} binding`))];
}

function inputTable() {
  const rows = Object.entries(summary.inputs).map(([path, found]) => {
    const shown = shownFor(found);
    return [[pathText(path), " ", found.at_bound && flag("at an end of its range")], shown.text(found.start),
            marked(["inputs", path, "value"], shown, found.value), rangeBar(found, shown)];
  });
  return [dataTable(["Input", "Start", "Found", "Within its range"], rows),
          note("The ring is the start, and the dot the value that was found.")];
}

function limitTable() {
  const rows = summary.limits.map((limit, place) => {
    const shown = shownFor(limit, limit.result), unit = 1 / shown.factor;
    return [[pathText(limit.result), " ", limit.binds && flag("binds"), !limit.kept && flag("not kept", true)],
            "at_most" in limit ? `at most ${shown.text(limit.at_most)}` : `at least ${shown.text(limit.at_least)}`,
            marked(["limits", place, "value"], shown, limit.value),
            limit.price !== 0 &&
              `${shownObjective().difference(limit.price * unit)} for ${shown.difference(unit)} more`];
  });
  return rows.length > 0 && [dataTable(["Result", "Limit", "Reached", "Price"], rows),
                             note("The price is the change of the objective as a binding limit is raised.")];
}

function courseOfObjective() {
  const {result, units} = summary.objective;
  return courseOfSearch("objective", {title: capitalised(shortPath(result)), units, shown: shownObjective()});
}

export function optimumReport() {
  const found = [
    {id: "inputs", title: "Inputs", make: inputTable},
    {id: "limits", title: "Limits", make: limitTable},
    {id: "search", title: "Search", make: courseOfObjective},
  ];
  return {
    source: summary.optimisation,
    facts: searchFacts(),
    parts: [{id: "summary", title: "Summary", make: optimumSummary}, ...summary.objective ? found : []],
  };
}
