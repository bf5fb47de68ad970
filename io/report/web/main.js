// Puts the page together, and draws it again when its width, its units or its medium change.

import {content, summary} from "./content.js";
import {comparisonReport} from "./comparison.js";
import {choice, chosen, element, statusBadge} from "./elements.js";
import {fitReport} from "./fit.js";
import {paintAll} from "./frame.js";
import {display} from "./measures.js";
import {optimumReport} from "./optimum.js";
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

/** Makes the page anew, scrolled and unfolded as it was. */
function showAgain() {
  const all = selector => Array.from(page.querySelectorAll(selector)), scrolling = ".scroll, nav .links";
  const place = window.scrollY, shifts = all(scrolling).map(({scrollLeft, scrollTop}) => [scrollLeft, scrollTop]);
  const areOpen = all("details").map(({open}) => open);
  showReport();
  all("details").forEach((details, index) => { details.open = areOpen[index]; });
  all(scrolling).forEach((part, index) => part.scrollTo(...shifts[index] || [0, 0]));
  page.querySelector("nav select").focus({preventScroll: true});
  window.scrollTo(0, place);
}

function navigation(parts) {
  const units = choice("temperatures", "", [["celsius", "°C"], ["kelvin", "K"]], showAgain);
  units.node.firstChild.setAttribute("aria-label", "Unit of temperature");
  const print = element("button", "Print");
  print.addEventListener("click", () => window.print());
  const links = parts.map(({id, title}) => Object.assign(element("a", title), {href: `#${id}`}));
  return element("nav", element("div", element("div.links", links), units.node, print));
}

function showReport() {
  display.celsius = chosen("temperatures") !== "kelvin";
  const report = content.is_comparison ? comparisonReport : "study" in summary ? studyReport
    : "fit" in summary ? fitReport : "optimisation" in summary ? optimumReport : runReport;
  const {source, title: ownName, origin, facts, parts} = report();
  const shown = parts.map(part => ({...part, body: bodyOf(part)})).filter(({body}) => body);
  const name = ownName || source.split("/").pop().replace(/\.ya?ml$/, "") || "kilnflow";
  document.title = `${name} – kilnflow report`;
  page.replaceChildren(
    element("header", element("div.title", element("h1", name), statusBadge(summary.status)),
      origin && element("p", origin), element("p", facts.join(" · "))),
    navigation(shown),
    element("main", shown.map(({id, title, kind, body}) =>
      Object.assign(element("section", element("h2", title, kind && element("small", kind)), body), {id}))),
    element("footer", `${source ? `Computed from ${source}` : "Written"} by kilnflow ${summary.version}`,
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
