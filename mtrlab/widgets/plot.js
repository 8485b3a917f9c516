// Draws the figure with plotly.js, and reads these optional keys of its `layout.meta`:
//   alt      the picture in words
//   dark     colours to swap in a dark theme
//   place    while this stays the same, a box that the reader has zoomed to stays in view
//   rows     the y axis names a row at each tick; the names are fitted to the height
//   size     the pixels that the figure was designed for; marks and type scale with the real ones
//   small    settings that replace the layout's own in a low picture
//   swell    how far the marks may outgrow the scale of a small picture, to stay legible
//   targets  what can be clicked; each gets a real button, `reach` wide, for keyboards and fingers

function isDark() {
  const { dataset, classList } = document.body;
  return dataset.jpThemeLight === "false" || classList.contains("theme-dark");
}

function restyle(value, colours, scale, key = "", inFont = false) {
  if (key === "meta") return value;
  if (Array.isArray(value)) return value.map((item) => restyle(item, colours, scale, key, inFont));
  if (value && typeof value === "object") {
    return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, restyle(v, colours, scale, k, key.endsWith("font"))]));
  }
  if (key.endsWith("color")) return colours[value] ?? value;
  if (typeof value !== "number" || !["size", "standoff"].includes(key)) return value;
  // Type stops shrinking at 11 pixels, for as long as it still about fits its place.
  return inFont ? Math.max(value * scale, Math.min(11, value, 1.4 * value * scale)) : value * scale;
}

// A finger gets a larger button, as far as the nearest other one allows.
function targetWidth(spot, spots, size) {
  if (!matchMedia("(pointer: coarse)").matches) return Math.max(24, size);
  const gaps = spots.filter((other) => other !== spot).map(([x, y]) => Math.hypot(x - spot[0], y - spot[1]));
  return Math.max(24, size, Math.min(40, ...gaps));
}

// Smaller type first; where even that would overlap, only every few rows are named.
function fitRows(axis, height) {
  const row = height / axis.tickvals.length;
  const every = Math.ceil(10 / row);
  axis.tickfont.size = Math.min(axis.tickfont.size, Math.max(11, row * every));
  for (const key of ["tickvals", "ticktext"]) axis[key] = axis[key].filter((_, i) => i % every === 0);
}

// plot.py zips all but the smallest figures.
function unpacked(figure) {
  if (typeof figure === "string") return JSON.parse(figure);
  return new Response(new Response(figure).body.pipeThrough(new DecompressionStream("gzip"))).json();
}

