// Follows widgets/player.js in one module, and stands in for the kernel. Each step is a template.

const slides = document.querySelectorAll("template");
const controls = document.querySelector("[data-nouns]");
const marks = JSON.parse(controls.dataset.marks);
const state = { index: 0, count: slides.length, nouns: controls.dataset.nouns.split(",") };
const listeners = {};

function send({ to = state.index, by = 0, jump = 0 }) {
  if (jump > 0) to = marks.find((mark) => mark > to) ?? state.count;
  if (jump < 0) to = marks.findLast((mark) => mark < to) ?? 0;
  state.index = Math.max(0, Math.min(state.count - 1, to + by));
  const [sentence, stage] = slides[state.index].content.cloneNode(true).children;
  document.querySelector(".mtr-message").replaceChildren(sentence);
  document.querySelector(".mtr-slide").replaceChildren(...stage.children);
  for (const row of document.querySelectorAll(".mtr-lit")) row.scrollIntoView({ block: "nearest" });
  listeners["change:index"]();
}

render({ el: controls, model: { get: (key) => state[key], on: (name, run) => (listeners[name] = run), send } });
send({});
