// Puts the page together, and draws it again when its width, its units or its medium change.

import {content, summary} from "./content.js";
import {choice, element, statusBadge} from "./elements.js";
import {paintAll} from "./frame.js";
import {display} from "./measures.js";
import {runReport} from "./run.js";
import {studyReport} from "./study.js";

const page = document.getElementById("page");

/** One part that fails, on a summary edited by hand, must not take the others with it. */
function bodyOf({make}) {
  try {
    return make();
  } catch (error) {
    console.error(error);
    return element("p.notice.bad", `This part could not be drawn from the results: ${error.message}`);
  }
}

function navigation(parts) {
  const units = choice("temperatures", "", [["celsius", "°C"], ["kelvin", "K"]], () => {
    display.celsius = units.value() === "celsius";
    const place = window.scrollY;
    showReport();
    window.scrollTo(0, place);
  });
  units.node.firstChild.setAttribute("aria-label", "Unit of temperature");
  const print = element("button", "Print");
  print.addEventListener("click", () => window.print());
  const links = parts.map(({id, title}) => Object.assign(element("a", title), {href: `#${id}`}));
  return element("nav", element("div", element("div.links", links), units.node, print));
}

function showReport() {
  const {source, facts, parts} = "study" in summary ? studyReport() : runReport();
  const shown = parts.map(part => ({...part, body: bodyOf(part)})).filter(({body}) => body);
  const name = source.split("/").pop().replace(/\.ya?ml$/, "") || "kilnflow";
  document.title = `${name} – kilnflow report`;
  page.replaceChildren(
    element("header", element("div.title", element("h1", name), statusBadge(summary.status)),
      element("p", facts.join(" · "))),
    navigation(shown),
    element("main", shown.map(({id, title, kind, body}) =>
      Object.assign(element("section", element("h2", title, kind && element("small", kind)), body), {id}))),
    element("footer", `Computed from ${source} by kilnflow ${summary.version}`,
      summary.commit && ` (${summary.commit.replace(/^([0-9a-f]{10})[0-9a-f]+/, "$1")})`, ". Drawn with D3."));
  paintAll(page);
}

function watchMedium() {
  let width = page.clientWidth, opened = [];
  window.addEventListener("resize", () => {
    if (page.clientWidth === width) return;
    width = page.clientWidth;
    paintAll(page);
  });
  window.addEventListener("scroll", () => { document.getElementById("pointer").hidden = true; });
  for (const [event, isPrinting] of [["beforeprint", true], ["afterprint", false]]) {
    window.addEventListener(event, () => {
      if (isPrinting) opened = Array.from(page.querySelectorAll("details:not([open])"));
      for (const details of opened) details.open = isPrinting;
      document.body.classList.toggle("printing", isPrinting);
      paintAll(page);
    });
  }
}

if (content.excuse) {
  const excuse = element("p.notice.bad", `The report could not be made: ${content.excuse}`);
  page.append(element("main", element("section", excuse)));
} else {
  showReport();
  watchMedium();
}
