// Starts a lesson's page, and lays it out for paper.

import { startAnswering } from "./answering.js";
import { drawFigures, loadPlotly } from "./figures.js";

function showEveryAnswer() {
  for (const fold of document.querySelectorAll("details")) fold.open = true;
  for (const button of document.querySelectorAll(".mtr-show")) /** @type {HTMLElement} */ (button).click();
}

/**
 * A browser prints before plotly hears of the paper's width, so panels take a width of their own first.
 * @param {boolean} isOnPaper
 */
function layOut(isOnPaper) {
  document.body.classList.toggle("on-paper", isOnPaper);
  drawFigures(document);
}

await loadPlotly();
await Promise.all([...document.querySelectorAll(".mtr-states")].map(startAnswering));
drawFigures(document);
document.querySelector(".show-all")?.addEventListener("click", showEveryAnswer);
window.addEventListener("beforeprint", () => layOut(true));
window.addEventListener("afterprint", () => layOut(false));
