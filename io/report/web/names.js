// Words for the names in the result files. A name that is not here is shown with spaces for its underscores.

import {inShownUnits} from "./measures.js";

const words = new Map(Object.entries({
  velocity_z: "Axial velocity", velocity_r: "Radial velocity", velocity_theta: "Swirl velocity",
  k: "Turbulent kinetic energy", epsilon: "Turbulent dissipation", omega: "Turbulent frequency",
  mixture_variance: "Variance of the mixture fraction", NO_thermal: "Thermal NO formed", NO_prompt: "Prompt NO formed",
  NO_reburning: "NO changed by reburning",
  NO_fuel: "Fuel NO formed", Y_fuel_HCN: "HCN from the fuel", Y_fuel_NH3: "NH3 from the fuel",
  heat_flux_radiative: "Radiative heat flux", heat_flux_convective: "Convective heat flux",
  heat_radiative: "Radiation", heat_convective: "Convection", heat_sensible: "Sensible heat",
  shell_peak_position: "Position of the hottest shell", heat_chemical: "Chemical heat",
  heat_lost: "Lost to the surroundings",
  z: "z", x: "x", r: "r", u_axis: "Axial velocity on the axis", p_mean: "Mean pressure", T: "Temperature",
  T_axis: "Gas on the axis", T_mean: "Gas, mixed mean", T_gas: "Gas", T_wall: "Wall", T_bed: "Bed", T_shell: "Shell",
  T_meal: "Meal", T_air: "Air", T_clinker: "Clinker", T_top: "Top of the bed", T_bottom: "Bottom of the bed",
  T_out: "Outlet",
  T_air_out: "Air leaving", T_flue_out: "Flue gas leaving", T_wall_inside: "Wall, inside",
  f_axis: "Mixture fraction on the axis", unburnt: "Unburnt fuel", Y_NO_axis: "NO on the axis",
  q: "Heat flux", q_in: "Heat flux in", q_out: "Heat flux out",
  q_wall: "Heat flux into the wall", q_bed: "Heat to the bed", q_loss: "Heat lost by the shell",
  T_face_hottest: "Hottest face", T_shell_hottest: "Hottest shell",
  T_mean_of_unit: "Mean", T_jet: "Gas in the jet", r_jet: "Radius of the jet",
  r_front: "Radius of the flame front", h_air: "Film coefficient, air", h_flue: "Film coefficient, flue gas",
}));

/** For the figures of a unit, whose names mean less without it. */
const figureWords = new Map(Object.entries({
  peak_temperature: "Peak temperature of the bed", peak_position: "Position of the bed's peak",
  flame_length: "Burn-out length", flame_length_share: "Burn-out length, of the kiln's",
  secondary_air_heat: "Heat of the hottest air, above 0 degC",
  blast_start: "Hot blast at the start", blast_time_mean: "Hot blast, mean in time", blast_end: "Hot blast at the end",
  flue_start: "Flue gas at the start", flue_time_mean: "Flue gas, mean in time", flue_end: "Flue gas at the end",
  common_flue_least: "Common flue at its coldest", common_flue_greatest: "Common flue at its hottest",
  common_flue_time_mean: "Common flue, mean in time",
  warm_up_time: "Warm-up time", face_temperature: "Hot face at the end", fuel: "Fuel since the start",
  heat_in: "Heat in since the start", lost_heat: "Heat lost since the start",
}));

const kinds = new Map(Object.entries({
  "K": "Temperature", "m": "Length", "m/s": "Speed", "s": "Time", "Pa": "Pressure", "W": "Heat",
  "W/m": "Heat per metre", "W/m2": "Heat flux", "kg/s": "Mass flow", "kg/(s m)": "Mass flow per metre",
  "kg/(m2 s)": "Mass flux", "kg/kg": "Mass share", "W/(m2 K)": "Film coefficient",
  "J": "Heat", "J/kg": "Heat per mass", "kg": "Mass", "m2": "Area", "m3/s": "Volume flow", "Nm3/s": "Normal volume",
}));

export function subscripted(formula) {
  return formula.replace(/(?<=\b[A-Z][A-Za-z0-9]*)\d/g, digit => "₀₁₂₃₄₅₆₇₈₉"[digit]);
}

export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A formula keeps its capital. */
export function uncapitalised(text) {
  return text.replace(/^[A-Z](?=[a-z]{2})/, letter => letter.toLowerCase());
}

export function label(name) {
  if (words.has(name)) return words.get(name);
  if (name.startsWith("schedule_")) return `Schedule of ${name.slice("schedule_".length)}`;
  if (name.startsWith("X_")) return subscripted(name.slice(2).replace(/_dry$/, ", dry"));
  if (name.startsWith("Y_")) return capitalised(`${subscripted(name.slice(2).replace(/_/g, " "))} by mass`);
  return capitalised(subscripted(name.replace(/^T_behind_(?=\d)/, "behind layer ").replace(/^T_/, "")
    .replace(/_/g, " ")));
}

/** `measured` has the units of all that unit's figures, by which a cooler is known in a study too. */
export function figureLabel(name, measured = {}) {
  if ("cooling_air" in measured && name.endsWith("_heat")) return `${label(name)}, above the cooling air's temperature`;
  return figureWords.has(name) ? inShownUnits(figureWords.get(name)) : label(name);
}

/** For a column that stands alone, where "Wall" would not tell that it is a temperature. */
export function fullLabel(name) {
  return name.startsWith("T_") ? `${label(name)}: temperature` : label(name);
}

/** What several columns in the same units have in common. */
export function kindOf(units) {
  return kinds.get(units) || "Value";
}

export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
