// The parts of the page. Texts only ever become text nodes, since many are users' own.

import {lookUp, summary} from "./content.js";
import {inShownUnits, measure} from "./measures.js";

function isShown(child) {
  return child instanceof Node || (typeof child === "string" && child !== "");
}

/** `kind` is a tag with its classes, as "p.note". Children that are false or undefined are left out. */
export function element(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const made = document.createElement(tag);
  if (classes.length) made.className = classes.join(" ");
  made.append(...children.flat(Infinity).filter(isShown));
  return made;
}

export function note(...children) {
  return element("p.note", ...children);
}

/** A number of summary.json, marked with its path. `how` gives SI units or a measure. */
export function figureAt(path, how, {sign = 1, bare = false} = {}) {
  const value = lookUp(summary, ...path);
  if (!Number.isFinite(value)) return undefined;
  const shown = typeof how === "string" ? measure(how, path[path.length - 1], Math.abs(value)) : how;
  const made = element("span", bare ? shown.number(sign * value) : shown.text(sign * value));
  made.dataset.path = JSON.stringify(path);
  made.dataset.units = shown.symbol;
  return made;
}

export function tile(title, value, ...details) {
  if (!value) return undefined;
  return element("div.tile", element("div.label", title), element("div.value", value), element("div.detail", details));
}

export function statusBadge(status) {
  const mood = status === "converged" ? ".good" : /^(diverged|failed|invalid|infeasible)$/.test(status) ? ".bad" : "";
  return element(`span.status${mood}`, status.replace("-", " "));
}

export function warningList(warnings, title = "Warnings") {
  if (!warnings || !warnings.length) return undefined;
  const items = warnings.map(text => element("li", inShownUnits(text)));
  return element("div.notice", element("strong", title), element("ul", items));
}

/** The first `texts` columns hold words. Columns without any value are left out. */
export function dataTable(header, rows, texts = 1) {
  if (!rows.length) return undefined;
  const kept = d3.range(header.length).filter(column => rows.some(row => row[column]));
  const cells = (tag, row) => kept.map(column => element(column < texts ? `${tag}.text` : tag, row[column]));
  return element("div.scroll", element("table",
    element("thead", element("tr", cells("th", header))),
    element("tbody", rows.map(row => element(row.isTotal ? "tr.total" : "tr", cells("td", row))))));
}

export function sideBySide(charts) {
  return element([1, 2, 4].includes(charts.length) ? "div.pair" : "div.several", charts);
}

export function titled(title, body, ...more) {
  return body && element("div.titled", element("h3", title), body, more);
}

/** What the reader has chosen. It outlasts a change of units, and the browser's history keeps it for the way back. */
const choices = new Map(Array.isArray(history.state) ? history.state : []);

function keepChoices() {
  history.replaceState(Array.from(choices), "");
}
window.addEventListener("hashchange", keepChoices);

export function chosen(key, otherwise) {
  return choices.has(key) ? choices.get(key) : otherwise;
}

export function choose(key, value) {
  choices.set(key, value);
  keepChoices();
}

/** `options` are pairs of a value and its words. */
export function choice(key, title, options, changed) {
  const list = element("select", options.map(([value, words]) => Object.assign(element("option", words), {value})));
  list.name = key;
  list.autocomplete = "off";  // or the browser would fill it in again, unknown to the page
  if (options.some(([value]) => String(value) === choices.get(key))) list.value = choices.get(key);
  list.addEventListener("change", () => {
    choose(key, list.value);
    changed();
  });
  return {node: options.length > 1 && element("label", title, list), value: () => list.value};
}

export function toggle(key, title, isOn, changed) {
  const box = Object.assign(element("input"),
    {type: "checkbox", name: key, autocomplete: "off", checked: chosen(key, isOn)});
  box.addEventListener("change", () => {
    choose(key, box.checked);
    changed();
  });
  const set = value => choose(key, box.checked = value);
  return {node: element("label", box, title), value: () => box.checked, set};
}

export function controls(...all) {
  return element("div.controls", all.map(control => control && control.node));
}
