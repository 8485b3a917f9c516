// Python writes the table and escapes its text. This shows it, and reports a click on a row.

/**
 * @typedef {object} Model
 * @property {((name: "value") => string) & ((name: "targets") => string[])} get
 * @property {(event: string, handler: () => void) => void} on
 * @property {(message: object) => void} send
 */

/**
 * Put a row's first cell in a button, so that the keyboard can reach it too.
 * @param {HTMLTableRowElement} row
 * @param {string} target
 */
function addButton(row, target) {
  const button = document.createElement("button");
  button.append(...row.cells[0].childNodes);
  row.cells[0].append(button);
  row.dataset.target = target;
  return button;
}

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  el.classList.add("mtr-rows");
  /** @type {{target?: string, top: number} | undefined} */
  let lastClick;

  function update() {
    const focused = el.querySelector("tr:focus-within")?.getAttribute("data-target");
    el.innerHTML = model.get("value");
    const rows = el.querySelector("tbody")?.rows ?? [];
    for (const [k, target] of model.get("targets").entries()) {
      if (!rows[k]) break;
      const button = addButton(rows[k], target);
      if (target === focused) button.focus({ preventScroll: true });
      if (target === lastClick?.target && rows[k].matches(".mtr-lit")) {
        rows[k].dataset.seen = "yes"; // or skin.js would scroll it from under the pointer
        el.firstElementChild?.scrollTo(0, lastClick.top);
      }
    }
  }

  el.onclick = ({ target }) => {
    const row = /** @type {Element} */ (target).closest("tr");
    if (!row?.dataset.target) return;
    lastClick = { target: row.dataset.target, top: el.firstElementChild?.scrollTop ?? 0 };
    model.send({ target: row.dataset.target });
  };
  model.on("change:value", update);
  model.on("change:targets", update);
  update();
}

// @ts-expect-error late_start.js is joined to this file
export default { initialize, render }; // eslint-disable-line no-undef
