// Shows one slide at a time, and listens to the clicker from the moment that the page starts.

import { isOverviewOpen, listNewSlides, moveInOverview, toggleOverview } from "./overview.js";
import { rememberPlace, resume } from "./place.js";
import { addressOf, lessons, stopKernelOnLeaving, thisLesson } from "./server.js";
import { all, fitPanels, isLost, isOnRoute, isReady, moveWithin, slides, titleOf } from "./slides.js";

/** @type {Record<string, number>} Clickers differ in which of these they send. */
const MOVES = { PageDown: 1, ArrowDown: 1, ArrowRight: 1, " ": 1, PageUp: -1, ArrowUp: -1, ArrowLeft: -1 };
const TAKES_KEYS = "input, textarea, select, [contenteditable], [role='slider'], .mtr-sheet, .mtr-scroll";
const STALE_MS = 3000; // a press that has waited longer is dropped, so that none comes as a surprise
const PATIENCE_MS = 10000; // Voilà can wait for ever for a cell whose kernel has died
const LAST = "last-slide"; // in the address, on coming back from the next lesson

const footer = document.createElement("footer");
footer.className = "deck-footer";
footer.innerHTML = `<span></span><b role="status"></b><button class="deck-restore">Restore this slide</button>
<button>Notes</button><button>Overview</button><button aria-label="Back">‹</button><span></span><button aria-label="On">›</button>`;
const [lessonName, status, restoreButton, notesButton, overviewButton, backButton, counter, onButton] = all(footer, "*");

/** @type {HTMLElement | undefined} */
let current;
/** @type {EventTarget | null} a field of the editor, if the last thing done was Enter in it */
let finishedField = null;
let remark = ""; // in the footer, until the next press or click
let isLeaving = false;
let progress = { parts: 0, time: 0 }; // the last sign that the lesson is coming to life
let presses = Promise.resolve();

/** @param {HTMLElement} slide */
function show(slide) {
  current = slide;
  document.body.classList.remove("deck-reading");
  history.replaceState(history.state, "", `#${slide.dataset.name}`);
  rememberPlace();
  refresh();
}

/** The slide that the address asks for, once it has arrived. */
function wantedSlide() {
  const arrived = slides();
  const isWhole = document.readyState !== "loading";
  const name = location.hash.slice(1);
  const query = new URLSearchParams(location.search);
  if (!name && (query.has("step") || query.has("net"))) {
    const remote = all(document, ".mtr-remote").find((other) => other.dataset.place === query.get("step"));
    if (remote) return arrived.find((slide) => slide.contains(remote));
    if (!isWhole || !arrived.every(isReady)) return undefined;
    remark = "The link was not opened. It is damaged, or is for a step that these slides lack.";
  }
  if (name === LAST) return isWhole ? arrived.findLast(isOnRoute) : undefined;
  const named = arrived.find((slide) => slide.dataset.name === name);
  return named ?? (isWhole || !name ? arrived[0] : undefined);
}

/**
 * @param {HTMLElement} element
 * @param {string} text
 */
function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {boolean} isWaiting for more of the lesson */
function hasStalled(isWaiting) {
  const parts = all(document, ".deck-cell, .mtr-panel").length;
  if (!isWaiting || parts !== progress.parts) progress = { parts, time: performance.now() };
  return performance.now() - progress.time > PATIENCE_MS;
}

/** Bring the screen up to date with what has arrived. */
function refresh() {
  if (!document.body) return;
  if (!footer.isConnected) document.body.append(footer);
  const wanted = current || isLeaving ? undefined : wantedSlide();
  if (wanted) return show(wanted);
  for (const sentence of all(document, ".in-notebook")) sentence.remove();
  const arrived = slides();
  const at = current ? arrived.indexOf(current) : -1;
  arrived.forEach((slide, k) => {
    slide.classList.toggle("deck-current", k === at);
    slide.classList.toggle("deck-next", k === at + 1); // laid out unseen, so its pictures are ready
    slide.inert = k !== at;
    if (k === at || k === at + 1) fitPanels(slide);
  });
  if (isOverviewOpen()) listNewSlides(current);
  const route = arrived.filter(isOnRoute);
  const isCounted = current && route.includes(current) && document.readyState !== "loading";
  say(counter, isCounted ? `${route.findIndex((slide) => slide === current) + 1} / ${route.length}` : "");
  say(lessonName, at > 0 ? titleOf(arrived[0]) : "");
  const isStarting = isLeaving || !current || !isReady(current);
  const hasStopped = !isLeaving && isLost(current);
  if (hasStopped) say(status, "The kernel stopped as this lesson started.");
  else say(status, remark || (isStarting ? "Starting…" : ""));
  restoreButton.hidden = !hasStalled(isStarting || document.readyState === "loading") && !hasStopped;
  document.body.classList.toggle("deck-starting", isStarting);
  notesButton.ariaPressed = String(document.body.classList.contains("deck-reading"));
}

/** @param {number} by */
async function leaveLesson(by) {
  let names;
  try {
    names = await lessons();
  } catch {
    remark = "The server does not answer. Try again in a moment, or open the address that it printed.";
    return;
  }
  const lesson = names.includes(thisLesson()) && names[names.indexOf(thisLesson()) + by];
  if (!lesson) {
    remark = by > 0 ? "This is the last slide." : "This is the first slide.";
    return;
  }
  isLeaving = true;
  location.href = addressOf(lesson, by > 0 ? "" : LAST);
}

