// How every text field behaves: typing replaces its value, Enter or any action elsewhere commits it,
// and Escape takes the typing back. `data-typing` marks a field that has something to commit.

const LONGEST_CLICK_MS = 1000;

/** @typedef {{text: string, reason: string}} Slip text that the kernel has refused */

/**
 * Show the kernel's text in a field, unless the reader is typing there. Call it on every redraw.
 * @param {HTMLInputElement} input
 * @param {string} value
 * @param {Slip | undefined} slip
 * @param {(typed: string) => void} commit
 */
export function bindField(input, value, slip, commit) {
  /** @param {string} text */
  function show(text) {
    delete input.dataset.typing;
    if (input.value === text) return;
    input.value = text;
    if (input === document.activeElement) input.select();
  }

  function finish() {
    if (!input.dataset.typing) return;
    delete input.dataset.typing;
    commit(input.value);
  }

  function takeBack() {
    show(value);
    if (slip) commit(value);
  }

  if (!input.dataset.typing) show(slip?.text ?? value);
  input.setAttribute("aria-invalid", String(Boolean(slip)));
  input.setAttribute("aria-description", slip?.reason ?? "");
  input.onblur = finish;
  input.onchange = finish; // sent by whatever must come after the commit, such as a clicker's press
  input.oninput = () => {
    input.dataset.typing = "yes";
  };
  input.onmousedown = (event) => {
    if (event.button !== 0 || input.dataset.typing) return;
    // After a press on text that is still selected, the browser would put a caret there.
    event.preventDefault();
    input.focus({ preventScroll: true });
  };
  input.onclick = () => {
    if (!input.dataset.typing) input.select();
  };
  input.onkeydown = (event) => {
    if (event.isComposing) return;
    const undo = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z";
    if (event.key === "Enter") finish();
    else if (event.key === "Escape" || undo) takeBack();
    else return;
    input.select();
  };
}

/**
 * A press elsewhere commits a field, and the kernel's answer may come before the release. If that
 * moved a button from under the pointer, the click would be lost.
 * @param {() => void} redraw
 * @returns {() => void} the same, but put off while a mouse button is down
 */
export function betweenClicks(redraw) {
  return async () => {
    const isPressed = () => document.querySelector(".mtr-panel :is(button, label, .mtr-plot):active");
    const giveUpAt = Date.now() + LONGEST_CLICK_MS;
    while (isPressed() && Date.now() < giveUpAt) await new Promise((resolve) => setTimeout(resolve, 30));
    redraw();
  };
}
