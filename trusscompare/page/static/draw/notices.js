// What the page has to say of the last gesture. It lies over the drawing, so that nothing moves.
import { button, byId, html } from "../dom.js";

/** Answers the question that is open, if one is. @type {(answer: string | null) => void} */
let settleQuestion = () => {};
let noticeTimer = 0;

/** Only the last thing said is shown, and a question that is passed over counts as no. */
export function hush() {
  clearTimeout(noticeTimer);
  settleQuestion(null);
  for (const notice of byId("notices").querySelectorAll(":scope > :not(.lasting, .unsaved)")) notice.remove();
}

/** @param {string} text @param {"note" | "refusal"} kind */
export function tell(text, kind = "note") {
  hush();
  byId("notices").append(html("div", { class: kind, role: kind === "refusal" ? "alert" : "status" }, text));
  noticeTimer = setTimeout(hush, 5000 + 60 * text.length);
}

/** Of typing that was given up. The next gesture does not take it away. @param {string} text */
export function tellUnsaved(text) {
  const notice = html("div", { class: "unsaved", role: "alert" }, text);
  byId("notices").append(notice);
  setTimeout(() => notice.remove(), 10000);
}

/** Draw the eye to the question that is open. @returns {boolean} whether one is */
export function pressQuestion() {
  const box = /** @type {HTMLElement} */ (byId("notices").querySelector("[role=alertdialog]"));
  if (!box) return false;
  if (!box.querySelector("p")) box.append(html("p", { class: "warning" }, "Answer this first, or press Esc."));
  box.focus({ preventScroll: true });
  return true;
}

/** @param {string} text @param {Record<string, string>} answers @returns {Promise<string | null>} */
export function ask(text, answers) {
  hush();
  return new Promise((resolve) => {
    const hadFocus = /** @type {HTMLElement} */ (document.activeElement);
    const buttons = Object.entries(answers).map(([answer, label]) => button(label, () => settleQuestion(answer)));
    const cancel = button("Cancel", () => settleQuestion(null));
    const box = html("div", { role: "alertdialog", "aria-label": text, tabindex: -1 }, text, ...buttons, cancel);
    settleQuestion = (answer) => {
      settleQuestion = () => {};
      if (box.contains(document.activeElement)) {
        (hadFocus.checkVisibility?.() ? hadFocus : byId("drawing")).focus({ preventScroll: true });
      }
      box.remove();
      resolve(answer);
    };
    byId("notices").append(box);
    box.focus({ preventScroll: true }); // and not a button, which an Enter that is on its way would press
  });
}

/** One that stays until the server withdraws it. @param {string} text @param {HTMLElement[]} buttons */
export function keepSaying(text, buttons) {
  const said = byId("notices").querySelector(".lasting");
  if ((said?.firstChild.textContent ?? "") === text) return;
  said?.remove();
  if (text) byId("notices").prepend(html("div", { class: "lasting", role: "status" }, text, ...buttons));
}
