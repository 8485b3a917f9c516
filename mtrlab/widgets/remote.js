// The slides find this element in a panel, and call its `press`.

/**
 * @typedef {object} NotebookContext
 * @property {string} path
 * @property {Record<"connect" | "disconnect", (slot: () => void) => void>} [pathChanged]
 */

/**
 * @typedef {object} Model
 * @property {(name: "place" | "is_linked") => string} get
 * @property {(event: string, handler: (message: {moved: boolean}) => void) => void} on
 * @property {(message: object) => void} send
 * @property {{context?: NotebookContext}} [widget_manager] only JupyterLab's has a context
 */

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  el.classList.add("mtr-remote");
  /** @type {((moved: boolean) => void) | undefined} */
  let answer;
  model.on("msg:custom", (message) => answer?.(message.moved));
  /** @type {(by: number, is_fine: boolean) => Promise<boolean>} */
  const press = (by, is_fine) => new Promise((resolve) => {
    answer = resolve;
    model.send({ do: "press", by, is_fine });
  });
  Object.assign(el, { press });

  el.dataset.place = model.get("place"); // in Voilà, where links open, it is known by now
  const query = new URLSearchParams(location.search);
  if (query.get("step") === (el.dataset.place || undefined)) {
    model.send({ do: "link", text: query.get("net") ?? "" });
    model.on("change:is_linked", () => {
      // Once it has been edited, a reload must bring the edit and not the link's network.
      if (model.get("is_linked")) return;
      const url = new URL(location.href);
      for (const name of ["step", "net"]) url.searchParams.delete(name);
      history.replaceState(history.state, "", url);
    });
  }

  const notebook = model.widget_manager?.context;
  const report = () => notebook && model.send({ do: "path", text: notebook.path });
  report();
  notebook?.pathChanged?.connect(report);
  return () => notebook?.pathChanged?.disconnect(report);
}

// @ts-expect-error late_start.js is joined to this file
export default { initialize, render }; // eslint-disable-line no-undef
