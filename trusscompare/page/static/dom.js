// Making elements. A string is only ever added as text, so a user's title or id cannot become markup.

/** @param {string} id @returns {any} */
export const byId = (id) => document.getElementById(id);

/** @param {Element} element @param {object} attributes @param {(Node | string)[]} children @returns {any} */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} tag @param {object} attributes @param {...(Node | string)} children @returns {HTMLElement} */
export const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);

/** @param {string} tag @param {object} attributes @param {...(Node | string)} children @returns {SVGElement} */
export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {Plan} plan @returns {SVGElement} */
export const built = ([tag, attributes, ...children]) =>
  svg(tag, attributes, ...children.map((child) => (typeof child === "string" ? child : built(child))));

/** @param {string} text @param {(event: MouseEvent) => void} action @param {object} attributes */
export function button(text, action, attributes = {}) {
  const made = html("button", attributes, text);
  made.addEventListener("click", action);
  return made;
}

/**
 * Replace what an element holds. The keyboard's focus moves to the successor of the button that had it.
 * @param {HTMLElement} parent @param {Node[]} children
 */
export function refill(parent, children) {
  const had = [...parent.querySelectorAll("button")].findIndex((each) => each === document.activeElement);
  parent.replaceChildren(...children);
  parent.querySelectorAll("button")[had]?.focus({ preventScroll: true });
}

/** @param {HTMLSelectElement} select @param {string[]} texts @param {number} chosen */
export function offer(select, texts, chosen) {
  if (texts.join("\n") !== [...select.options].map((option) => option.textContent).join("\n")) {
    select.replaceChildren(...texts.map((text) => html("option", {}, text)));
  }
  select.selectedIndex = chosen;
}
