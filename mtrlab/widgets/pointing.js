// Pointing at a bar of a timeline lights its links in the network pictures of the same panel.
// Python puts the links' ids in a trace's `meta`: `lights` for each bar, `links` for each line.

import { axesOf } from "./host/axes.js";

/**
 * @typedef {object} Trace
 * @property {Array<number | null>} x of a line's points, where null ends one; or the bars' lengths
 * @property {Array<number | null>} y
 * @property {number[]} base where the bars start
 * @property {{lights?: string[][], links?: string[]}} [meta]
 */

/** @typedef {HTMLElement & {data?: Trace[]}} Canvas */

/**
 * The links of the bar that is this many pixels from the canvas's top left corner.
 * @param {Canvas} canvas
 * @param {number[]} pixel
 * @returns {string[]}
 */
function linksAt(canvas, [left, top]) {
  for (const { meta, base, x, y } of canvas.data ?? []) {
    if (!meta?.lights) continue;
    const [xaxis, yaxis] = axesOf(canvas);
    const time = xaxis.at(left);
    const row = Math.round(yaxis.at(top));
    const bar = base.findIndex((start, k) => y[k] === row && start <= time && time < start + Number(x[k]));
    if (bar >= 0) return meta.lights[bar];
  }
  return [];
}

/**
 * @param {string} id
 * @param {string} points
 * @returns {SVGElement}
 */
function halo(id, points) {
  const line = document.createElementNS("http://www.w3.org/2000/svg", "polyline");
  line.setAttribute("class", "mtr-halo");
  line.setAttribute("points", points);
  line.dataset.lit = id;
  return line;
}

/**
 * Put a halo behind each of these links, if the canvas shows a network.
 * @param {Canvas} canvas
 * @param {string[]} ids
 * @returns {SVGElement[]}
 */
function lightPlot(canvas, ids) {
  const halos = [];
  for (const { meta, x, y } of canvas.data ?? []) {
    if (!meta?.links) continue;
    const [xaxis, yaxis] = axesOf(canvas);
    const points = x.map((at, k) => {
      if (at === null) return ";";
      return `${xaxis.pixel(at)},${yaxis.pixel(Number(y[k]))}`;
    });
    const lines = points.join(" ").split(";");
    for (const [k, id] of meta.links.entries()) {
      if (ids.includes(id)) halos.push(halo(id, lines[k]));
    }
  }
  canvas.querySelector(".cartesianlayer")?.before(...halos);
  return halos;
}

/**
 * The same for the editor's sheet, whose lines are named by svg_picture.py.
 * @param {Element} panel
 * @param {string[]} ids
 * @returns {SVGElement[]}
 */
function lightSheets(panel, ids) {
  const halos = [];
  for (const line of panel.querySelectorAll(".mtr-sheet svg [data-link]")) {
    const id = line.getAttribute("data-link") ?? "";
    if (!ids.includes(id)) continue;
    const behind = halo(id, line.getAttribute("points") ?? "");
    line.parentElement?.prepend(behind);
    halos.push(behind);
  }
  return halos;
}

/**
 * Follow the mouse over this canvas. A finger's light stays on until the next tap.
 * @param {Canvas} canvas
 * @param {AbortSignal} signal ends it
 * @returns {() => void} what to call after the canvas is painted
 */
export function lightWhatIsPointedAt(canvas, signal) {
  /** @type {number[] | null} */
  let pixel = null;
  /** @type {SVGElement[]} */
  let halos = [];

  function relight() {
    for (const old of halos) old.remove();
    halos = [];
    const panel = canvas.closest(".mtr-panel");
    const ids = pixel ? linksAt(canvas, pixel) : [];
    if (!panel || !ids.length) return;
    const canvases = /** @type {Canvas[]} */ ([...panel.querySelectorAll(".mtr-canvas")]);
    halos = [...canvases.flatMap((other) => lightPlot(other, ids)), ...lightSheets(panel, ids)];
  }

  /** @param {PointerEvent} event */
  function follow(event) {
    const { left, top } = canvas.getBoundingClientRect();
    pixel = [event.clientX - left, event.clientY - top];
    relight();
  }

  function putOut() {
    pixel = null;
    relight();
  }

  /** @param {PointerEvent} event */
  function leave(event) {
    if (event.pointerType === "mouse") putOut();
  }

  document.addEventListener("pointerdown", putOut, { signal, capture: true });
  document.addEventListener("mtr-painted", relight, { signal }); // a bar or a link may have moved
  canvas.addEventListener("pointerdown", follow);
  canvas.addEventListener("pointermove", follow);
  canvas.addEventListener("pointerleave", leave);
  canvas.addEventListener("pointercancel", putOut); // the finger was only scrolling
  signal.addEventListener("abort", putOut);
  return () => document.dispatchEvent(new Event("mtr-painted"));
}
