// Whether the page can reach its kernel. JupyterLab's connection, which Voilà uses too, notices
// only a socket that closes, replays every click made meanwhile, and gives up after seven tries.
// Names with an underscore are private to it, so run test_faults.py against a new release.

import { catchUp, dropQueued, forgetUnsent, isGesture } from "./catch_up.js";

// Silence is counted in ticks of a second. A browser too busy to listen is too busy to count.
const PROBE_EVERY = 3;
const PING_AFTER = 5;
const LOST_AFTER = 8;
const PROBE_MS = 5000;
const HANDSHAKE_MS = 10000;

/**
 * "joining" is connected again, but not yet in agreement with the kernel. "dead" is for good, and
 * "gone" is dead with no server to start another kernel.
 * @typedef {"well" | "lost" | "joining" | "dead" | "gone"} Health
 */

const SIGNALS = ["disposed", "statusChanged", "connectionStatusChanged", "anyMessage", "iopubMessage"];

/**
 * Is all there that this file and catch_up.js use? With only some, a notice might never lift.
 * @param {any} manager ipywidgets' manager, which a page that was exported may lack
 * @returns {boolean}
 */
export function canWatchKernel(manager) {
  const kernel = manager?.kernel;
  return (
    SIGNALS.every((signal) => kernel?.[signal]?.connect) &&
    ["_ws", "_onWSClose", "_pendingMessages"].every((name) => kernel[name] !== undefined) &&
    ["_modelsSync", "_loadFromKernel"].every((name) => manager[name] !== undefined)
  );
}

/** Voilà names the kernel in the page's settings, whatever the template. */
export function isVoila() {
  return Boolean(document.getElementById("jupyter-config-data")?.textContent?.includes('"kernelId"'));
}

/**
 * @param {any} manager
 * @param {string[]} widgetIds
 * @returns {Promise<Array<{el: HTMLElement}>>}
 */
export function viewsOf(manager, widgetIds) {
  return Promise.all(widgetIds.flatMap((id) => Object.values(manager._modelsSync.get(id)?.views ?? {})));
}

/**
 * Ask the server, in a way that keeps neither it nor a kernel from being culled as idle.
 * @param {any} kernel
 * @param {string} path
 * @returns {Promise<string | undefined>} a kernel's state, such as "idle", "busy" or "dead", or
 *   "gone" if something else answers in the server's place; nothing if it is out of reach
 */
async function probe(kernel, path) {
  const { baseUrl, token } = kernel.serverSettings;
  /** @type {Record<string, string>} */
  const headers = { "X-XSRFToken": document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "" };
  if (token) headers.Authorization = `token ${token}`;
  try {
    const url = `${baseUrl}api/${path}?no_track_activity=1`;
    const reply = await fetch(url, { headers, cache: "no-cache", signal: AbortSignal.timeout(PROBE_MS) });
    // For a server that has stopped, a Hub redirects to itself or says 424, and Binder has a page.
    if (reply.redirected || reply.status === 424) return "gone";
    if (reply.status === 404) return reply.headers.get("Content-Type")?.includes("json") ? "dead" : "gone";
    if (reply.status < 500) return (await reply.json()).execution_state ?? "unknown";
  } catch {
    // Silence, which is counted already.
  }
}

/**
 * A second opinion, by the socket. A kernel answers on this channel even while a cell runs.
 * @param {any} kernel
 */
function ping(kernel) {
  const header = {
    msg_type: "kernel_info_request",
    msg_id: `${Math.random()}`,
    session: kernel.clientId,
    date: new Date().toISOString(),
    username: "",
    version: "5.3",
  };
  kernel.sendControlMessage({ channel: "control", header, parent_header: {}, metadata: {}, content: {} }, true);
}

/**
 * Watch the kernel that holds a widget, and reconnect whenever it is lost.
 * @param {any} manager ipywidgets' manager
 * @param {string} widgetId
 * @param {() => boolean} isShown whether any of its panels is still on the page
 * @param {(health: Health, unanswered: Map<string, string>) => void} report is told of every
 *   change, and of the gestures that await an answer: each message's id, with its widget's
 */
