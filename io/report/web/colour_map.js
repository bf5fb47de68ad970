// A grid in colours between two axes: the rows run along x and the columns along y.

import {solidColour} from "./colours.js";
import {drawAxes, drawing, marginFor, onPointer, pointerTarget, reading, svgIn} from "./frame.js";
import {cellValue, locate, paintPixels, pixelsPerPoint, smoothValue} from "./raster.js";

function scaleOver(axis, {shown, ends = [axis.faces[0], axis.faces[axis.faces.length - 1]]}) {
  return d3.scaleLinear().domain(ends.map(shown.convert));
}

/**
 * `x` and `y` have a `title` and the measure `shown`, and may have `ends`, `ticks` and `words`. `heightFor(width)` is
 * that of the coloured box. `decorate(svg, pointAt)` draws over it, and `gap` tells why a cell has no value.
 */
export function colourMap({grid, scale, title, x, y, heightFor, isSmooth = true, decorate, gap}) {
  return drawing((place, width) => {
    const across = scaleOver(grid.rows, x), up = scaleOver(grid.columns, y);
    const box = {left: marginFor(up), top: 8};
    box.width = width - box.left - 14;
    box.height = Math.round(heightFor(box.width));
    const size = {width, height: box.top + box.height + 42};
    across.range([box.left, box.left + box.width]);
    up.range([box.top + box.height, box.top]);

    const position = (axisScale, {shown}, point) => {
      const zero = shown.convert(0);
      return (axisScale.invert(point) - zero) / (shown.convert(1) - zero);
    };
    const rowAt = point => locate(grid.rows, position(across, x, point));
    const columnAt = point => locate(grid.columns, position(up, y, point));
    const pixels = (start, length) => d3.range(length * pixelsPerPoint).map(at => start + (at + 0.5) / pixelsPerPoint);
    const rows = pixels(box.left, box.width).map(rowAt), columns = pixels(box.top, box.height).map(columnAt);
    const solid = d3.rgb(solidColour), valueAt = isSmooth ? smoothValue : cellValue;
    paintPixels(place, size, box, (right, down) => scale.colour(valueAt(grid, rows[right], columns[down])) || solid);

    const svg = svgIn(place, width, size.height, title);
    drawAxes(svg, {...x, scale: across, title: x.shown.title(x.title)},
      {...y, scale: up, title: y.shown.title(y.title)});
    if (decorate) {
      const window = svg.append("svg").attr("x", box.left).attr("y", box.top).attr("width", box.width)
        .attr("height", box.height).attr("viewBox", [box.left, box.top, box.width, box.height]);
      decorate(window, (row, column) => [across(x.shown.convert(row)), up(y.shown.convert(column))]);
    }
    onPointer(pointerTarget(svg, across, up), (right, down) => {
      const row = rowAt(right), column = columnAt(down), value = cellValue(grid, row, column);
      const height = grid.columns.centres[column.cell];
      return [reading(title, Number.isNaN(value) ? gap : scale.shown.text(value)),
              reading(x.title, x.shown.text(grid.rows.centres[row.cell])),
              ...(y.tell ? y.tell(height) : [reading(y.title, y.shown.text(height))])];
    });
  });
}
