/**
 * Makes all the links in `container` one stop of the Tab key, at `first`. The arrows, Home and End move among those
 * that `isShown`.
 */
export function makeOneStop(container, first, isShown = () => true) {
  const links = [...container.querySelectorAll("a")];
  let stop;
  function stopAt(link) {
    stop?.setAttribute("tabindex", -1);
    stop = link;
    stop?.setAttribute("tabindex", 0);
  }
  for (const link of links) link.setAttribute("tabindex", -1);
  stopAt(first ?? links[0]);

  container.addEventListener("focusin", ({ target }) => target.matches("a") && stopAt(target));
  container.addEventListener("keydown", (event) => {
    const shown = links.filter(isShown);
    const at = shown.indexOf(stop);
    const next = shown[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: shown.length - 1 }[event.key]];
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
  return stopAt;
}
