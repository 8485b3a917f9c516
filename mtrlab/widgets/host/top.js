// Run All Cells moves JupyterLab to a notebook's last cell. A lesson is read from its first.

const LONGEST_HOLD_MS = 30000; // on a page that is still loading, JupyterLab scrolls late

/**
 * JupyterLab has three ways to hide the notebook of another tab, and only one leaves a class.
 * @param {Element} notebook
 */
function isShown(notebook) {
  return notebook.getBoundingClientRect().width > 0 && notebook.checkVisibility?.() !== false;
}

/**
 * JupyterLab's scroll waits until the last cell is on the page, and by then the reader may be in
 * the middle of a drag. So for a while it may scroll only to where the active cell is in view.
 * @param {Element} scroller
 */
function refuseLateScroll(scroller) {
  /** @param {ScrollToOptions} wanted */
  function scrollTo({ top = scroller.scrollTop }) {
    const active = scroller.querySelector(".jp-Cell.jp-mod-active")?.getBoundingClientRect();
    const distance = top - scroller.scrollTop;
    if (!active || active.bottom - distance > 0) scroller.scrollTop = top;
  }
  Object.assign(scroller, { scrollTo });
  setTimeout(() => Reflect.deleteProperty(scroller, "scrollTo"), LONGEST_HOLD_MS);
}

/**
 * Call it as a lesson's first step is made. If the last cell is the active one, the reader has not
 * run this cell by itself, so keep the notebook at its top until the first is, or they act.
 */
export function returnToTop() {
  const inView = [...document.querySelectorAll(".jp-NotebookPanel .jp-Notebook")].filter(isShown);
  const notebook = inView.find((x) => x.contains(document.activeElement)) ?? inView[0];
  const scroller = notebook?.querySelector(".jp-WindowedPanel-outer");
  if (!notebook || !scroller) return;
  const cells = () => /** @type {HTMLElement[]} */ ([...notebook.querySelectorAll(".jp-Cell")]);
  // On a page that is still loading, the last cell may not be there yet.
  if (cells().slice(0, -1).some((cell) => cell.classList.contains("jp-mod-active"))) return;

  refuseLateScroll(scroller);
  const holding = new AbortController();
  const timer = setInterval(() => {
    scroller.scrollTop = 0;
    const [first] = cells();
    if (first?.classList.contains("jp-mod-active")) letGo();
    else first?.focus({ preventScroll: true });
  }, 100);
  const letGo = () => {
    clearInterval(timer);
    holding.abort();
  };
  for (const gesture of ["wheel", "pointerdown", "keydown"]) {
    window.addEventListener(gesture, letGo, { capture: true, passive: true, signal: holding.signal });
  }
  scroller.scrollTop = 0;
  setTimeout(letGo, LONGEST_HOLD_MS);
}
