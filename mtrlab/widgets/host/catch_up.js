// After a lost connection the kernel's state stands, and gestures that it never heard are dropped.
// Names with an underscore are private to ipywidgets and to JupyterLab's connection.

/**
 * Does this message to the kernel work a widget? A plot's request for plotly.js does not.
 * @param {any} message
 * @returns {boolean}
 */
export function isGesture(message) {
  const { method, content } = message.content.data ?? {};
  return ["update", "custom"].includes(method) && !content?.want;
}

/**
 * Take gestures out of the queue. A cell that the reader has run stays in it.
 * @param {any} kernel
 */
export function dropQueued(kernel) {
  kernel._pendingMessages = kernel._pendingMessages.filter((/** @type {any} */ message) => !isGesture(message));
}

/**
 * ipywidgets holds a request back until the one before is answered, which now may never happen.
 * @param {any} manager
 */
export function forgetUnsent(manager) {
  manager._kernelRestoreInProgress = false;
  for (const model of manager._modelsSync.values()) {
    model._pending_msgs = 0;
    model._msg_buffer = null;
  }
}

/**
 * ipywidgets asks for every widget's state on reconnecting, but ignores an answer that takes over
 * four seconds, as it does on a slow line or behind a running cell.
 * @param {any} manager
 * @param {Record<string, {state: object}>} states
 */
export function catchUp(manager, states) {
  const updates = Object.entries(states).map(async ([id, { state }]) => {
    const model = manager._modelsSync.get(id);
    await model?._handle_comm_msg({ content: { data: { method: "update", state } } });
    if (!model?.get("_comm_id")) return;
    // mtrlab's own controls are redrawn in any case: one may show a number that was never sent.
    for (const name of Object.keys(state)) {
      if (name[0] !== "_" && name !== "layout") model.trigger(`change:${name}`, model, model.get(name));
    }
  });
  return Promise.allSettled(updates);
}
