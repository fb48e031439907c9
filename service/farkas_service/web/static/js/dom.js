// Builds elements. A string always becomes a text node, so nothing from a model is ever read as markup.

const SVG = "http://www.w3.org/2000/svg";

/** `tag` may carry classes, as in "p.muted.small". An attribute named on… is a listener; one that is null or false is left out. */
export const html = (tag, ...rest) => build((name) => document.createElement(name), tag, rest);
export const svg = (tag, ...rest) => build((name) => document.createElementNS(SVG, name), tag, rest);
export const byId = (id) => document.getElementById(id);

/** Replace an element's children. Lists are flattened, and null and false are skipped. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return element;
}

function build(create, tag, rest) {
  const [name, ...classes] = tag.split(".");
  const element = create(name);
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(key, value === true ? "" : value);
  }
  element.classList.add(...classes);
  return fill(element, rest);
}

/** Show a message in an element, or hide the element when there is none. */
export function say(element, message) {
  element.textContent = message ?? "";
  element.hidden = !message;
}
