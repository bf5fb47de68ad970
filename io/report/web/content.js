// What the program put into the page (io/report/content.hpp).

function decodeNumbers() {
  const letters = atob(document.getElementById("numbers").textContent);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; ++index) bytes[index] = letters.charCodeAt(index);
  return new Float32Array(bytes.buffer);
}

function decodeContent() {
  const numbers = decodeNumbers();
  return JSON.parse(document.getElementById("content").textContent, (key, value) => {
    if (value === null || !Array.isArray(value.numbers)) return value;
    const [first, count] = value.numbers;
    return numbers.subarray(first, first + count);
  });
}

export const content = decodeContent();
export const summary = content.summary;

/** The value at a list of keys, or undefined. Keys are users' names, so nothing inherited counts. */
export function lookUp(object, ...path) {
  const step = (place, key) => (place && Object.prototype.hasOwnProperty.call(place, key) ? place[key] : undefined);
  return path.reduce(step, object);
}

/** The SI units of a result that a study or a set-point names by its path in summary.json. */
export function unitsOfPath(path) {
  return lookUp(content, "units_of", path) || "";
}

export function entriesOf(...path) {
  return Object.entries(lookUp(summary, ...path) || {});
}

/** In the order of the case. */
export function boundaryEntries() {
  return content.boundaries.map(name => [name, summary.boundaries[name]]);
}

/** A table's columns, each with its units. A study has those of one case, so others may have to be guessed. */
export function columnsOf(table, file, measuredIn = summary.measured_in) {
  return table.columns.map(({name, values}) => {
    const stated = lookUp(measuredIn, "files", file, name);
    const guessed = /^T(_|$)/.test(name) ? "K" : /^[xz]$/.test(name) ? "m" : "SI";
    const units = stated === undefined ? guessed : stated;
    const isUnitMean = name === "T_mean" && file !== "axial.csv";  // that of a load, say, and not of the gas
    return {name: isUnitMean ? "T_mean_of_unit" : name, values, units};
  });
}

export function named(columns, name) {
  return columns.find(column => column.name === name);
}

export function isThreeDimensional() {
  return lookUp(summary, "mesh", "theta") > 1;
}
