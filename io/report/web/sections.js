// The fields in a plane through the axis and, in three dimensions, in planes across it.

import {colourMap} from "./colour_map.js";
import {colourBar, colourScale, solidColour} from "./colours.js";
import {content} from "./content.js";
import {choice, controls, element, note, toggle} from "./elements.js";
import {captioned, changing, drawing, onPointer, reading, svgIn, swatch} from "./frame.js";
import {degrees, measure, significant} from "./measures.js";
import {label} from "./names.js";
import {cellValue, drawFront, locate, paintPixels, pixelsPerPoint, smoothValue, zeroContour} from "./raster.js";

const turn = 2 * Math.PI;
const frontField = "oxygen_deficit";
const fieldOrder = [/^temperature/, /^velocity_z/, /^velocity/, /^pressure/, /^heat_release/, /^mixture_f/, /^Y_/,
                    /^NO/, /^soot/, /^incident/, /^/];
const spansDecades = /^(k|epsilon|omega|eddy_viscosity|heat_release|mixture_fraction|mixture_variance)$/;

function fieldNames() {
  const rank = name => fieldOrder.findIndex(pattern => pattern.test(name));
  return Object.keys(content.sections.units).filter(name => name !== "blocked" && name !== "gas_share")
    .sort((one, other) => rank(one) - rank(other));
}

function gasValues(plane, name) {
  return plane[name].map((value, cell) => (plane.blocked && plane.blocked[cell] ? NaN : value));
}

/** Both halves of a plane as one grid, with the radius negative in the lower. */
function planeGrid({upper, lower = upper}, name) {
  const {z, r} = content.sections.along, width = r.centres.length;
  const below = list => Array.from(list, radius => -radius).reverse();
  const [top, bottom] = [upper, lower].map(half => gasValues(half, name));
  const bore = r.faces[0] > 0 ? [NaN] : [];
  const line = (values, row) => Array.from(values.subarray(row * width, (row + 1) * width));
  return {
    rows: z,
    columns: {centres: [...below(r.centres), ...bore.map(() => 0), ...r.centres],
              faces: [...below(r.faces), ...r.faces.subarray(1 - bore.length)]},
    values: Float32Array.from(d3.range(z.centres.length)
      .flatMap(row => [...line(bottom, row).reverse(), ...bore, ...line(top, row)])),
  };
}

/** A sector is repeated around the circle, and one more cell at either end closes it. */
function discGrid(plane, name) {
  const {theta, r} = content.sections.across, count = theta.centres.length, width = r.centres.length;
  const span = theta.faces[count] - theta.faces[0], own = gasValues(plane, name);
  const cells = d3.range(-1, count * Math.round(turn / span) + 1);
  const around = list => cell => list[(cell + count) % count] + span * Math.floor(cell / count);
  const rowOf = cell => Array.from(own.subarray((cell + count) % count * width).subarray(0, width));
  return {
    rows: {centres: cells.map(around(theta.centres)), faces: [...cells, cells.length - 1].map(around(theta.faces))},
    columns: r,
    values: Float32Array.from(cells.flatMap(rowOf)),
  };
}

function disc(plane, name, scale, hasFront) {
  const grid = discGrid(plane.values, name), metres = measure("m");
  const radius = grid.columns.faces[grid.columns.faces.length - 1], start = grid.rows.faces[1];
  return captioned(`z = ${significant(plane.z, 3)} m`, drawing((place, width) => {
    const half = width / 2, solid = d3.rgb(solidColour);
    const cellsAt = (right, down) => {
      const distance = Math.hypot(right - half, down - half) / half * radius;
      if (distance > radius || distance < grid.columns.faces[0]) return undefined;
      const angle = start + (Math.atan2(half - down, right - half) - start + 2 * turn) % turn;
      return [locate(grid.rows, angle), locate(grid.columns, distance)];
    };
    paintPixels(place, {width, height: width}, {left: 0, top: 0, width, height: width}, (right, down) => {
      const cells = cellsAt((right + 0.5) / pixelsPerPoint, (down + 0.5) / pixelsPerPoint);
      return cells && (scale.colour(smoothValue(grid, cells[0], cells[1])) || solid);
    });
    const svg = svgIn(place, width, width, `${label(name)} across the axis at z = ${metres.text(plane.z)}`);
    const pointAt = (angle, distance) =>
      [Math.cos(angle), -Math.sin(angle)].map(part => half * (1 + part * distance / radius));
    if (hasFront) drawFront(svg, zeroContour(discGrid(plane.values, frontField), pointAt), scale.line);
    const target = svg.append("circle").attr("class", "target").attr("cx", half).attr("cy", half).attr("r", half);
    onPointer(target, (right, down) => {
      const cells = cellsAt(right, down);
      if (!cells) return undefined;
      const value = cellValue(grid, ...cells);
      return [reading(label(name), Number.isNaN(value) ? "solid" : scale.shown.text(value)),
              reading("r", metres.text(grid.columns.centres[cells[1].cell])),
              reading("θ", degrees(grid.rows.centres[cells[0].cell]))];
    });
  }));
}

