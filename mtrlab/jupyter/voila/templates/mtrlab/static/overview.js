// A list of this lesson's slides, and of the other lessons, to jump from.

import { addressOf, lessons, thisLesson, titleOfLesson } from "./server.js";
import { all, isOnRoute, slides, titleOf } from "./slides.js";

const PARTS = `<nav aria-label="Slides"><h2>Slides</h2><ol></ol></nav>
<nav aria-label="Lessons"><h2>Lessons</h2><ul></ul></nav>
<p><b>Page Down</b> on · <b>Page Up</b> back · <b>B</b> blank · <b>N</b> notes · <b>O</b> overview</p>
<form method="dialog"><button>Close</button></form>`;

const dialog = document.createElement("dialog");
dialog.className = "deck-overview";
dialog.ariaLabel = "Overview";
dialog.innerHTML = PARTS;
const [slideList, lessonList] = all(dialog, "ol, ul");

/**
 * @param {HTMLElement} list
 * @param {string} text
 * @param {string} href
 * @param {boolean} isCurrent
 */
function addEntry(list, text, href, isCurrent) {
  const link = list.appendChild(document.createElement("li")).appendChild(document.createElement("a"));
  Object.assign(link, { textContent: text, href, ariaCurrent: String(isCurrent), autofocus: isCurrent });
  link.addEventListener("click", () => dialog.close());
  return link;
}

/** Is it on screen? */
export function isOverviewOpen() {
  return dialog.open;
}

/**
 * Add the slides that are not yet listed. More arrive while a lesson starts.
 * @param {HTMLElement | undefined} current the slide on screen
 */
export function listNewSlides(current) {
  for (const slide of slides().slice(slideList.children.length)) {
    const link = addEntry(slideList, titleOf(slide).replace(/^\d+\. /, ""), `#${slide.dataset.name}`, slide === current);
    link.parentElement?.classList.toggle("deck-aside", !isOnRoute(slide));
  }
}

/** @param {HTMLElement | undefined} current the slide on screen */
export async function toggleOverview(current) {
  if (dialog.open) return dialog.close();
  slideList.replaceChildren();
  listNewSlides(current);
  document.body.append(dialog);
  dialog.showModal();
  const names = await lessons().catch(() => []);
  const titles = await Promise.all(names.map(titleOfLesson));
  lessonList.replaceChildren();
  names.forEach((name, k) => addEntry(lessonList, titles[k], addressOf(name), name === thisLesson()));
}

/** @param {number} by how far to move the focus among the entries */
export function moveInOverview(by) {
  const links = all(dialog, "a");
  const at = links.findIndex((link) => link === document.activeElement);
  links.at((at + by) % links.length)?.focus();
}