/**
 * A panel's answer never comes if the kernel has gone.
 * @param {Promise<boolean>} answer
 * @returns {Promise<boolean>} the answer, or true once there is a fault
 */
function untilFault(answer) {
  return new Promise((resolve) => {
    const faults = new MutationObserver(() => resolve(true));
    faults.observe(document.body, { attributeFilter: ["data-mtr-kernel"] });
    void answer.then(resolve).finally(() => faults.disconnect());
  });
}

/**
 * @param {number} by
 * @param {{isFine?: boolean, isWhole?: boolean}} how by single steps, or by whole slides
 */
async function move(by, { isFine = false, isWhole = false }) {
  if (by > 0 && !isWhole && !isLeaving && isLost(current)) return location.reload();
  if (!current || isLeaving) return;
  const fault = document.body.dataset.mtrKernel;
  const hasPanel = current.querySelector(".mtr-panel");
  if (fault === "dead" && hasPanel) return location.reload();
  if (!isWhole && !(by < 0 && !isReady(current))) {
    if (!isReady(current) || (fault && hasPanel)) return;
    if (await untilFault(moveWithin(current, by, isFine))) return;
  }
  const arrived = slides();
  const at = arrived.indexOf(current);
  const next = by > 0 ? arrived.slice(at + 1).find(isOnRoute) : arrived.slice(0, at).findLast(isOnRoute);
  if (next) show(next);
  else if (by < 0 || document.readyState !== "loading") await leaveLesson(by);
}

/**
 * Presses are carried out in turn, as each must wait for the kernel's answer to the one before.
 * @param {number} by
 * @param {{isFine?: boolean, isWhole?: boolean}} how
 */
function press(by, how = {}) {
  const pressedAt = performance.now();
  presses = presses.then(async () => {
    if (performance.now() - pressedAt > STALE_MS) return;
    remark = "";
    await move(by, how).catch(console.error);
    refresh();
  });
}

/**
 * What is typed counts before the clicker's press does.
 * @param {HTMLElement} field
 */
function finishField(field) {
  field.dispatchEvent(new Event("change"));
  /** @type {HTMLInputElement} */ (field).select();
  finishedField = field;
}

/**
 * @param {KeyboardEvent} event
 * @returns {(() => unknown) | undefined} what the key does, unless it is for a control
 */
function actionFor(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const covers = document.body.classList;
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  if (covers.contains("deck-blank")) return key in MOVES || key.length === 1 ? () => covers.remove("deck-blank") : undefined;
  if (isOverviewOpen()) {
    if (key === "o") return () => toggleOverview(current);
    return key in MOVES && key !== " " ? () => moveInOverview(MOVES[key]) : undefined;
  }
  const blank = () => covers.add("deck-blank");
  const letter = { b: blank, ".": blank, n: () => covers.toggle("deck-reading"), o: () => toggleOverview(current) }[key];
  // An edit leaves the focus on a node or a field, where the lecturer's next key would be typed.
  if (letter && (target === finishedField || target.matches(".mtr-sheet button"))) return letter;
  if (!key.startsWith("Page") && target.closest(`${TAKES_KEYS}, dialog`)) return undefined;
  if (key === " " && target.closest("button, a, summary")) return undefined;
  if (key in MOVES) {
    const dialog = target.closest("dialog");
    if (dialog) return () => dialog.close();
    if (covers.contains("deck-reading") && key.startsWith("Page")) return () => covers.remove("deck-reading");
    if (covers.contains("deck-reading")) return undefined; // the arrows scroll
    return () => {
      if (target.dataset.typing) finishField(target);
      press(MOVES[key], { isFine: /Left|Right/.test(key), isWhole: event.shiftKey });
    };
  }
  return letter;
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const action = document.body && actionFor(event);
  if (!action) {
    const isInField = /** @type {HTMLElement} */ (event.target).matches(".mtr-editor input");
    finishedField = event.key === "Enter" && isInField ? event.target : null;
    return;
  }
  event.preventDefault();
  event.stopImmediatePropagation(); // or a panel's player would move as well
  if (!event.repeat) action();
  refresh();
}

function followAddress() {
  const named = slides().find((slide) => `#${slide.dataset.name}` === location.hash);
  if (named) show(named);
}

/** The whole hall can read the address bar. */
function hideToken() {
  const url = new URL(location.href);
  url.searchParams.delete("token");
  history.replaceState(history.state, "", url);
}

/** @type {[HTMLElement, () => unknown][]} */
const BUTTONS = [
  [restoreButton, () => location.reload()],
  [notesButton, () => document.body.classList.toggle("deck-reading")],
  [overviewButton, () => toggleOverview(current)],
  [backButton, () => press(-1)],
  [onButton, () => press(1)],
];
for (const [button, action] of BUTTONS) button.addEventListener("click", action);
window.addEventListener("keydown", onKey, true);
window.addEventListener("hashchange", followAddress);
window.addEventListener("pointerdown", () => {
  finishedField = null;
  remark = ""; // it would cover the editor's tools
  document.body.classList.remove("deck-blank");
}, true);
setInterval(refresh, 100);
stopKernelOnLeaving();
hideToken();
isLeaving = resume();
