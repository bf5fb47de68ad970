// Cell values on a grid as pixels and contours. An axis is {centres, faces}; values run along the second axis fastest,
// and are NaN where there is nothing to show.

import {element} from "./elements.js";

/** The cell that holds a position, and the two centres between which it lies. */
export function locate({centres, faces}, position) {
  const last = centres.length - 1;
  const cell = Math.max(0, Math.min(last, d3.bisectRight(faces, position) - 1));
  const below = Math.max(0, position < centres[cell] ? cell - 1 : cell);
  const above = Math.min(last, position < centres[cell] ? cell : cell + 1);
  const share = above > below ? (position - centres[below]) / (centres[above] - centres[below]) : 0;
  return {cell, below, above, share};
}

export function cellValue(grid, row, column) {
  return grid.values[row.cell * grid.columns.centres.length + column.cell];
}

/** Bilinear among those of the four cells around that have a value, so that a solid keeps its edge. */
export function smoothValue(grid, row, column) {
  if (Number.isNaN(cellValue(grid, row, column))) return NaN;
  const width = grid.columns.centres.length;
  let sum = 0, weights = 0;
  for (let corner = 0; corner < 4; ++corner) {
    const start = (corner & 1 ? row.above : row.below) * width;
    const value = grid.values[start + (corner & 2 ? column.above : column.below)];
    if (Number.isNaN(value)) continue;
    const weight = (corner & 1 ? row.share : 1 - row.share) * (corner & 2 ? column.share : 1 - column.share);
    sum += weight * value;
    weights += weight;
  }
  return sum / weights;
}

/** Enough for print and for fine screens. */
export const pixelsPerPoint = 2;

/** Lays a canvas over a box of a drawing of `size`. `colourAt(column, row)` gives a pixel's colour, or none. */
export function paintPixels(place, size, box, colourAt) {
  const [width, height] = [box.width, box.height].map(length => Math.max(1, Math.round(length * pixelsPerPoint)));
  const image = new ImageData(width, height);
  for (let row = 0, at = 0; row < height; ++row) {
    for (let column = 0; column < width; ++column, at += 4) {
      const colour = colourAt(column, row);
      if (!colour) continue;
      image.data[at] = colour.r;
      image.data[at + 1] = colour.g;
      image.data[at + 2] = colour.b;
      image.data[at + 3] = 255;
    }
  }
  const canvas = Object.assign(element("canvas"), {width, height});
  canvas.getContext("2d").putImageData(image, 0, 0);
  const share = (part, whole) => `${100 * part / whole}%`;
  Object.assign(canvas.style, {left: share(box.left, size.width), top: share(box.top, size.height),
                               width: share(box.width, size.width), height: share(box.height, size.height)});
  place.prepend(canvas);
}

/** The path on which the values pass zero, by marching squares. D3's contours would also run round every solid. */
export function zeroContour({rows, columns, values}, pointAt) {
  const width = columns.centres.length;
  let path = "";
  for (let row = 0; row + 1 < rows.centres.length; ++row) {
    for (let column = 0; column + 1 < width; ++column) {
      const corners = [[row, column], [row + 1, column], [row + 1, column + 1], [row, column + 1]]
        .map(([one, other]) => [rows.centres[one], columns.centres[other], values[one * width + other]]);
      if (corners.some(corner => Number.isNaN(corner[2]))) continue;
      let crossings = 0;
      corners.forEach((from, index) => {
        const to = corners[(index + 1) % 4];
        if (from[2] > 0 === to[2] > 0) return;
        const share = from[2] / (from[2] - to[2]);
        const point = pointAt(from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]));
        path += (crossings++ % 2 ? "L" : "M") + point.map(position => position.toFixed(1));
      });
    }
  }
  return path;
}

export function drawFront(svg, path, colour) {
  svg.append("path").attr("class", "front").attr("d", path).attr("fill", "none").attr("stroke", colour)
    .attr("stroke-width", 1.5).attr("stroke-linecap", "round");
}
