// A restart of `mtrlab lecture` opens a new tab. If an old one is still open, it takes that one's place.

const RESUME = "#resume"; // ends the address to which the server's front page leads
const LONGEST_BREAK_MS = 2 * 3600 * 1000; // a browser that crashes leaves its place behind

/** Each place is kept under the notebook on which its lecture began. */
function key() {
  return `mtrlab place ${sessionStorage.getItem("mtrlab start")}`;
}

/** Call it whenever the address comes to name another slide. */
export function rememberPlace() {
  localStorage.setItem(key(), JSON.stringify({ address: location.href, time: Date.now() }));
}

/** @returns {boolean} whether the page is now leaving, for another lesson */
export function resume() {
  window.addEventListener("pagehide", () => localStorage.removeItem(key()));
  if (location.hash !== RESUME) return false;
  sessionStorage.setItem("mtrlab start", location.pathname);
  const { address, time } = JSON.parse(localStorage.getItem(key()) ?? "{}");
  const place = new URL(Date.now() - time < LONGEST_BREAK_MS ? address : location.href.replace(RESUME, ""));
  const isElsewhere = place.pathname !== location.pathname;
  if (isElsewhere) location.replace(place);
  else history.replaceState(history.state, "", place);
  return isElsewhere;
}
