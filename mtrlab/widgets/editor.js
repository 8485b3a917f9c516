// Python draws the picture; this lays controls over it and reports gestures. `drawing` holds:
//   svg, box, radius  the picture, and its [left, right, bottom, top] with y upwards
//   crowded           show only the fields of the chosen node's links
//   hasDemands        the links' fields take typing; otherwise they are only labels and handles
//   nodes             [{id, name, at}]
//   links             [{id, name, at, text, tail, head}]

const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const TYPES = /^(\S|Backspace|Dead|Process)$/u;
const PARTS = `
  <div class="mtr-frame" data-part="frame"><div class="mtr-sheet" data-part="sheet">
    <div data-part="picture"></div>
    <svg class="mtr-band" aria-hidden="true"><line data-part="band"/></svg>
    <div data-part="links"></div><div data-part="nodes"></div>
  </div></div>
  <div class="mtr-toolbox"><div class="mtr-tools">
    <button class="mtr-button" data-part="add">Add node</button>
    <label><input type="checkbox" data-part="both" checked> Link both ways</label>
  </div>
  <div class="mtr-tools">
    <span data-for="">Drag a node onto another to link them. Click anything to change it.</span>
    <label data-for="node">Name <input data-part="name" size="8"></label>
    <select data-for="node" data-part="other" aria-label="Node to link to"></select>
    <button data-for="node" class="mtr-button" data-part="join">Link</button>
    <button data-for="node" class="mtr-button" data-part="dropNode">Delete node</button>
    <button data-for="link" class="mtr-button" data-part="dropLink"></button>
    <button data-for="link" class="mtr-button" data-part="dropEdge">Delete both ways</button>
  </div></div>`;

// One element for each item, kept across redraws so that it keeps the keyboard's focus.
function keyed(parent, items, tag) {
  const old = new Map([...parent.children].map((child) => [child.dataset.id, child]));
  const pairs = items.map((item) => {
    const element = old.get(item.id) ?? parent.appendChild(document.createElement(tag));
    old.delete((element.dataset.id = item.id));
    return [element, item];
  });
  old.forEach((element) => element.remove());
  return pairs;
}

