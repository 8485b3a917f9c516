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
 * The notebooks beside this one whose names start with a digit, in order.
 * @returns {Promise<string[]>} rejected if the server does not answer
 */
export async function lessons() {
  const folder = location.pathname.replace(/\/[^/]*$/, "").replace("/voila/render", "/voila/api/contents");
  const response = await fetch(folder, { headers: { "X-XSRFToken": xsrfToken() }, signal: AbortSignal.timeout(10000) });
  if (response.status >= 500) throw new Error(response.statusText); // a proxy with nothing behind it
  if (!response.ok) return [];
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
