import { element, settings } from "./dom.js";

/** A narrower image is an icon. */
const SMALLEST = 100;

/** An image that is no link opens over the page, by a click or by the keyboard. */
export function addEnlarging() {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.width < SMALLEST) continue;
      observer.unobserve(target);
      makeButton(target);
    }
  });
  for (const image of document.querySelectorAll(".e-content img:not(a *, summary *, [usemap]), header > .cover"))
    observer.observe(image);
}

function makeButton(image) {
  const { enlarge = "+" } = settings;
  const { alt } = image;
  Object.assign(image, { alt: alt || enlarge, tabIndex: 0 });
  image.setAttribute("role", "button");
  image.setAttribute("aria-haspopup", "dialog");
  image.addEventListener("click", () => show(image, alt));
  image.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    show(image, alt);
  });
}

/** It fills the window. Where it does that already, as on a phone, it is doubled, and scrolls. */
function widthFor({ width, naturalWidth, naturalHeight }) {
  const fitting = Math.min(innerWidth, (innerHeight * naturalWidth) / naturalHeight) - 32;
  return fitting > width * 1.25 ? Math.min(fitting, Math.max(naturalWidth, width * 2)) : width * 2;
}

function show(image, alt) {
  const large = element("img", { src: image.src, alt, width: Math.round(widthFor(image)) });
  const close = element("button", { class: "close", type: "button" }, settings.close);
  const dialog = element("dialog", { class: "enlarged", "aria-label": image.alt }, close, large);
  dialog.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
  dialog.scrollLeft = ((dialog.scrollWidth - dialog.clientWidth) / 2) * (document.dir === "rtl" ? -1 : 1);
}
