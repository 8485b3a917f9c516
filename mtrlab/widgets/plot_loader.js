// All that is sent with each plot. plotly.js and plot.js are large, so a page asks for them once.

/**
 * @typedef {object} Model
 * @property {(event: string, handler: (message: {library?: string}, buffers: BlobPart[]) => void) => void} on
 * @property {(message: object) => void} send
 */

/**
 * plot.js, with plotly.js at hand: it draws in the element until the signal is aborted.
 * @typedef {(model: Model, el: HTMLElement, signal: AbortSignal) => void} Drawer
 */

/**
 * @type {{ready?: Promise<Drawer>, resolve?: (drawer: Drawer) => void, arrived?: boolean,
 *   asker?: AbortSignal, askedAt?: number}}
 */
const shared = (/** @type {any} */ (globalThis).mtrlabDrawing ??= {});

/**
 * @param {BlobPart} zipped
 * @returns {Promise<string>}
 */
function unzipped(zipped) {
  return new Response(new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

/**
 * @param {BlobPart[]} buffers plotly.js and plot.js
 * @returns {Promise<Drawer>}
 */
async function started(buffers) {
  const [library, script] = await Promise.all(buffers.map(unzipped));
  const plot = import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  const module = { exports: {} };
  // Hiding `define` keeps the bundle away from the page's own module loader.
  new Function("module", "exports", "define", library)(module, module.exports);
  const plotly = "react" in module.exports ? module.exports : /** @type {any} */ (globalThis).Plotly;
  const { drawIn } = await plot;
  return (model, el, signal) => drawIn(el, model, plotly, signal);
}

/**
 * Any waiting plot may do the asking, since the one that asked first can be closed meanwhile.
 * @param {Model} model
 * @param {AbortSignal} signal
 * @returns {Promise<Drawer>}
 */
function drawer(model, signal) {
  shared.ready ??= new Promise((resolve) => (shared.resolve = resolve));
  if (shared.arrived) return shared.ready;
  model.on("msg:custom", async (message, buffers) => {
    if (!message.library || shared.arrived) return;
    shared.arrived = true;
    shared.resolve?.(await started(buffers));
  });
  const ask = () => {
    if (shared.arrived || signal.aborted) return;
    // A busy kernel answers every request in the end, so ask again only rarely.
    if (!shared.asker || shared.asker.aborted || Date.now() - (shared.askedAt ?? 0) > 60000) {
      Object.assign(shared, { asker: signal, askedAt: Date.now() });
      model.send({ want: "plotly" });
    }
    setTimeout(ask, 300);
  };
  ask();
  return shared.ready;
}

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  const closing = new AbortController();
  el.classList.add("mtr-plot");
  el.innerHTML = `<div class="mtr-canvas"></div><div class="mtr-targets"></div>`;
  void drawer(model, closing.signal).then((draw) => {
    if (!closing.signal.aborted) draw(model, el, closing.signal);
  });
  return () => closing.abort();
}

// @ts-expect-error late_start.js is joined to this file
export default { initialize, render }; // eslint-disable-line no-undef
