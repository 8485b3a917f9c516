function render({ model, el }) {
  el.classList.add("mtr-fields");

  function update() {
    const rows = model.get("rows");
    while (el.children.length > rows.length) el.lastChild.remove();
    rows.forEach(([key, label, text], i) => {
      if (!el.children[i]) {
        el.insertAdjacentHTML("beforeend", `<div><label><span></span><input></label><p role="alert"></p></div>`);
      }
      const [field, reason] = el.children[i].children;
      const [name, input] = field.children;
      if (input.dataset.typing && input.dataset.key !== key) return; // it is for the old row
      const slip = model.get("slips")[key];
      name.textContent = name.title = label;
      input.ariaLabel = `${model.get("noun")} ${label}`.trim();
      input.dataset.key = key;
      input.style.minWidth = `${Math.min(20, (slip?.text ?? text).length) + 1.5}ch`;
      bindField(input, text, slip, (typed) => model.send({ key, text: typed }));
      if (reason.textContent === (slip?.reason ?? "")) return;
      reason.textContent = slip?.reason ?? "";
      if (slip) reason.scrollIntoView({ block: "nearest" });
    });
  }

  el.onkeyup = ({ key }) => {
    if (key === "Escape") update();
  };
  for (const event of ["change:rows", "change:noun", "change:slips", "msg:custom"]) {
    model.on(event, betweenClicks(update));
  }
  update();
}

export default { initialize, render };