function planeName({angle}, index) {
  const angles = `θ = ${degrees(angle)} above the axis and ${degrees(angle + Math.PI)} below`;
  const peak = "temperature" in content.sections.units ? "hottest" : "fastest";
  return index === 0 ? `through the ${peak} gas, ${angles}` : `${angle === 0 ? "level" : "upright"}, ${angles}`;
}

export function thinningNote(axes) {
  const thinned = Object.entries(axes).filter(([, axis]) => axis.centres.length < axis.cells)
    .map(([name, axis]) => `${axis.centres.length} of the ${axis.cells} cells along ${name}`);
  return thinned.length > 0 && `It shows ${thinned.join(" and ")}; fields.h5 has all. `;
}

function sectionViews(name, planeIndex, {hasFront, isLogarithmic, isToScale, part}) {
  const {along, across, units} = content.sections, plane = along.planes[planeIndex], metres = measure("m");
  const discs = across ? across.planes : [];
  const everywhere = [...along.planes.flatMap(({upper, lower}) => [upper, lower]), ...discs.map(({values}) => values)];
  const lists = everywhere.filter(Boolean).map(half => gasValues(half, name));
  const scale = colourScale(name, units[name], lists, isLogarithmic);
  const length = along.z.faces[along.z.faces.length - 1], diameter = 2 * along.r.faces[along.r.faces.length - 1];
  const ends = part.map(share => share * length), slenderness = (ends[1] - ends[0]) / diameter;
  const map = colourMap({
    grid: planeGrid(plane, name), scale, title: label(name), gap: "solid",
    x: {title: "z", shown: metres, ends},
    y: {title: "r", shown: metres, words: radius => significant(Math.abs(radius)),
        tell: radius => [reading("r", metres.text(Math.abs(radius))),
                         across && reading("θ", degrees(plane.angle + (radius < 0 ? Math.PI : 0)))]},
    heightFor: width => (isToScale ? Math.max(2, Math.min(4 * width, width / slenderness))
      : Math.max(150, 0.24 * width, Math.min(0.4 * width, width / slenderness))),
    decorate: hasFront &&
      ((svg, pointAt) => drawFront(svg, zeroContour(planeGrid(plane, frontField), pointAt), scale.line)),
  });
  const legend = element("div.legend",
    hasFront && element("span", swatch(scale.line), "Flame front, where fuel and oxygen are stoichiometric"),
    "blocked" in units && element("span", swatch(solidColour, "area"), "Solid"));
  return [
    captioned(`${label(name)} in ${across ? `the plane ${planeName(plane, planeIndex)}` : "a plane through the axis"}`,
      map, colourBar(scale, label(name)), legend,
      note(!isToScale && "The radius is not to the scale of the length. ", thinningNote({z: along.z, r: along.r}))),
    across && [element("h3", "Across the axis, in the same colours"),
               element("div.discs", discs.map(each => disc(each, name, scale, hasFront))),
               note("Seen from the far end (z-max): θ runs anticlockwise from the right, and 90° is up. ",
                 thinningNote({"θ": across.theta, "r": across.r}))],
  ];
}

export function sections() {
  if (!content.sections) return undefined;
  const {along, units} = content.sections;
  const views = changing(() => sectionViews(field.value(), Number(plane.value()), {
    hasFront: frontField in units && front.value(), isLogarithmic: logarithmic.value(), isToScale: toScale.value(),
    part: part.value().split(",").map(Number),
  }));
  const field = choice("field", "Field", fieldNames().map(name => [name, label(name)]), () => {
    logarithmic.set(spansDecades.test(field.value()));
    views.renew();
  });
  const planes = along.planes.map((each, index) => [index, planeName(each, index).split(",")[0]]);
  const plane = choice("plane", "Plane", planes, views.renew);
  const part = choice("part", "Length", [["0,1", "whole"], ["0,0.5", "first half"], ["0,0.2", "first fifth"],
                                         ["0.5,1", "last half"], ["0.8,1", "last fifth"]], views.renew);
  const front = toggle("front", "Flame front", true, views.renew);
  const logarithmic = toggle("logarithmic", "Logarithmic", false, views.renew);
  const toScale = toggle("to-scale", "To scale", false, views.renew);
  views.renew();
  return [controls(field, plane, part, frontField in units && front, logarithmic, toScale), views.node];
}