export function watchKernel(manager, widgetId, isShown, report) {
  const { kernel } = manager;
  const unanswered = new Map();
  /** @type {Health} */
  let health = "well";
  let silence = 0;
  let triedAt = 0;

  const isOver = () => health === "dead" || health === "gone";

  /** @param {Health} next */
  function become(next) {
    if (isOver() && next !== "dead" && next !== "gone") return;
    health = next;
    silence = 0;
    if (health !== "well") unanswered.clear();
    report(health, unanswered);
  }

  function reconnect() {
    if (!isOver()) kernel.reconnect().catch(() => {}); // the next probe tries again
  }

  async function askServer() {
    const state = await probe(kernel, `kernels/${kernel.id}`);
    if (state === "dead" || state === "gone") become(state);
    if (!state || isOver()) return;
    if (health !== "lost") {
      // An idle kernel would have answered by now, so then only the socket has stopped.
      if (state !== "idle" || (health === "well" && !unanswered.size)) silence = 0;
    } else if (Date.now() - triedAt > HANDSHAKE_MS) {
      triedAt = Date.now();
      reconnect();
    }
  }

  /** Binder stops an idle kernel first, and its server some minutes later. */
  async function askAfterServer() {
    // The server would log each request for a kernel that it lacks, but Voilà's knows no other.
    const state = await probe(kernel, manager.context ? "kernelspecs" : `kernels/${kernel.id}`);
    become(!state || state === "gone" ? "gone" : "dead");
  }

  setInterval(() => {
    if (document.hidden) return;
    silence += 1;
    if (isOver()) {
      if (silence % PROBE_EVERY === 0 && isShown()) askAfterServer();
      return;
    }
    if (silence % PROBE_EVERY === 0) askServer();
    if (health === "lost") return;
    if (silence === PING_AFTER) ping(kernel);
    if (silence >= LOST_AFTER) reconnect();
  }, 1000);

  /**
   * @param {string} signal
   * @param {(news: any) => void} listener
   */
  function on(signal, listener) {
    kernel[signal].connect((/** @type {unknown} */ _, /** @type {unknown} */ news) => {
      if (!isOver()) listener(news);
    });
  }

  on("disposed", () => become("dead"));
  on("statusChanged", (status) => {
    if (/restarting|dead/.test(status)) become("dead");
  });
  on("connectionStatusChanged", async (status) => {
    forgetUnsent(manager);
    if (status !== "connected") {
      // Voilà's own server can hang on replacing a socket of the same name. Only a notebook, which
      // has a context, needs the name, to get the output that its cells wrote meanwhile.
      if (!manager.context) kernel._clientId = `${Math.random()}`;
      return become("lost");
    }
    triedAt = 0;
    become("joining");
    // The kernel may have been restarted while the page could not hear of it.
    const reply = await kernel.requestCommInfo({}).catch(() => {});
    if (reply?.content.comms && !reply.content.comms[widgetId]) become("dead");
  });
  on("anyMessage", ({ msg, direction }) => {
    if (direction === "recv") silence = 0;
    else if (health === "lost") dropQueued(kernel);
    else if (isGesture(msg)) report(health, unanswered.set(msg.header.msg_id, msg.content.comm_id));
  });
  on("iopubMessage", async ({ content, parent_header }) => {
    if (content.execution_state === "idle" && unanswered.delete(parent_header.msg_id)) report(health, unanswered);
    if (health === "joining" && content.data?.method === "update_states") {
      await catchUp(manager, content.data.states);
      if (health === "joining") become("well");
    }
  });

  // A failed try leaves a timer, which would close the good socket up to 30 seconds later.
  const onClose = kernel._onWSClose;
  kernel._onWSClose = (/** @type {Event} */ event) => {
    if (event.target === kernel._ws) onClose(event);
  };
}
