// How the run came to its result.

import {content, entriesOf, summary} from "./content.js";
import {dataTable, figureAt, note, titled} from "./elements.js";
import {lineChart} from "./line_chart.js";
import {counted, label} from "./names.js";

function residualChart() {
  const table = content.tables["residuals.csv"];
  if (!table || table.rows === 0) return undefined;
  const [, {values: cells}, ...equations] = table.columns, iterations = table.kept.map(row => row + 1);
  const rules = d3.range(1, cells.length).filter(row => cells[row] !== cells[row - 1])
    .map(row => ({at: iterations[row], words: counted(cells[row], "cell")}));
  const curves = equations.filter(({values}) => values.some(value => value > 0))
    .map(({name, values}) => ({label: name, x: iterations, y: values}));
  const ticks = table.rows < 15 ? Array.from(iterations) : undefined;
  return [lineChart("Residuals", {title: "Iteration", units: "", ticks}, {title: "Scaled residual", units: ""}, curves,
    {isLogarithmic: true, rules: rules.slice(-6)}),
  rules.length > 0 && note(`The run began on a mesh of ${counted(cells[0], "cell")}; upright lines mark each change of mesh.`)];
}

export function convergence() {
  const swings = entriesOf("swing").map(([name, {units}]) =>
    [label(name), figureAt(["swing", name, "lowest"], units), figureAt(["swing", name, "highest"], units)]);
  const chart = residualChart();
  if (!chart) return undefined;
  const balances = Object.keys(summary.balance).map(name => [", ", name, " ", figureAt(["balance", name], "")]);
  return [chart, note("What is left over of the balances, relative to what enters: ", balances.flat().slice(1), "."),
          titled("Figures that still swing", dataTable(["Figure", "Lowest", "Highest"], swings))];
}
