// Where a plot's coordinates lie on its canvas. plotly.js tells that only in its private `_fullLayout`.

/**
 * @typedef {object} Axis
 * @property {(at: number) => number} pixel counted from the canvas's top left corner
 * @property {(pixel: number) => number} at
 */

/**
 * @param {number[]} range
 * @param {number[]} pixels where the range starts and ends
 * @returns {Axis}
 */
function axisBetween([low, high], [first, last]) {
  const scale = (last - first) / (high - low);
  return { pixel: (at) => first + (at - low) * scale, at: (pixel) => low + (pixel - first) / scale };
}

/**
 * The x and y axes of a figure that has been drawn. The public layout stands in if it must, but
 * does not know of a margin that has grown to fit its labels.
 * @param {any} canvas
 * @returns {Axis[]}
 */
export function axesOf(canvas) {
  const { width, height, margin } = canvas.layout;
  const { l = 80, r = 80, t = 100, b = 80 } = margin ?? {};
  return Object.entries({ xaxis: [l, width - r], yaxis: [height - b, t] }).map(([name, [start, end]]) => {
    const own = canvas._fullLayout?.[name];
    if (own?.l2p && own.p2l && "_offset" in own) {
      return { pixel: (at) => own._offset + own.l2p(at), at: (pixel) => own.p2l(pixel - own._offset) };
    }
    const { range = [0, 1], domain = [0, 1] } = canvas.layout[name] ?? {};
    return axisBetween(range, domain.map((/** @type {number} */ share) => start + share * (end - start)));
  });
}
