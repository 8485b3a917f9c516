// Run All Cells moves JupyterLab to a notebook's last cell. A lesson is read from its first.

/**
 * Call it as a lesson's first step is made. If the last cell is the active one, the reader has not
 * run this cell by itself, so take them back to the top.
 */
export function returnToTop() {
  const notebook = document.querySelector(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-Notebook");
  const cells = [...(notebook?.querySelectorAll(".jp-Cell") ?? [])];
  const scroller = notebook?.closest(".jp-WindowedPanel-outer") ?? notebook?.querySelector(".jp-WindowedPanel-outer");
  if (!scroller || !cells.at(-1)?.classList.contains("jp-mod-active")) return;
  // JupyterLab holds its last cell in view while outputs arrive, until someone turns the wheel.
  scroller.dispatchEvent(new WheelEvent("wheel"));
  scroller.scrollTop = 0;
  setTimeout(() => {
    const first = /** @type {HTMLElement | null} */ (notebook?.querySelector(".jp-Cell"));
    first?.focus({ preventScroll: true });
    scroller.scrollTop = 0;
  }, 200);
}
