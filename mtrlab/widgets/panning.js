// On a phone the editor's sheet keeps a size that fingers can use, and pans inside its frame.

/**
 * Scroll the frame, and nothing else, to the middle of these elements.
 * @param {HTMLElement} frame
 * @param {Element[]} elements
 */
function centre(frame, elements) {
  if (!elements.length) return;
  const boxes = elements.map((element) => element.getBoundingClientRect());
  const left = Math.min(...boxes.map((box) => box.left));
  const right = Math.max(...boxes.map((box) => box.right));
  const view = frame.getBoundingClientRect();
  frame.scrollLeft += (left + right - view.left - view.right) / 2;
}

/**
 * Keep the network in sight: all of it on a new sheet or at a new width, else a node just added.
 * @param {HTMLElement} frame
 * @param {HTMLElement} layer the parent of the nodes
 * @returns {(sheet: string) => void} what to call after a redraw, with a name for the sheet
 */
export function followNodes(frame, layer) {
  let shownSheet = "";
  /** @type {Element[]} */
  let shownNodes = [];
  new ResizeObserver(() => centre(frame, shownNodes)).observe(frame);
  return (sheet) => {
    const nodes = [...layer.children];
    const added = nodes.filter((node) => !shownNodes.includes(node));
    centre(frame, sheet === shownSheet ? added : nodes);
    shownSheet = sheet;
    shownNodes = nodes;
  };
}
