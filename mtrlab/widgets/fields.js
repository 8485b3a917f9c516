function render({ model, el }) {
  el.classList.add("mtr-fields");

  function update() {
    const rows = model.get("rows");
    while (el.children.length > rows.length) el.lastChild.remove();
    rows.forEach(([key, label, text], i) => {
      if (!el.children[i]) {
        el.insertAdjacentHTML("beforeend", `<label><span></span><input></label>`);
      }
      const [name, input] = el.children[i].children;
      name.textContent = name.title = label;
      input.ariaLabel = `${model.get("noun")} ${label}`.trim();
      if (input.dataset.key !== key) delete input.dataset.typing;
      input.dataset.key = key;
      input.style.minWidth = `${Math.min(20, text.length) + 1.5}ch`;
      bindField(input, text, (typed) => model.send({ key, text: typed }));
    });
  }

  model.on("change:rows", update);
  model.on("change:noun", update);
  model.on("msg:custom", update); // sent after a refusal, to put the last good value back
  update();
}

export default { initialize, render };
