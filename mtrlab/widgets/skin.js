function mend(panel) {
  for (const button of panel.querySelectorAll(".widget-toggle-button, .mtr-option")) {
    const pressed = String(button.classList.contains("mod-active"));
    if (button.ariaPressed !== pressed) button.ariaPressed = pressed;
  }
  // Lab's own menu cannot paste text.
  for (const field of panel.querySelectorAll("input, textarea")) field.toggleAttribute("data-jp-suppress-context-menu", true);
  for (const text of panel.querySelectorAll(".mtr-message, .mtr-notice, .mtr-feedback, .mtr-status")) text.role = "status";
  for (const row of panel.querySelectorAll(".mtr-scroll .mtr-lit:not([data-seen])")) {
    const box = row.closest(".mtr-scroll");
    box.scrollTop = row.offsetTop - box.clientHeight / 2;
    row.dataset.seen = "yes";
  }
}

function render({ el }) {
  let panel, recoverFocus, hideFaults, releaseKeys;
  const changes = new MutationObserver(() => (mend(panel), recoverFocus()));
  // A view is rendered before it is put in its panel; it first gets a size once it is there.
  const arrival = new ResizeObserver(() => {
    if (panel || !(panel = el.closest(".mtr-panel"))) return;
    releaseKeys = keepKeys(panel);
    hideFaults = showFaults(panel, el);
    recoverFocus = keepFocus(panel);
    changes.observe(panel, { subtree: true, childList: true, attributeFilter: ["class", "disabled", "hidden"] });
    mend(panel);
  });
  el.classList.add("mtr-skin");
  arrival.observe(el);
  return () => {
    arrival.disconnect();
    changes.disconnect();
    hideFaults?.();
    releaseKeys?.();
  };
}

function start(context) {
  initialize(context);
  announceFaults(context.model);
}

export default { initialize: start, render };
