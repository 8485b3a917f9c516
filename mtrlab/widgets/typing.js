// How every text field behaves: typing replaces its value, Enter or leaving the field commits it,
// and Escape takes the typing back. `data-typing` marks a field that has something to commit.

/**
 * Show the kernel's text in a field, unless the reader is typing there. Call it on every redraw.
 * @param {HTMLInputElement} input
 * @param {string} text
 * @param {(typed: string) => void} commit
 */
export function bindField(input, text, commit) {
  function showText() {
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

  if (!input.dataset.typing) showText();
  input.onblur = finish;
  input.oninput = () => {
    input.dataset.typing = "yes";
  };
  input.onpointerdown = (event) => {
    if (event.button !== 0) return;
    // A press on selected text would drag it or open a menu, and the click could not select it.
    if (!input.dataset.typing && input === document.activeElement) input.setSelectionRange(0, 0);
  };
  input.onclick = () => {
    if (!input.dataset.typing) input.select();
  };
  input.onkeydown = (event) => {
    if (event.isComposing) return;
    const undo = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z";
    if (event.key === "Enter") finish();
    else if (event.key === "Escape" || undo) showText();
    else return;
    input.select();
  };
}
