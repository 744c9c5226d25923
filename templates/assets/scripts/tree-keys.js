import { makeOneStop } from "./one-stop.js";

const foldOf = (link) => link.parentElement.querySelector(":scope > details");

/** Tab passes the tree in one stop. Up and down move in it, and the other two arrows unfold, fold and go up. */
export function addTreeKeys(list) {
  const isShown = (link) => !link.closest("li > details:not([open])");
  const stopAt = makeOneStop(list, list.querySelector("[aria-current]"), isShown);
  const [inward, outward] = document.dir === "rtl" ? ["ArrowLeft", "ArrowRight"] : ["ArrowRight", "ArrowLeft"];

  for (const fold of list.querySelectorAll("details")) {
    const link = fold.previousElementSibling;
    const tell = () => link.setAttribute("aria-expanded", fold.open);
    fold.firstElementChild.tabIndex = -1;
    fold.addEventListener("toggle", () => {
      tell();
      if (!fold.open && fold.querySelector('[tabindex="0"]')) stopAt(link);
    });
    tell();
  }
  list.addEventListener("keydown", (event) => {
    const { key, target, altKey, metaKey } = event;
    if (altKey || metaKey || !target.matches("a") || (key !== inward && key !== outward)) return;
    event.preventDefault();
    const fold = foldOf(target);
    if (fold && fold.open !== (key === inward)) fold.open = !fold.open;
    else if (key === inward) fold?.querySelector("a")?.focus();
    else target.closest("ul").closest("li")?.querySelector("a").focus();
  });
}