export function drawIn(el, model, Plotly, signal) {
  const [canvas, overlay] = el.children;
  const painted = lightWhatIsPointedAt(canvas, signal);
  let drawing, again, listening, zoomedAt;

  function placeTargets(targets, size) {
    const [across, down] = axesOf(canvas);
    const spots = targets.map(({ at }) => [across.pixel(at[0]), down.pixel(at[1])]);
    while (overlay.children.length > targets.length) overlay.lastChild.remove();
    targets.forEach((target, i) => {
      // Buttons are reused, so that a redraw does not take the keyboard's focus away.
      const button = overlay.children[i] ?? overlay.appendChild(document.createElement("button"));
      button.title = button.ariaLabel = target.name;
      button.ariaPressed = target.on ?? null;
      button.onclick = ({ detail, clientX, clientY }) => {
        // In a crowd the buttons overlap, so a pointer means the nearest, and not the topmost.
        const { x, y } = canvas.getBoundingClientRect();
        const gaps = spots.map((spot) => Math.hypot(x + spot[0] - clientX, y + spot[1] - clientY));
        const isNearer = detail && Math.min(...gaps) < gaps[i] - 1;
        model.send({ target: targets[isNearer ? gaps.indexOf(Math.min(...gaps)) : i].id });
      };
      button.style.left = `${spots[i][0]}px`;
      button.style.top = `${spots[i][1]}px`;
      button.style.width = button.style.height = `${targetWidth(spots[i], spots, size)}px`;
    });
  }

  async function paint() {
    const figure = model.get("_figure");
    const { data = [], layout = {} } = await unpacked(figure);
    const meta = layout.meta ?? {};
    const inPanel = el.closest(".mtr-panel");
    if (!inPanel) el.style.height = `${layout.height ?? 380}px`;
    const { clientWidth: width, clientHeight: height } = el;
    if (!width || !height || figure === "{}" || signal.aborted) return;
    const type = parseFloat(getComputedStyle(el).fontSize) / 16;
    const small = meta.alt && height < 290 * type;
    if (small && layout.title.text) {
      layout.margin.t -= 10;
      Object.assign(layout.title, { font: { size: 15 }, pad: { t: 4 } });
    }
    for (const [key, value] of Object.entries((small && meta.small) || {})) {
      layout[key] = Array.isArray(value) ? value : { ...layout[key], ...value };
    }
    for (const side of small && meta.small ? "lb" : "") layout.margin[side] *= type;
    if (layout.margin?.t) layout.margin.t *= Math.max(1, type); // the title grows with the type
    const room = height - (layout.margin?.t ?? 0) - (inPanel || !meta.targets ? 0 : 40);
    const fit = meta.size && Math.min(width / meta.size[0], room / meta.size[1]);
    const words = Math.min(type, Math.max(0.85, 0.75 * type, width / 330));
    const scale = fit ? Math.min(fit, 1.3 * type) : words;
    const marks = Math.max(scale, Math.min(0.75, scale * (meta.swell ?? 1)));
    const colours = (isDark() && meta.dark) || {};
    const styled = { ...restyle(layout, colours, scale), width, height };
    if (meta.alt) {
      const letters = layout.title.text.replace(/<[^>]*>/g, "").length;
      styled.title.font.size = Math.min(layout.title.font.size * words, width / (0.68 * letters));
    }
    if (meta.size) {
      // With room to spare, keep the picture in proportion to its marks.
      const spare = Math.max(0, room - meta.size[1] * scale) / 2; // plotly takes -1e-14 as unset
      styled.margin.t += spare;
      styled.margin.b += spare;
    }
    if (meta.rows) fitRows(styled.yaxis, Math.max(20, room - (small && meta.small ? 22 : 50) * words));
    if (inPanel && meta.alt && !meta.legend) styled.showlegend = false; // the panel has one key
    if (meta.place && meta.place === zoomedAt) {
      for (const axis of ["xaxis", "yaxis"]) styled[axis].range = [...canvas.layout[axis].range];
    } else zoomedAt = undefined;
    prepareTraceTypes(Plotly, data, !meta.alt);
    await Plotly.react(canvas, restyle(data, colours, marks), styled, {
      displayModeBar: false,
      typesetMath: false,
      showTips: false,
      doubleClick: layout.dragmode === false || meta.place ? false : "reset",
    });
    if (!listening) {
      listening = true;
      canvas.on("plotly_relayout", (change) => {
        if ("xaxis.range[0]" in change) zoomedAt = canvas.layout.meta?.place;
      });
      canvas.on("plotly_doubleclick", () => {
        if (!zoomedAt) return;
        zoomedAt = undefined;
        draw();
      });
      canvas.on("plotly_click", ({ points: [point] }) => {
        if (model.get("_clickable") && point.customdata) model.send({ target: point.customdata });
      });
    }
    Object.assign(canvas, { role: "img", ariaLabel: meta.alt ?? "A plot" });
    placeTargets((model.get("_clickable") && meta.targets) || [], (meta.reach ?? 28) * scale);
    painted();
  }

  // Changes that come while plotly is busy collapse into one more paint.
  async function draw() {
    again = true;
    if (drawing) return;
    drawing = true;
    try {
      while (again && !signal.aborted) {
        again = false;
        await paint();
      }
    } finally {
      drawing = false;
    }
  }

  const resizes = new ResizeObserver(draw);
  const themes = new MutationObserver(() => setTimeout(draw, 200)); // Lab hides the page meanwhile
  resizes.observe(el);
  themes.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  model.on("change:_figure", draw);
  model.on("change:_clickable", draw);
  draw();
  signal.addEventListener("abort", () => {
    resizes.disconnect();
    themes.disconnect();
    Plotly.purge(canvas);
  });
}
