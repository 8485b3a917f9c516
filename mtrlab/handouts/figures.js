// Draws the figures of a lesson's page. widgets/plot.js is joined to this file.

/** @type {Map<HTMLElement, {redraw: () => void, ending: AbortController}>} */
const drawn = new Map();

/**
 * @param {Element} holder of gzip in base64
 * @returns {Promise<string>}
 */
export function unzipped(holder) {
  const bytes = Uint8Array.from(atob(holder.textContent ?? ""), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

/** Call it before anything is drawn. */
export async function loadPlotly() {
  const holder = document.getElementById("plotly");
  if (!holder) return;
  const library = document.createElement("script");
  library.textContent = await unzipped(holder);
  document.head.append(library);
}

/** @param {HTMLElement} plot */
function startDrawing(plot) {
  const drawing = { redraw() {}, ending: new AbortController() };
  // In place of a widget's model, one that reads the element.
  const model = {
    get: (/** @type {string} */ name) => (name === "_figure" ? plot.lastElementChild?.textContent : plot.dataset.clicks),
    on: (/** @type {string} */ _, /** @type {() => void} */ redraw) => Object.assign(drawing, { redraw }),
    send: (/** @type {object} */ detail) => plot.dispatchEvent(new CustomEvent("mtr-click", { bubbles: true, detail })),
  };
  // @ts-expect-error it is from plot.js
  drawIn(plot, model, globalThis.Plotly, drawing.ending.signal); // eslint-disable-line no-undef
  drawn.set(plot, drawing);
}

/**
 * Draw each figure here as it now is, and let go of those that have left the page.
 * @param {ParentNode} within
 */
export function drawFigures(within) {
  for (const [plot, { ending }] of drawn) {
    if (plot.isConnected) continue;
    ending.abort();
    drawn.delete(plot);
  }
  for (const plot of /** @type {NodeListOf<HTMLElement>} */ (within.querySelectorAll(".mtr-plot"))) {
    if (drawn.has(plot)) drawn.get(plot)?.redraw();
    else startDrawing(plot);
  }
}
