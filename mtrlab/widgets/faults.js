// What a panel says while its kernel is slow, out of reach or dead.

import { canWatchKernel, isVoila, viewsOf, watchKernel } from "./host/connection.js";

const PATIENCE_MS = 700; // most answers come sooner, and a notice would only flicker

/** @type {Record<string, string>} */
const NOTICES = {
  waiting: "Waiting for the kernel, which is busy or slow to answer…",
  lost: "The connection is lost. Reconnecting…",
  joining: "Connected again. Waiting for the kernel…",
  dead: "The kernel has stopped.",
  gone: "The server has stopped, or is out of reach. Start it again, and reload this page. On Binder, open the course's link again.",
};

/**
 * The script is loaded anew with each kernel's Skin, so these are one kernel's.
 * @type {Set<HTMLElement>} the Skin's view in each panel
 */
const skins = new Set();
let fault = "";

/**
 * Lay a notice over a panel, or take it away.
 * @param {HTMLElement} skin
 * @param {string} kind a key of NOTICES, or ""
 */
function announce(skin, kind) {
  if ((skin.dataset.fault ?? "") === kind) return;
  skin.replaceChildren();
  delete skin.dataset.fault;
  if (!kind) return;
  skin.dataset.fault = kind;
  const notice = document.createElement("p");
  notice.className = "mtr-fault";
  notice.role = kind === "waiting" ? "status" : "alert";
  notice.textContent = NOTICES[kind];
  skin.append(notice);
  if (kind !== "dead") return;
  if (!isVoila()) return notice.append(" Run this cell again.");
  const button = document.createElement("button");
  button.className = "mtr-button mtr-restore";
  button.textContent = "Restore this slide";
  button.addEventListener("click", () => location.reload());
  notice.append(button);
}

/**
 * Was this widget worked in the Skin's panel? In Voilà, one that is in no panel turns the slides.
 * In a notebook, a panel that is not in use may send something too, as Run All goes past it.
 * @param {HTMLElement} widget
 * @param {HTMLElement} skin
 */
function concerns(widget, skin) {
  const panel = widget.closest(".mtr-panel");
  if (isVoila()) return !panel || panel.contains(skin);
  return panel?.contains(skin) && panel.contains(document.activeElement);
}

/**
 * Start announcing the faults of a Skin's kernel, if it can be watched.
 * @param {any} model
 */
export function announceFaults(model) {
  const manager = model.widget_manager;
  if (!canWatchKernel(manager)) return;
  let timer = 0;

  watchKernel(manager, model.get("_comm_id"), () => skins.size > 0, (health, unanswered) => {
    async function showWaiting() {
      timer = 0;
      const views = await viewsOf(manager, [...unanswered.values()]);
      if (!unanswered.size) return;
      for (const skin of skins) {
        if (views.some((view) => concerns(view.el, skin))) announce(skin, fault || "waiting");
      }
    }

    fault = health === "well" ? "" : health;
    if (unanswered.size && !fault) {
      timer ||= setTimeout(showWaiting, PATIENCE_MS);
      return;
    }
    clearTimeout(timer);
    timer = 0;
    for (const skin of skins) announce(skin, fault);
    if (!fault) delete document.body.dataset.mtrKernel;
    else if (isVoila()) document.body.dataset.mtrKernel = fault.replace("joining", "lost");
  });
}

/**
 * Show faults in this panel. The notice takes the pointer, and the keys are held here.
 * @param {HTMLElement} panel
 * @param {HTMLElement} skin
 * @returns {() => void} what to call when the panel goes
 */
export function showFaults(panel, skin) {
  /** @param {KeyboardEvent} event */
  function holdKey(event) {
    if (!fault || skin.contains(document.activeElement)) return;
    if (event.ctrlKey || event.metaKey || /^(Tab|Escape|F\d+)$/.test(event.key)) return;
    if (event.key === "Enter" && event.shiftKey) return; // it runs the cell again
    event.preventDefault();
    event.stopPropagation();
  }
  panel.addEventListener("keydown", holdKey, { capture: true });
  skins.add(skin);
  announce(skin, fault);
  return () => skins.delete(skin);
}
