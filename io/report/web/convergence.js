// How the run came to its result.

import {content, entriesOf} from "./content.js";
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
    .map(({name, values}) => ({label: name.replace(/_/g, " "), x: iterations, y: values}));
  const ticks = table.rows < 15 ? Array.from(iterations) : undefined;
  const options = {isLogarithmic: true, rules: rules.slice(-6)};
  return [
    lineChart("Residuals", {title: "Iteration", units: "", ticks}, {title: "Residual", units: ""}, curves, options),
    rules.length > 0 &&
      note(`The run began with ${counted(cells[0], "cell")}; upright lines mark each change of mesh.`),
  ];
}

export function convergence() {
  const swings = entriesOf("swing").map(([name, {units}]) =>
    [label(name), figureAt(["swing", name, "lowest"], units), figureAt(["swing", name, "highest"], units)]);
  const chart = residualChart();
  return chart && [chart, titled("Figures that still swing", dataTable(["Figure", "Lowest", "Highest"], swings))];
}
