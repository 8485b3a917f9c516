// Draws each figure of a lesson's page. widgets/plot.js is joined to this file.

/** @returns {Promise<object>} */
async function loadPlotly() {
  const text = atob(document.getElementById("plotly")?.textContent ?? "");
  const zipped = new Blob([Uint8Array.from(text, (letter) => letter.charCodeAt(0))]);
  const library = document.createElement("script");
  library.textContent = await new Response(zipped.stream().pipeThrough(new DecompressionStream("gzip"))).text();
  document.head.append(library);
  return /** @type {any} */ (globalThis).Plotly;
}

const plotly = await loadPlotly();
for (const plot of document.querySelectorAll(".mtr-plot")) {
  /** @type {Record<string, unknown>} */
  const traits = { _figure: plot.lastElementChild?.textContent, _clickable: false };
  // In place of a widget's model, one that never changes.
  const model = { get: (/** @type {string} */ name) => traits[name], on() {} };
  // @ts-expect-error it is from plot.js
  drawIn(plot, model, plotly, new AbortController().signal); // eslint-disable-line no-undef
}
