/** The addresses and words that partials/head.liquid hands to the scripts. */
export const settings = document.getElementById("_theme").dataset;

export function element(name, attributes = {}, ...children) {
  const node = name.startsWith("svg:")
    ? document.createElementNS("http://www.w3.org/2000/svg", name.slice(4))
    : document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children);
  return node;
}

export const idOf = (link) => {
  try {
    return decodeURIComponent(link.hash.slice(1));
  } catch {
    return "";
  }
};
