// The slides of one notebook, and what a press of the clicker does within one of them.

/** @typedef {HTMLElement & {press: (by: number, isFine: boolean) => Promise<boolean>}} Remote */

/**
 * @param {ParentNode} within
 * @param {string} selector
 */
export function all(within, selector) {
  return /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
}

/** Those that have arrived so far: the server sends each as its cells are run. */
export function slides() {
  return all(document, ".deck-slide:has(.deck-cell:not([data-kind='notes']) .jp-Cell:not(.jp-mod-noOutputs))");
}

/** @param {HTMLElement} slide */
export function isOnRoute(slide) {
  return !slide.matches("[data-tags~='off-route']");
}

/** @param {HTMLElement} slide */
export function titleOf(slide) {
  return slide.querySelector("h1, h2, h3, h4")?.textContent?.replace("¶", "").trim() || "Untitled";
}

/**
 * Has all of the slide arrived, and are its panels alive? Once they have been, it stays so.
 * @param {HTMLElement} slide
 */
export function isReady(slide) {
  const hasArrived = document.readyState !== "loading" || slide.nextElementSibling;
  if (hasArrived && all(slide, ".deck-has-widget").every(isDrawn)) slide.classList.add("deck-ready");
  return slide.matches(".deck-ready");
}

/**
 * Has the kernel or the server gone while the lesson started? Then no panel will come to life.
 * @param {HTMLElement | undefined} slide
 */
export function isLost(slide) {
  if (document.readyState === "loading") return false;
  const isCutOff = !document.querySelector(".deck-end") || document.querySelector(".deck-died");
  if (!slide || (isCutOff && slide === slides().at(-1))) return Boolean(isCutOff);
  // Voilà writes this where a kernel that was started again no longer has the widget.
  const hasNoWidget = (/** @type {HTMLElement} */ cell) => cell.textContent?.includes("Error displaying widget");
  const cells = all(slide, ".deck-has-widget");
  return cells.length > 0 && !document.querySelector(".mtr-panel") && (Boolean(isCutOff) || cells.some(hasNoWidget));
}

/**
 * Tell each panel how much of the slide lies above it, so that it can take the rest.
 * @param {HTMLElement} slide
 */
export function fitPanels(slide) {
  for (const cell of all(slide, ".deck-has-widget")) cell.style.setProperty("--above", `${cell.offsetTop}px`);
}

/** @param {HTMLElement} cell */
function isDrawn(cell) {
  if (!cell.querySelector(".jupyter-widgets, [data-mime-type$='widget-view+json'] > *")) return false;
  const parts = [".mtr-skin", ".mtr-remote", ".mtr-stage, .mtr-notice p"];
  const isWhole = all(cell, ".mtr-panel").every((panel) => parts.every((part) => panel.querySelector(part)));
  return isWhole && all(cell, ".mtr-network").every((picture) => !picture.offsetHeight || picture.querySelector("[role='img']"));
}

/**
 * Work the panels in view, scroll a long slide, or show or hide a fragment.
 * @param {HTMLElement} slide
 * @param {number} by 1 for on, and -1 for back
 * @param {boolean} isFine a player moves by single steps
 * @returns {Promise<boolean>} false if the slide has nothing more in that direction
 */
export async function moveWithin(slide, by, isFine) {
  for (const remote of remotesInView(slide, by)) {
    const isInUse = remote.closest(".mtr-panel:focus-within"); // so the hall has seen it already
    if (by > 0 && bringIntoView(slide, remote) && !isInUse) return true;
    if (await remote.press(by, isFine)) return true;
  }
  const fragments = all(slide, ".deck-cell[data-kind='fragment']");
  const lastShown = fragments.findLast((fragment) => fragment.matches(".deck-shown"));
  if (by < 0 && lastShown) {
    lastShown.classList.remove("deck-shown");
    return true;
  }
  const room = by > 0 ? slide.scrollHeight - slide.clientHeight - slide.scrollTop : slide.scrollTop;
  if (room > slide.clientHeight / 20) {
    slide.scrollBy(0, by * 0.8 * slide.clientHeight);
    return true;
  }
  const next = fragments.find((fragment) => !fragment.matches(".deck-shown"));
  if (by < 0 || !next) return false;
  next.classList.add("deck-shown");
  next.scrollIntoView({ block: "nearest" });
  return true;
}

/**
 * A question is not uncovered until the hall can see all of its panel.
 * @param {HTMLElement} slide
 * @param {Remote} remote
 * @returns {boolean} whether that took a scroll
 */
function bringIntoView(slide, remote) {
  const panel = /** @type {HTMLElement} */ (remote.closest(".mtr-panel"));
  const { top, bottom } = panel.getBoundingClientRect();
  const distance = Math.min(bottom - slide.clientHeight, top);
  const before = slide.scrollTop;
  if (distance > 8) slide.scrollBy(0, distance);
  return slide.scrollTop > before;
}

/**
 * The panel that has the keyboard comes first.
 * @param {HTMLElement} slide
 * @param {number} by
 * @returns {Remote[]}
 */
function remotesInView(slide, by) {
  const panels = all(slide, ".mtr-panel").filter((panel) => {
    const { top, bottom, height } = panel.getBoundingClientRect();
    return Math.min(bottom, innerHeight) - Math.max(top, 0) > Math.min(height, innerHeight) / 2;
  });
  if (by < 0) panels.reverse();
  panels.sort((a, b) => Number(b.matches(":focus-within")) - Number(a.matches(":focus-within")));
  return panels.map((panel) => /** @type {Remote} */ (panel.querySelector(".mtr-remote")));
}
