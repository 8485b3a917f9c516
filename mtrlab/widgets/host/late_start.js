// anywidget gives a widget's script two seconds to load. After that it still draws the widget, but
// drops every message from the kernel for good. A slow browser that is busy drawing two charts can
// take longer over the third, which then stays blank.

/**
 * The parts of ipywidgets' model that are used here.
 * @typedef {object} WidgetModel
 * @property {(message: object) => Promise<void>} _handle_comm_msg
 * @property {(event: string, handler: () => unknown) => void} on
 * @property {(name: "_dom_classes") => string[]} get
 * @property {Record<string, Promise<{el: HTMLElement}>>} views
 * @property {{on_msg: (handler: unknown) => void, send: (data: object) => void}} [comm]
 */

/**
 * What anywidget hands to a widget in the model's place.
 * @typedef {object} ModelProxy
 * @property {(name: string) => string} get
 * @property {{get_model?: (id: string) => Promise<WidgetModel>}} [widget_manager]
 */

/**
 * If anywidget has given up on this widget, listen without it and fetch what was missed.
 * @param {ModelProxy} proxy
 */
async function reconnect(proxy) {
  const model = await proxy.widget_manager?.get_model?.(proxy.get("_comm_id"));
  if (!model?.comm) return;
  const ipywidgetsModel = Object.getPrototypeOf(Object.getPrototypeOf(model));
  if (!ipywidgetsModel._handle_comm_msg) return;
  try {
    await model._handle_comm_msg({ content: { data: { method: "none" } } });
  } catch {
    model.comm.on_msg(ipywidgetsModel._handle_comm_msg.bind(model));
    // A view that is drawn before its CSS classes arrive would never take them.
    model.on("change:_dom_classes", async () => {
      for (const view of Object.values(model.views)) (await view).el.classList.add(...model.get("_dom_classes"));
    });
    model.comm.send({ method: "request_state" });
  }
}

/**
 * anywidget calls this once the script has loaded, and holds messages back until it returns.
 * @param {{model: ModelProxy}} context
 */
export function initialize({ model }) {
  void reconnect(model);
}
