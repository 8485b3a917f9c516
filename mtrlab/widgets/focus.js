// A panel that has been clicked holds the keyboard's focus until the reader takes it elsewhere.

/**
 * @param {HTMLElement} element
 * @returns {boolean}
 */
function canHoldFocus(element) {
  return element.getClientRects().length > 0 && !element.matches(":disabled");
}

/**
 * Take the focus on a click anywhere, and keep it when the focused control goes away.
 * @param {HTMLElement} panel
 * @returns {() => void} what to call after the panel's content has changed
 */
export function keepFocus(panel) {
  /** @type {HTMLElement[]} the focused control, then the boxes round it, out to the panel */
  let trail = [];

  function recover() {
    if (!trail.length || canHoldFocus(trail[0])) return;
    const isLost = document.activeElement === document.body || document.activeElement === trail[0];
    const box = trail.find(canHoldFocus); // the nearest, so that Tab goes on from there
    trail = [];
    if (!isLost || !box) return;
    if (!box.hasAttribute("tabindex")) box.tabIndex = -1;
    box.focus({ preventScroll: true });
  }

  panel.tabIndex = -1;
  panel.addEventListener("pointerdown", (event) => {
    // plotly cancels a press on a picture that zooms, which would leave the focus in a cell.
    const pressed = /** @type {Element} */ (event.target);
    if (pressed.closest(".mtr-canvas")) panel.focus({ preventScroll: true });
    // Under a finger, a field may keep the focus until after the press has had its effect.
    const field = document.querySelector("[data-typing]");
    if (field && field !== pressed) field.dispatchEvent(new Event("change"));
  });
  panel.addEventListener("focusin", (event) => {
    const path = /** @type {HTMLElement[]} */ (event.composedPath());
    trail = path.slice(0, path.indexOf(panel) + 1);
  });
  panel.addEventListener("focusout", () => {
    // Only afterwards can a control that was removed be told from one that the reader left.
    setTimeout(() => {
      recover();
      if (!panel.contains(document.activeElement)) trail = [];
    });
  });
  return recover;
}
