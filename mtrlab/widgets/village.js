// Python draws the village and keeps its rules. This shows it, and reports what is pressed.

/**
 * @typedef {object} Mast
 * @property {string} name
 * @property {"talks" | "listens" | "both" | ""} role
 * @property {boolean} is_switch the reader may click it
 * @property {string} place CSS that says where its foot is
 */

/**
 * @typedef {object} State
 * @property {string} [traffic] SVG; absent until the village has been drawn
 * @property {string} alt the picture in words
 * @property {string} card HTML that Python has escaped
 * @property {Mast[]} masts
 * @property {"Send" | "Play" | ""} button Play sends again and again, until it is paused
 */

/**
 * @typedef {object} Model
 * @property {((name: "state") => State) & ((name: "scenery") => string)} get
 * @property {(event: string, handler: () => void) => void} on
 * @property {(message: object) => void} send
 */

const SLOT_MS = 1250; // on screen: a little longer than a packet's flight in village.css

const PARTS = `<div class="mtr-land"><div class="mtr-ground">
<div class="mtr-layer"></div><div class="mtr-layer" role="img"></div><div></div>
</div><button class="mtr-send"></button><div class="mtr-card"></div></div>`;

/**
 * @param {HTMLElement} button
 * @param {Mast} mast
 */
function showMast(button, mast) {
  const label = /** @type {HTMLElement} */ (button.firstChild);
  label.textContent = `${mast.name} ${mast.role === "both" ? "does both" : mast.role}`;
  button.className = `mtr-mast ${mast.name} ${mast.role}`;
  button.style.cssText = mast.place;
  button.inert = !mast.is_switch;
  button.ariaLabel = `${mast.name} talks`;
  button.ariaPressed = String(mast.role !== "listens");
}

/**
 * A card's buttons stay in place, or they would lose the keyboard, and a click made during a slot.
 * @param {HTMLElement} card
 * @param {string} html
 */
function showCard(card, html) {
  if (card.querySelector("button")) {
    const fresh = document.createElement("div");
    fresh.innerHTML = html;
    const parts = [...fresh.querySelectorAll("b, span")];
    card.querySelectorAll("b, span").forEach((old, k) => old.replaceWith(parts[k]));
  } else card.innerHTML = html;
}

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  el.classList.add("mtr-village");
  el.innerHTML = PARTS;
  const [ground, send, card] = /** @type {HTMLElement[]} */ ([...el.children[0].children]);
  const [scenery, traffic, masts] = /** @type {HTMLElement[]} */ ([...ground.children]);
  scenery.innerHTML = model.get("scenery");
  let shown = "";
  let isPlaying = false;
  let timer = 0;

  /** @param {string} mast */
  function addMast(mast) {
    const button = masts.appendChild(document.createElement("button"));
    button.append(document.createElement("span"));
    button.onclick = () => {
      model.send({ mast });
    };
    return button;
  }

  function update() {
    const state = model.get("state");
    if (!state.traffic) return;
    // The same picture is left alone, or its packets would fly again.
    if (state.traffic !== shown) traffic.innerHTML = state.traffic;
    shown = state.traffic;
    traffic.ariaLabel = state.alt;
    showCard(card, state.card);
    state.masts.forEach((mast, k) => {
      showMast(/** @type {HTMLElement} */ (masts.children[k] ?? addMast(mast.name)), mast);
    });
    send.hidden = !state.button;
    send.textContent = isPlaying ? "Pause" : state.button;
    // The next slot is asked for only once the last has arrived, so a slow kernel builds no queue.
    clearTimeout(timer);
    if (isPlaying) timer = setTimeout(() => model.send({}), SLOT_MS);
  }

  card.onclick = ({ target }) => {
    const { press } = /** @type {HTMLElement} */ (target).dataset;
    if (press) model.send({ press });
  };
  send.onclick = () => {
    const loops = model.get("state").button === "Play";
    if (loops) isPlaying = !isPlaying;
    if (isPlaying || !loops) model.send({});
    update();
  };
  // A village that has been scrolled away should not keep the kernel busy.
  const sight = new IntersectionObserver((entries) => {
    if (!isPlaying || entries.at(-1)?.isIntersecting) return;
    isPlaying = false;
    update();
  });
  sight.observe(el);
  model.on("change:state", update);
  update();
  return () => {
    clearTimeout(timer);
    sight.disconnect();
  };
}

// @ts-expect-error late_start.js is joined to this file
export default { initialize, render }; // eslint-disable-line no-undef
