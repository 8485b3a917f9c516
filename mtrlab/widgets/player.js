// The clock runs here; every step is a request to Python, which moves `index` and redraws.

const KEYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

function render({ model, el }) {
  const [step, mark] = model.get("nouns");
  el.classList.add("mtr-player");
  el.innerHTML = `<button></button><button></button><button></button><button></button><button></button>
    <input type="range" min="0"><select aria-label="Speed"></select><span></span>`;
  const [first, back, play, forward, last, slider, speed, label] = el.children;
  for (const rate of [0.5, 1, 2, 4, 10]) speed.add(new Option(`${rate}× speed`, rate, false, rate === 1));
  const atEnd = () => model.get("index") >= model.get("count") - 1;
  let playing = false;
  let timer;

  // The next tick is set only when the last step has arrived, so a slow kernel builds no queue.
  function update() {
    clearTimeout(timer);
    playing &&= !atEnd();
    if (playing) timer = setTimeout(() => model.send({ by: 1 }), 1000 / speed.value);
    play.textContent = playing ? "Pause" : "Play";
    const reading = model.get("reading");
    el.classList.toggle("mtr-slider", Boolean(reading));
    label.textContent = reading && `${step} ${reading}`;
    slider.ariaLabel = reading ? step : `Go to ${step}`;
    slider.ariaValueText = reading || null;
    slider.max = model.get("count") - 1;
    if (!slider.matches(":active")) slider.value = model.get("index");
  }

  function byHand(gesture) {
    playing = false;
    model.send(gesture);
    update();
  }

  for (const [button, face, name, gesture] of [
    [first, "«", mark ? `Previous ${mark}` : `First ${step}`, { jump: -1 }],
    [back, "‹", `Previous ${step}`, { by: -1 }],
    [forward, "›", `Next ${step}`, { by: 1 }],
    [last, "»", mark ? `Next ${mark}` : `Last ${step}`, { jump: 1 }],
  ]) {
    const word = gesture.jump ? mark : step;
    button.textContent = ((gesture.jump ?? gesture.by) < 0 ? `${face} ${word}` : `${word} ${face}`).trim();
    button.title = button.ariaLabel = name;
    button.onclick = () => byHand(gesture);
  }
  play.className = "mtr-play";
  play.onclick = () => {
    if (!playing && atEnd()) {
      playing = model.get("count") > 1;
      return model.send({ to: 0 });
    }
    playing = !playing;
    update();
  };
  slider.oninput = () => byHand({ to: Number(slider.value) });
  speed.onchange = update;

  // Keys step the player of the panel in use; with no panel in use, the one in mid-screen.
  function onKey(event) {
    const panel = el.closest(".mtr-panel");
    const plain = !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);
    if (!(event.key in KEYS) || !plain || event.defaultPrevented || !panel || !el.offsetParent) return;
    if (event.key.startsWith("Arrow") && event.target !== slider && event.target.closest("input, select, textarea, .mtr-sheet")) return;
    const { top, bottom } = panel.getBoundingClientRect();
    const central = top < innerHeight / 2 && bottom > innerHeight / 2;
    if (panel.contains(event.target) || (central && !document.querySelector(".jp-NotebookPanel"))) {
      event.preventDefault();
      event.stopPropagation();
      if (event.target.dataset.typing) event.target.dispatchEvent(new Event("change"));
      byHand({ by: KEYS[event.key] });
    }
  }
  window.addEventListener("keydown", onKey, true); // before the notebook, which has uses for arrows
  model.on("change:index", update);
  model.on("change:count", update);
  model.on("change:reading", update);
  update();
  return () => {
    clearTimeout(timer);
    window.removeEventListener("keydown", onKey, true);
  };
}

export default { initialize, render };
