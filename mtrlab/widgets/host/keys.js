// Which keys stay in a panel. To a notebook, a letter is a command that can cut the cell. JupyterLab
// hears a key after the focused control does, and Notebook 7 before.

// Both ignore a key whose target has this. On a box round the target, it would not cover a button.
const NO_SHORTCUTS = "data-lm-suppress-shortcuts";

// With Ctrl, these edit text in a field, but cells in a notebook. The codes cover other alphabets.
const EDITING_KEY = /^((Key)?[azy]|Backspace|Delete|Home|End|Arrow.+)$/i;

/**
 * Is Ctrl or Cmd held? With Alt as well, the key types a character on Windows.
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
function isCommand(event) {
  return (event.ctrlKey || event.metaKey) && !event.altKey;
}

/**
 * Is this one of the notebook's shortcuts, such as Ctrl+S or Shift+Enter?
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
function isForNotebook(event) {
  const isNewLine = /** @type {HTMLElement} */ (event.target).matches("textarea");
  if (event.key === "Enter") return !isNewLine && (event.shiftKey || event.ctrlKey || event.metaKey);
  return isCommand(event) && !EDITING_KEY.test(event.key) && !EDITING_KEY.test(event.code);
}

/** @type {HTMLElement | undefined} the control that was given the attribute for the last key */
let shielded;

/**
 * Runs before the notebook sees the key.
 * @param {HTMLElement} control
 * @param {KeyboardEvent} event
 */
function beforeNotebook(control, event) {
  shielded?.removeAttribute(NO_SHORTCUTS); // or it would swallow Ctrl+S
  shielded = undefined;
  if (isForNotebook(event)) {
    const runsOrSaves = event.key === "Enter" || event.code === "KeyS";
    if (runsOrSaves && control.dataset.typing) control.dispatchEvent(new Event("change"));
  } else if (!control.hasAttribute(NO_SHORTCUTS)) {
    shielded = control;
    control.setAttribute(NO_SHORTCUTS, "");
  }
}

/**
 * Runs before the focused control sees the key.
 * @param {HTMLElement} panel
 * @param {KeyboardEvent} event
 */
function beforeControl(panel, event) {
  const control = /** @type {HTMLElement} */ (event.target);
  if (event.key === "Escape" && !event.isComposing && !control.matches("[data-typing], [aria-invalid=true]")) {
    const cell = /** @type {HTMLElement | null} */ (panel.closest(".jp-Cell"));
    cell?.focus({ preventScroll: true });
  } else if (control.matches("textarea") && isForNotebook(event)) {
    // ipywidgets' text box lets no key out, so the notebook gets a copy.
    const isUnused = panel.dispatchEvent(new KeyboardEvent("keydown", event));
    if (!isUnused) event.preventDefault();
  } else if (control.matches(".mtr-actions select") && /^Arrow(Up|Down)$/.test(event.key)) {
    // In a closed menu an arrow picks the next entry, which here would be carried out at once.
    if (!("showPicker" in control) || event.altKey) return;
    event.preventDefault();
    /** @type {HTMLSelectElement} */ (control).showPicker();
  }
}

/**
 * Runs once the focused control has seen the key.
 * @param {KeyboardEvent} event
 */
function afterControl(event) {
  if (isForNotebook(event)) return;
  event.stopPropagation();
  if (!isCommand(event)) return;
  // The browser's own undo would reach the last text typed anywhere, even in a cell.
  if (/^[zy]$/i.test(event.key)) event.preventDefault();
  const control = /** @type {HTMLElement} */ (event.target);
  if (event.key === "a" && !control.matches(":read-write")) event.preventDefault();
}

/**
 * Keep the keys that are pressed in a panel from the notebook. Escape leaves the panel.
 * @param {HTMLElement} panel
 * @returns {() => void} what to call when the panel goes
 */
export function keepKeys(panel) {
  /** @param {KeyboardEvent} event */
  function onKey(event) {
    const control = /** @type {HTMLElement} */ (event.target);
    if (control.closest?.(".mtr-panel") === panel) beforeNotebook(control, event);
  }
  window.addEventListener("keydown", onKey, { capture: true });
  panel.addEventListener("keydown", (event) => beforeControl(panel, event), { capture: true });
  panel.addEventListener("keydown", afterControl);
  return () => window.removeEventListener("keydown", onKey, { capture: true });
}
