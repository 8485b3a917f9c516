// A step on a web page. It judges nothing: panels/web/step.py has worked out every state and verdict.

import { drawFigures, unzipped } from "./figures.js";

/**
 * @typedef {object} Table
 * @property {string[]} pieces of HTML
 * @property {number[][]} views for each state, the numbers of its pieces
 * @property {[number, number, string][]} typed each known number, with its state and its verdict
 */

const NUMBER = /^(-?(?:\d+\.?\d*|\.\d+))(?:\/(\d+))?$/;
const MAY_BE_THOUSANDS = /^[1-9]\d{0,2},\d{3}$/;

/**
 * Make a node like another, in place. So a button keeps the keyboard, and a slider the pointer.
 * @param {ChildNode} old
 * @param {ChildNode} fresh
 */
function makeLike(old, fresh) {
  if (!(old instanceof Element && fresh instanceof Element)) return old.replaceWith(fresh);
  if (old.tagName !== fresh.tagName || old.matches(".mtr-plot") !== fresh.matches(".mtr-plot")) return old.replaceWith(fresh);
  if (old.matches(".mtr-canvas, .mtr-targets")) return; // plot.js fills these
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) old.setAttribute(name, value);
  const children = [...fresh.childNodes];
  while (old.childNodes.length > children.length) old.lastChild?.remove();
  children.forEach((child, k) => (old.childNodes[k] ? makeLike(old.childNodes[k], child) : old.append(child)));
}

/**
 * @param {string} text such as 2.5, 2,5 or 5/2, which the unit may follow
 * @param {string} unit
 * @returns {number} NaN if it is no number
 */
function numberIn(text, unit) {
  let digits = text.toLowerCase().replaceAll(" ", "").replace("−", "-");
  for (const ending of [`${unit}s`, unit].map((spelling) => spelling.toLowerCase())) {
    if (unit && digits.endsWith(ending)) digits = digits.slice(0, -ending.length);
  }
  const parts = !/\d \d+\//.test(text) && !MAY_BE_THOUSANDS.test(digits) && NUMBER.exec(digits.replace(",", "."));
  return parts ? Number(parts[1]) / Number(parts[2] ?? 1) : NaN;
}

/**
 * Let the reader answer this step.
 * @param {Element} holder of its table, which follows its view
 */
export async function startAnswering(holder) {
  /** @type {Table} */
  const table = JSON.parse(await unzipped(holder));
  const view = /** @type {HTMLElement} */ (holder.previousElementSibling);
  const part = (/** @type {string} */ selector) => /** @type {HTMLInputElement} */ (view.querySelector(selector));
  let lastVerdict = "";

  /**
   * @param {number} state
   * @param {string} verdict it stays while the reader walks a player
   */
  function go(state, verdict = lastVerdict) {
    const wasCovered = view.matches(".mtr-covered");
    const hadKeyboard = view.contains(document.activeElement);
    const fresh = document.createElement("template");
    fresh.innerHTML = table.views[state].map((piece) => table.pieces[piece]).join("");
    makeLike(view, fresh.content.children[0]);
    lastVerdict = verdict;
    if (part(".mtr-verdict")) part(".mtr-verdict").innerHTML = verdict;
    drawFigures(view);
    if (!hadKeyboard || wasCovered === view.matches(".mtr-covered")) return;
    part(".mtr-verdict, .mtr-guess :is(input, button)").focus({ preventScroll: true });
  }

  /** @param {string} unit */
  function checkTyped(unit) {
    const guess = numberIn(part(".mtr-guess input").value, unit);
    const rounded = Number.isInteger(guess) ? guess : Number(guess.toPrecision(3));
    const known = table.typed.find(([number]) => number === guess) ?? table.typed.find(([number]) => number === rounded);
    if (known) return go(known[1], known[2]);
    const isNumber = Number.isFinite(guess);
    part(".mtr-hint").textContent = isNumber ? "This page has no verdict on that number. Try a rounder one, or press Show me." : "Type a number, such as 12, 2.5 or 5/2.";
  }

  view.addEventListener("click", (event) => {
    const { to, verdict, warning, typed } = /** @type {HTMLElement} */ (event.target).dataset;
    if (typed !== undefined) checkTyped(typed);
    else if (warning && part(".mtr-hint").textContent !== warning) part(".mtr-hint").textContent = warning;
    // The second half of a double click must not undo a guess, or make one.
    else if (to && (event.detail < 2 || !part(".mtr-guess").contains(/** @type {Node} */ (event.target)))) go(Number(to), verdict);
  });
  view.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target === part(".mtr-guess input")) part("[data-typed]").click();
  });
  view.addEventListener("input", (event) => {
    const { dataset, value } = /** @type {HTMLInputElement} */ (event.target);
    if (dataset.places) go(JSON.parse(dataset.places)[value]);
  });
  view.addEventListener("mtr-click", (event) => {
    const states = JSON.parse(/** @type {HTMLElement} */ (event.target).dataset.clicks ?? "{}");
    const state = states[/** @type {CustomEvent} */ (event).detail.target];
    if (state !== undefined) go(state);
  });
  holder.remove();
}