function render({ model, el }) {
  el.classList.add("mtr-editor");
  el.innerHTML = PARTS;
  for (const tool of el.querySelectorAll("[data-for]")) tool.hidden = true; // until a drawing comes
  const part = Object.fromEntries([...el.querySelectorAll("[data-part]")].map((x) => [x.dataset.part, x]));
  const { sheet } = part;
  const pan = followNodes(part.frame, part.nodes);
  const drawing = () => model.get("drawing");
  const send = (what, details) => model.send({ do: what, ...details });
  let chosen = {};
  let dragged;

  function percent([x, y]) {
    const [left, right, bottom, top] = drawing().box;
    return [`${(100 * (x - left)) / (right - left)}%`, `${(100 * (top - y)) / (top - bottom)}%`];
  }
  const place = ({ style }, at) => ([style.left, style.top] = percent(at));

  function choose(what) {
    chosen = what;
    showChoice();
  }

  function editName() {
    part.name.focus();
    part.name.select();
  }

  function showChoice() {
    const { nodes, links } = drawing();
    const node = nodes.find(({ id }) => id === chosen.node);
    const link = links.find(({ id }) => id === chosen.link);
    for (const x of el.querySelectorAll("[data-for]")) x.hidden = x.dataset.for !== (node ? "node" : link ? "link" : "");
    for (const x of part.nodes.children) x.ariaPressed = x.dataset.id === node?.id;
    for (const [input, x] of keyed(part.links, links, "input")) {
      const near = [node?.id, link?.tail, link?.head].some((id) => id === x.tail || id === x.head);
      input.classList.toggle("mtr-chosen", x === link);
      input.classList.toggle("mtr-aside", !near);
    }
    const remove = (what, details) => () => (send(what, details), part.add.focus({ preventScroll: true }));
    if (node) {
      bindField(part.name, node.name, model.get("slips")[node.id], (text) => send("rename", { node: node.id, text }));
      const others = nodes.filter((other) => other !== node);
      for (const [option, { id, name }] of keyed(part.other, others, "option")) {
        Object.assign(option, { value: id, text: `to ${name}` });
      }
      part.join.disabled = !others.length;
      part.join.onclick = () => send("link", { node: node.id, to: part.other.value, both: part.both.checked });
      part.dropNode.onclick = remove("delete_node", { node: node.id });
    } else if (link) {
      part.dropLink.textContent = `Delete ${link.name}`;
      part.dropLink.onclick = remove("delete_link", { link: link.id, both: false });
      part.dropEdge.onclick = remove("delete_link", { link: link.id, both: true });
      part.dropEdge.hidden = !links.some(({ tail, head }) => tail === link.head && head === link.tail);
    }
  }

  function drag(button, node, down) {
    const { box: [left, right, bottom, top], radius, nodes } = drawing();
    let to, onto;
    dragged = button;
    button.setPointerCapture(down.pointerId);
    button.onpointermove = (event) => {
      if (!to && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < 5) return;
      const { x, y, width } = sheet.getBoundingClientRect();
      const unit = (right - left) / width;
      to = [left + (event.clientX - x) * unit, top - (event.clientY - y) * unit];
      const away = ({ at }) => Math.hypot(at[0] - to[0], at[1] - to[1]);
      [onto] = nodes.filter((x) => x.id !== node.id && away(x) < 1.7 * radius).sort((a, b) => away(a) - away(b));
      place(button, onto?.at ?? to);
      button.textContent = onto ? "link" : node.name.slice(0, 3);
      const ends = [...percent(node.at), ...percent(onto?.at ?? to)];
      ["x1", "y1", "x2", "y2"].forEach((name, i) => part.band.setAttribute(name, ends[i]));
      part.band.setAttribute("class", onto ? "mtr-linking" : "mtr-moving");
    };
    button.onpointerup = button.onpointercancel = ({ type }) => {
      dragged = button.onpointermove = button.onpointerup = button.onpointercancel = null;
      button.textContent = "";
      part.band.removeAttribute("class");
      if (onto || type !== "pointerup") place(button, node.at);
      if (type !== "pointerup" || !to) return;
      if (onto) send("link", { node: node.id, to: onto.id, both: part.both.checked });
      else send("drop", { node: node.id, at: to });
    };
  }

  function update() {
    const { svg, box, radius, nodes, links, hasDemands } = drawing();
    if (!svg) return;
    part.picture.innerHTML = svg;
    sheet.classList.toggle("mtr-crowded", drawing().crowded);
    sheet.style.setProperty("--node", `${(200 * radius) / (box[1] - box[0])}%`);
    sheet.style.setProperty("--width", `${box[1] - box[0]}px`);
    sheet.style.aspectRatio = (box[1] - box[0]) / (box[3] - box[2]);
    for (const [button, node] of keyed(part.nodes, nodes, "button")) {
      if (button !== dragged) place(button, node.at);
      button.ariaLabel = `Node ${node.name}`;
      button.classList.toggle("mtr-slip", node.id in model.get("slips"));
      button.title = `Node ${node.name}: drag it, or use the arrow keys. Type to rename it.`;
      button.onpointerdown = (event) => event.button === 0 && drag(button, node, event);
      button.oncontextmenu = (event) => {
        if (!dragged) return; // a finger that rests before it drags opens no menu
        event.preventDefault();
        event.stopPropagation();
      };
      button.onfocus = () => choose({ node: node.id });
      button.onclick = ({ detail }) => (detail === 1 ? button.focus({ preventScroll: true }) : editName());
      button.onkeydown = (event) => {
        if (event.metaKey || (event.ctrlKey && !event.altKey)) return;
        if (TYPES.test(event.key)) return editName();
        if (event.key === "Delete") part.dropNode.click();
        else if (event.key in STEPS) send("move", { node: node.id, by: STEPS[event.key].map((x) => 12 * x) });
        else return;
        event.preventDefault();
        event.stopPropagation();
      };
    }
    for (const [input, link] of keyed(part.links, links, "input")) {
      place(input, link.at);
      const ariaLabel = `${hasDemands ? "Demand on" : "Link"} ${link.name}`;
      Object.assign(input, { ariaLabel, inputMode: "decimal", readOnly: !hasDemands });
      input.title = `${ariaLabel}. Shift+Delete removes the link.`;
      const slip = model.get("slips")[link.id];
      input.style.width = `${Math.min(20, (slip?.text ?? link.text).length) + 1.6}ch`;
      input.onfocus = () => choose({ link: link.id });
      bindField(input, link.text, slip, (text) => send("demand", { link: link.id, text }));
    }
    showChoice();
    pan(String(box));
  }

  part.add.onclick = () => send("add_node");
  part.picture.onclick = () => choose({});
  part.links.onkeydown = (event) => {
    if (event.key !== "Delete" || !event.shiftKey) return;
    event.preventDefault();
    part.dropLink.click();
  };

  function undoKey(event) {
    const { target } = event;
    const key = event.key.toLowerCase();
    const drawer = el.closest(".mtr-drawer");
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key)) return;
    if (!drawer?.offsetParent || !drawer.closest(".mtr-panel").contains(target)) return;
    if (target.matches("[data-typing], [aria-invalid=true]") || (target.matches(":read-write") && !drawer.contains(target))) return;
    event.preventDefault();
    send(key === "y" || event.shiftKey ? "redo" : "undo");
  }
  window.addEventListener("keydown", undoKey, true);
  model.on("change:drawing", update);
  model.on("change:slips", update);
  model.on("msg:custom", update); // sent after a refusal, to put things back
  update();
  return () => window.removeEventListener("keydown", undoKey, true);
}

export default { initialize, render };
