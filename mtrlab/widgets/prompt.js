// Python judges the guess. This shows the question, and reports what is typed or pressed.

import { betweenClicks, bindField } from "./typing.js";

/**
 * @typedef {object} State
 * @property {string} [text] the question; absent while there is nothing to ask
 * @property {boolean} types the guess is typed
 * @property {string} unit
 * @property {string[]} choices
 * @property {boolean} checks there is something to check
 * @property {string} [verdict] HTML that Python has escaped; empty while the result is covered
 */

/**
 * @typedef {object} Model
 * @property {((name: "state") => State) & ((name: "hint" | "opens" | "typed") => string)
 *   & ((name: "slips") => {guess?: import("./typing.js").Slip})} get
 * @property {(event: string, handler: () => void) => void} on
 * @property {(message: object) => void} send
 */

const PARTS = `<p class="mtr-question"></p>
<div class="mtr-guess">
<label>Your guess <input autocomplete="off" inputmode="decimal"> <span></span></label>
<span class="mtr-choices"></span>
<button class="mtr-button mtr-main">Check</button>
<div class="mtr-verdict" role="status"></div>
<button class="mtr-button mtr-flip"></button>
<span class="mtr-hint" role="alert"></span>
</div>`;

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  el.classList.add("mtr-prompt");
  el.innerHTML = PARTS;
  const [question, guess] = /** @type {HTMLElement[]} */ ([...el.children]);
  const [label, choices, check, verdict, flip, hint] = /** @type {HTMLElement[]} */ ([...guess.children]);
  const [input, unit] = /** @type {[HTMLInputElement, HTMLElement]} */ ([...label.children]);
  input.ariaLabel = "Your guess";

  /** @param {string[]} names */
  function showChoices(names) {
    while (choices.children.length > names.length) choices.lastChild?.remove();
    names.forEach((name, choice) => {
      const button = /** @type {HTMLElement} */ (choices.children[choice] ?? choices.appendChild(document.createElement("button")));
      button.className = "mtr-button mtr-main";
      button.textContent = name;
      button.onclick = () => {
        model.send({ do: "guess", choice });
      };
    });
  }

  function update() {
    const state = model.get("state");
    guess.hidden = state.text === undefined;
    question.textContent = state.text ?? "";
    verdict.innerHTML = state.verdict ?? "";
    if (guess.hidden) return;
    const isCovered = !state.verdict;
    const hadFocus = guess.contains(document.activeElement);
    unit.textContent = state.unit;
    showChoices(state.choices);
    label.hidden = !isCovered || !state.types;
    choices.hidden = !isCovered || !state.choices.length;
    check.hidden = !state.checks;
    flip.textContent = isCovered ? "Show me" : "Ask again";
    const slip = model.get("slips").guess;
    hint.textContent = slip?.reason ?? model.get("hint");
    if (!isCovered) delete input.dataset.typing;
    bindField(input, model.get("typed"), slip, (text) => model.send({ do: "type", text }));
    if (hadFocus && !isCovered && check.hidden && document.activeElement !== flip) {
      // Not the button beside it, or Enter pressed twice would cover the answer again.
      verdict.tabIndex = -1;
      verdict.focus({ preventScroll: true });
    }
  }

  check.onclick = () => {
    model.send({ do: "guess" });
  };
  label.onkeydown = (event) => {
    if (event.key === "Enter" && !event.isComposing && !event.shiftKey && !event.ctrlKey) check.click();
  };
  flip.onclick = (event) => {
    if (event.detail > 1) return; // a double click would show the answer and cover it again
    model.send({ do: model.get("state").verdict ? "again" : "show" });
  };
  for (const event of ["change:state", "change:hint", "change:typed", "change:slips", "msg:custom"]) {
    model.on(event, betweenClicks(update));
  }
  update();
}

export default {
  /** @param {{model: Model}} context */
  initialize(context) {
    // @ts-expect-error late_start.js is joined to this file
    initialize(context); // eslint-disable-line no-undef
    // @ts-expect-error so is top.js
    if (context.model.get("opens")) returnToTop(); // eslint-disable-line no-undef
  },
  render,
};
