// From SI to the units that an engineer reads.

export const display = {celsius: true};

const zeroCelsius = 273.15;
const prefixed = /^(W|J|Pa|W\/K|W\/m[23]?|J\/kg|J\/m[23]?)$/;
const shares = new RegExp("(^|[_.-])(efficiency|effectiveness|fill|share|unburnt|calcination|moisture|oxygen|" +
                          "lime|melt|dioxide|monoxide|excess[-_]air|C3S|C2S|C3A|C4AF|hot_meal_\\w+)$");
const differences = /(^|_)(difference|rise|drop|spread|swing|delta|dT)(_|$)/;

function typeset(units) {
  return units.replace(/(?<=[a-z])2/g, "²").replace(/(?<=[a-z])3/g, "³");
}

export function significant(value, digits = 4) {
  const size = Math.abs(value);
  if (size === 0) return "0";
  let text = size >= 10 ** digits ? value.toFixed(0) : String(Number(value.toPrecision(digits)));
  if (size < 1e-3 || size >= 1e7) text = value.toExponential(digits - 2).replace(/\.?0*e\+?/, "e");
  return text.replace(/-/g, "−");
}

export function scaled(symbol, factor = 1, offset = 0, write = significant) {
  const convert = value => (value - offset) / factor;
  const number = value => (Number.isFinite(value) ? write(convert(value)) : "–");
  return {
    symbol, convert, number,
    text: value => (symbol && Number.isFinite(value) ? `${number(value)} ${symbol}` : number(value)),
    title: words => (symbol && words ? `${words} (${symbol})` : words || symbol),
  };
}

/** How to show values of this name and these SI units, of which the largest has about this size. */
export function measure(units, name = "", size = 1) {
  if (units === "K difference" || (units === "K" && differences.test(name))) return scaled("K");
  if (units === "K") {
    const tenths = value => value.toFixed(1).replace("-", "−");
    return display.celsius ? scaled("°C", 1, zeroCelsius, tenths) : scaled("K", 1, 0, tenths);
  }
  if (units === "J/kg" && size >= 1e3) return scaled("kJ/kg", 1e3);
  if (units === "Pa" && size < 1e6) return scaled("Pa");  // a draught would vanish in the digits of kPa
  if (prefixed.test(units)) {
    const power = size >= 1e10 ? 3 : size >= 1e6 ? 2 : size >= 2e3 ? 1 : 0;
    return scaled(["", "k", "M", "G"][power] + typeset(units), 1e3 ** power);
  }
  if (units === "s" && size > 600) return size > 18000 ? scaled("h", 3600) : scaled("min", 60);
  if (units === "Nm3/s") return perHourOf(units);
  if (units === "rad") return scaled("°", Math.PI / 180);
  if (units === "%" || (/^1?$/.test(units) && shares.test(name))) return scaled("%", 0.01);
  if (/^1?$/.test(units) && name.startsWith("Y_")) return size < 0.005 ? scaled("mg/kg", 1e-6) : scaled("%", 0.01);
  if (/^1?$/.test(units) && /(^|\.)X_/.test(name)) return size < 0.005 ? scaled("ppm", 1e-6) : scaled("%", 0.01);
  return scaled(units === "1" ? "" : typeset(units));
}

/** A name in quotes; or the words that mark a difference, one number or a range, its unit, and the same in degC. */
const temperatureInText = new RegExp(
  String.raw`"[^"]*"|(\b(?:by|by up to|within|spread of) )?(?<![\w.])(-?\d+(?:\.\d+)?)(?: to (-?\d+(?:\.\d+)?))? ` +
  String.raw`(K|degC)\b(?!/)(?: \([-\d. to]+ degC\))?`, "g");

/** One of the program's messages, with its temperatures in the unit of the page and as many decimals as they had. */
export function inShownUnits(message) {
  return message.replace(temperatureInText, (whole, asDifference, first, second, unit) => {
    if (!unit || asDifference) return whole;
    const shift = (unit === "K" ? 0 : zeroCelsius) - (display.celsius ? zeroCelsius : 0);
    const moved = number => (Number(number) + shift).toFixed((number.split(".")[1] || "").length);
    return `${[first, second].filter(Boolean).map(moved).join(" to ")} ${display.celsius ? "°C" : "K"}`;
  });
}

export function perHourOf(units) {
  return units === "kg/s" ? scaled("t/h", 1 / 3.6) : scaled("Nm³/h", 1 / 3600);
}

export const perDay = scaled("t/d", 1 / 86.4);

/** For a column of figures that add up. */
export function inDecimals(symbol, factor, decimals) {
  return scaled(symbol, factor, 0, value => value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "").replace("-", "−"));
}

export function largest(...lists) {
  return d3.max(lists, values => d3.max(values, value => (Number.isFinite(value) ? Math.abs(value) : 0))) || 0;
}

export function measureOf(column) {
  return measure(column.units, column.name, largest(column.values));
}

export function degrees(angle) {
  return `${significant(Number((angle * 180 / Math.PI).toFixed(1)))}°`;
}
