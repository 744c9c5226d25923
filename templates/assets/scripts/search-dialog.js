import { element, settings } from "./dom.js";
import { keepSearch, keptSearch } from "./search-history.js";
import { importer, retrier } from "./search-loading.js";
import { takeFound } from "./search-marks.js";

const loadScript = importer(settings.searchScript);

/** The field is made at once, so that nothing typed while the search loads is lost. */
function mount(container) {
  const input = element("input", {
    type: "search",
    "aria-label": settings.search,
    placeholder: settings.search,
    autocomplete: "off",
  });
  const failure = element("p", { class: "advice", role: "alert" }, settings.searchFailed ?? "");
  container.append(element("form", { role: "search" }, input));
  container.addEventListener("submit", (event) => event.preventDefault());

  let isStarting = false;
  const retry = retrier(start);
  async function start() {
    if (isStarting) return;
    isStarting = true;
    const script = await loadScript().catch(() => undefined);
    if (script) {
      failure.remove();
      retry.reset();
      return script.startSearch(container, input);
    }
    isStarting = false;
    if (!failure.isConnected) container.append(failure);
    retry.later();
  }
  for (const type of ["input", "submit", "focusin"]) container.addEventListener(type, start);
  start();
  return input;
}

/** Gives a function that opens the dialog, which is made when it is first needed, and gives its field. */
function dialogOpener() {
  let dialog;
  let input;
  function make() {
    const close = element("button", { class: "close", type: "button" }, settings.close);
    const container = element("div", { class: "search" });
    input = mount(container);
    dialog = document.body.appendChild(element("dialog", { "aria-label": settings.search }, container, close));
    dialog.addEventListener("click", ({ target }) => (target === dialog || target === close) && dialog.close());
    // Escape would otherwise only empty the field.
    dialog.addEventListener("keydown", ({ key }) => key === "Escape" && dialog.close());
    dialog.addEventListener("close", () => dialog.open || keepSearch(undefined));
  }
  function open() {
    if (!dialog) make();
    if (!dialog.open) dialog.showModal();
    return input;
  }
  function followHistory() {
    const kept = keptSearch();
    if (!kept) return dialog?.close();
    open().value = kept.query;
    input.dispatchEvent(new Event("restore", { bubbles: true }));
  }
  addEventListener("popstate", followHistory);
  followHistory();
  return open;
}

/** On the search page the query is kept in the address, which can so be shared and come back to. */
function mountInPage(container) {
  const input = mount(container);
  input.value = keptSearch()?.query ?? new URLSearchParams(location.search).get("q") ?? "";
  input.focus();
  input.addEventListener("input", () => {
    const url = new URL(location.href);
    if (input.value) url.searchParams.set("q", input.value);
    else url.searchParams.delete("q");
    keepSearch(undefined, url);
  });
  return () => input;
}

/** Search opens from its link, and with `/` or Ctrl-K. On the search page it is open already. */
function addSearchBox() {
  const link = document.querySelector(".search-link");
  const inPage = document.querySelector("main .search");
  const reveal = inPage ? mountInPage(inPage) : link && dialogOpener();
  if (!link) return;

  function open(event) {
    event.preventDefault();
    const input = reveal();
    input.focus();
    input.select();
  }
  link.addEventListener("click", (event) => event.ctrlKey || event.metaKey || open(event));
  addEventListener("keydown", (event) => {
    const isTyping = event.target.closest?.("input, textarea, select, [contenteditable]");
    if (event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/" && !isTyping) open(event);
  });
}

export function addSearch() {
  addSearchBox();
  const found = takeFound();
  if (found) loadScript().then(({ markFound }) => markFound(found.words, found.isNamed));
  const nearest = document.querySelector(".kind-404 .nearest");
  // A site's own search.js may be older than this file.
  if (nearest) loadScript().then(({ offerNearest }) => offerNearest?.(nearest));
}
