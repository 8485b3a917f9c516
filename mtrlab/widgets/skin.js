function mend(panel) {
  panel.setAttribute("data-lm-suppress-shortcuts", "true"); // or Lab takes the keys
  for (const button of panel.querySelectorAll(".widget-toggle-button")) {
    const pressed = String(button.classList.contains("mod-active"));
    if (button.ariaPressed !== pressed) button.ariaPressed = pressed;
  }
  for (const text of panel.querySelectorAll(".mtr-message, .mtr-notice, .mtr-feedback")) text.role = "status";
  for (const row of panel.querySelectorAll(".mtr-scroll .mtr-lit:not([data-seen])")) {
    const box = row.closest(".mtr-scroll");
    box.scrollTop = row.offsetTop - box.clientHeight / 2;
    row.dataset.seen = "yes";
  }
}

function render({ el }) {
  let panel;
  const changes = new MutationObserver(() => mend(panel));
  // A view is rendered before it is put in its panel; it first gets a size once it is there.
  const arrival = new ResizeObserver(() => {
    if (panel || !(panel = el.closest(".mtr-panel"))) return;
    changes.observe(panel, { subtree: true, childList: true, attributeFilter: ["class"] });
    mend(panel);
  });
  el.classList.add("mtr-skin");
  arrival.observe(el);
  return () => {
    arrival.disconnect();
    changes.disconnect();
  };
}

export default { render };
