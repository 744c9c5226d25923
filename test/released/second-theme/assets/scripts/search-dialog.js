import { element, settings } from "./dom.js";
import { takeWords } from "./search-marks.js";

/** The field is made at once, so that nothing typed while the search loads is lost. */
function mount(container) {
  const input = element("input", {
    type: "search",
    "aria-label": settings.search,
    placeholder: settings.search,
    autocomplete: "off",
  });
  container.append(element("form", { role: "search" }, input));
  container.addEventListener("submit", (event) => event.preventDefault());
  import(settings.searchScript).then(({ startSearch }) => startSearch(container, input));
  return input;
}

/** Search opens from its link, and with `/` or Ctrl-K. On the search page it is open already. */
function addSearchBox() {
  const link = document.querySelector(".search-link");
  const inPage = document.querySelector("main .search");
  let input = inPage && mount(inPage);
  let dialog;

  function open(event) {
    event.preventDefault();
    if (!input) {
      const close = element("button", { class: "close", type: "button" }, settings.close);
      const container = element("div", { class: "search" });
      input = mount(container);
      dialog = document.body.appendChild(element("dialog", { "aria-label": settings.search }, container, close));
      dialog.addEventListener("click", ({ target }) => (target === dialog || target === close) && dialog.close());
      // Escape would otherwise only empty the field.
      dialog.addEventListener("keydown", ({ key }) => key === "Escape" && dialog.close());
    }
    if (dialog && !dialog.open) dialog.showModal();
    input.focus();
    input.select();
  }

  if (inPage) {
    input.value = new URLSearchParams(location.search).get("q") ?? "";
    input.focus();
  }
  if (!link) return;
  link.addEventListener("click", (event) => event.ctrlKey || event.metaKey || open(event));
  addEventListener("keydown", (event) => {
    const isTyping = event.target.closest?.("input, textarea, select, [contenteditable]");
    if (event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/" && !isTyping) open(event);
  });
}

export function addSearch() {
  addSearchBox();
  const words = takeWords();
  if (words) import(settings.searchScript).then(({ markFound }) => markFound(words));
  const nearest = document.querySelector(".kind-404 .nearest");
  // A site's own search.js may be older than this file.
  if (nearest) import(settings.searchScript).then(({ offerNearest }) => offerNearest?.(nearest));
}
