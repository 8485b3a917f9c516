// What the slides ask of the server: the other lessons, and stopping this one's kernel.

/** @param {string} name */
function setting(name) {
  return document.querySelector(`meta[name="${name}"]`)?.getAttribute("content") ?? "";
}

const BASE = setting("mtr-base");

/** The server refuses a request without this, and Voilà's page does not always come with one. */
function xsrfToken() {
  const find = () => document.cookie.match(/\b_xsrf=([^;]*)/)?.[1];
  if (!find()) {
    const digits = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0"));
    document.cookie = `_xsrf=${digits.join("")}; path=${BASE}; SameSite=Lax`;
  }
  return find() ?? "";
}

/** The name of this notebook's file. */
export function thisLesson() {
  return decodeURIComponent(location.pathname.split("/").at(-1) ?? "");
}

/**
 * @param {string} api where the server tells of its files
 * @param {string} name of a file beside this notebook; without one, the folder is asked for
 */
function ask(api, name = "") {
  const path = location.pathname.replace(/[^/]*$/, encodeURIComponent(name)).replace("/voila/render/", api);
  return fetch(path, { headers: { "X-XSRFToken": xsrfToken() }, cache: "no-cache", signal: AbortSignal.timeout(10000) });
}

/**
 * @param {string} lesson
 * @returns {Promise<string>} its first heading, or else its file's name
 */
export async function titleOfLesson(lesson) {
  const reply = await ask("/api/contents/", lesson).then((response) => response.json()).catch(() => ({}));
  /** @type {{cell_type: string, source: string}[]} */
  const cells = reply.content?.cells ?? [];
  const text = cells.filter((cell) => cell.cell_type === "markdown").map((cell) => cell.source).join("\n");
  return text.match(/^# (.+)/m)?.[1] ?? lesson.replace(/\.ipynb$/, "");
}

/**
 * The notebooks beside this one whose names start with a digit, in order, as in course.py.
 * @returns {Promise<string[]>} rejected if the server does not answer, or wants a new login
 */
export async function lessons() {
  const response = await ask("/voila/api/contents/");
  if (response.status === 404) return []; // it serves one notebook
  if (!response.ok) throw new Error(response.statusText);
  const names = /** @type {{name: string}[]} */ ((await response.json()).content).map((file) => file.name);
  const isLesson = (/** @type {string} */ name) => /^\d.*\.ipynb$/.test(name) && !/-Copy\d+\.ipynb$/.test(name);
  return names.filter(isLesson).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/**
 * @param {string} lesson
 * @param {string} slide
 * @returns {string} its address, in this page's theme
 */
export function addressOf(lesson, slide = "") {
  const url = new URL(`./${encodeURIComponent(lesson)}`, location.href);
  const theme = new URLSearchParams(location.search).get("theme");
  url.search = String(new URLSearchParams({ template: "mtrlab", ...(theme && { theme }) }));
  url.hash = slide;
  return url.href;
}

/** Voilà's own request for this is refused, or never made if the page is still loading. */
export function stopKernelOnLeaving() {
  window.addEventListener("beforeunload", (event) => event.stopImmediatePropagation());
  window.addEventListener("pagehide", () => {
    const form = new FormData();
    form.append("_xsrf", xsrfToken());
    navigator.sendBeacon(`${BASE}voila/api/shutdown/${setting("mtr-kernel")}`, form);
  });
  // A page that the browser has kept for its Back button has no kernel any more.
  window.addEventListener("pageshow", (event) => event.persisted && location.reload());
}
