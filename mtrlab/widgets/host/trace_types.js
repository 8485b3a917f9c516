// plotly_library.py stops plotly.js from setting up every type of trace as it starts.

/**
 * The parts of plotly.js that are used here.
 * @typedef {object} Library
 * @property {(module: object) => void} register
 * @property {Array<() => {name: string}>} [pendingTraceTypes] each sets up one, and returns it
 * @property {Set<string>} [readyTraceTypes]
 */

/**
 * Set up pending types, in plotly's own order, until this figure has those that it needs.
 * @param {Library} plotly
 * @param {Array<{type?: string}>} traces
 * @param {boolean} needsAll true of a figure that is not mtrlab's, whose layout may need any
 */
export function prepareTraceTypes(plotly, traces, needsAll) {
  const ready = (plotly.readyTraceTypes ??= new Set(["scatter"]));
  while (needsAll || traces.some((trace) => !ready.has(trace.type ?? "scatter"))) {
    const module = plotly.pendingTraceTypes?.shift()?.();
    if (!module) return;
    plotly.register(module);
    ready.add(module.name);
  }
}
