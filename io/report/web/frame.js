// What all drawings share: their size, their axes, and the values under the pointer.

import {element} from "./elements.js";
import {significant} from "./measures.js";

const painters = new WeakMap();

/** A place that `paint(place, width)` fills whenever the page's width changes. */
export function drawing(paint) {
  const place = element("div.drawing");
  painters.set(place, paint);
  return place;
}

export function paintAll(within) {
  const places = Array.from(within.querySelectorAll(".drawing"));
  const widths = places.map(place => place.clientWidth);
  places.forEach((place, index) => {
    place.replaceChildren();
    if (widths[index] > 0) painters.get(place)(place, widths[index]);
  });
}

/** A part that its controls make anew by calling `renew`. It is empty until the first call. */
export function changing(make) {
  const node = element("div");
  const renew = () => {
    node.style.minHeight = `${node.offsetHeight}px`;  // or the page would jump
    node.replaceChildren(...element("div", make()).childNodes);
    if (node.isConnected) paintAll(node);
    node.style.minHeight = "";
  };
  return {node, renew};
}

export function captioned(caption, ...parts) {
  return element("figure", element("figcaption", caption), parts);
}

export function svgIn(place, width, height, description) {
  return d3.select(place).append("svg").attr("viewBox", `0 0 ${width} ${height}`).attr("role", "img")
    .attr("aria-label", description);
}

function tickValues(scale, count) {
  if (!scale.base) return scale.ticks(count);
  const [low, high] = scale.domain().map(Math.log10);
  const step = Math.max(1, Math.ceil((high - low) / count));
  const powers = d3.range(Math.ceil(low - 1e-9), high + 1e-9).filter(power => power % step === 0);
  if (powers.length > 1) return powers.map(power => Number(`1e${power}`));
  return d3.scaleLinear().domain(scale.domain()).ticks(count);
}

export function drawAxis(svg, side, scale, {count, shift, ticks = tickValues(scale, count), words}) {
  const axis = side(scale).tickValues(ticks).tickFormat(words || (value => significant(value, 6))).tickSizeOuter(0);
  svg.append("g").attr("class", "axis").attr("transform", `translate(${shift})`).call(axis)
    .attr("font-size", null).attr("font-family", null);
  return ticks;
}

export function drawTitle(svg, text, x, y, turn = 0) {
  svg.append("text").attr("class", "soft title").attr("text-anchor", "middle")
    .attr("transform", `translate(${x},${y}) rotate(${turn})`).text(text);
}

export function marginFor(scale) {
  return 31 + 7 * Math.max(3, ...tickValues(scale, 8).map(value => significant(value, 6).length));
}

/** Axes around the ranges of the scales. `x` and `y` have a `scale` and a `title`, and may have `ticks` and `words`. */
export function drawAxes(svg, x, y, hasGrid) {
  const [left, right] = x.scale.range(), [bottom, top] = y.scale.range();
  const grid = svg.append("g").attr("class", "grid");
  drawAxis(svg, d3.axisBottom, x.scale, {count: Math.max(3, (right - left) / 85), shift: [0, bottom], ...x});
  const ticks = drawAxis(svg, d3.axisLeft, y.scale, {count: Math.max(2, (bottom - top) / 42), shift: [left, 0], ...y});
  for (const tick of hasGrid ? ticks : []) {
    grid.append("line").attr("x1", left).attr("x2", right).attr("y1", y.scale(tick)).attr("y2", y.scale(tick));
  }
  drawTitle(svg, x.title, (left + right) / 2, bottom + 35);
  drawTitle(svg, y.title, 11, (top + bottom) / 2, -90);
}

export function swatch(colour, kind) {
  const made = element(kind ? `span.swatch.${kind}` : "span.swatch");
  made.style.color = colour;
  return made;
}

export function reading(...parts) {
  const value = parts.pop();
  return element("div", element("span", parts), element("b", value));
}

/** Shows beside the pointer what `tell(x, y)` returns for its place in the drawing. */
export function onPointer(target, tell, left = () => {}) {
  const box = document.getElementById("pointer");
  const node = target.node();
  const move = event => {
    const svg = node.ownerSVGElement, bounds = svg.getBoundingClientRect();
    const zoom = svg.viewBox.baseVal.width / bounds.width;
    const lines = tell((event.clientX - bounds.left) * zoom, (event.clientY - bounds.top) * zoom);
    box.hidden = !lines;
    if (!lines) return;
    box.replaceChildren(...lines.filter(Boolean));
    const beside = (place, size, room) => Math.max(0, place + 14 + size > room ? place - 14 - size : place + 14);
    box.style.left = "0";
    box.style.left = `${beside(event.clientX, box.offsetWidth, document.documentElement.clientWidth)}px`;
    box.style.top = `${beside(event.clientY, box.offsetHeight, window.innerHeight)}px`;
  };
  node.addEventListener("pointermove", move);
  node.addEventListener("pointerdown", move);
  node.addEventListener("pointerleave", event => {
    box.hidden = box.hidden || event.pointerType !== "touch";  // a lifted finger leaves the values to be read
    left();
  });
}

export function pointerTarget(svg, x, y) {
  const [left, right] = x.range(), [bottom, top] = y.range();
  return svg.append("rect").attr("class", "target").attr("x", left).attr("y", top).attr("width", right - left)
    .attr("height", bottom - top);
}
