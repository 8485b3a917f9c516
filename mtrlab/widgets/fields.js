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
      if (input.dataset.key !== key || !input.dataset.typing) input.value = text;
      input.dataset.key = key;
      input.style.minWidth = `${Math.min(20, text.length) + 1.5}ch`;
      input.oninput = () => (input.dataset.typing = "yes");
      // JupyterLab swallows the change event that Enter would fire.
      input.onkeydown = (event) => event.key === "Enter" && input.onblur();
      input.onblur = () => {
        if (!input.dataset.typing) return;
        delete input.dataset.typing;
        model.send({ key, text: input.value });
      };
    });
  }

  model.on("change:rows", update);
  model.on("change:noun", update);
  model.on("msg:custom", update); // sent after a refusal, to put the last good value back
  update();
}

export default { render };
