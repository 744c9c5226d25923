/** The switch between light and dark. partials/scheme.liquid does the switching, and must be on the page. */
export function addSchemeSwitch() {
  const button = document.querySelector("button.scheme");
  if (!button || !window.setScheme) return;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const usual = () => (system.matches ? "dark" : "light");
  const isDark = () => (document.documentElement.dataset.scheme || usual()) === "dark";
  const show = () => button.setAttribute("aria-pressed", isDark());
  const recall = () => {
    window.setScheme(stored());
    show();
  };

  button.addEventListener("click", () => {
    const wanted = isDark() ? "light" : "dark";
    // A reader who switches back follows the system again.
    const choice = wanted === usual() ? undefined : wanted;
    window.setScheme(choice);
    store(choice);
    show();
  });
  system.addEventListener("change", show);
  // The choice may have changed in another tab, or since the reader left this page.
  addEventListener("storage", recall);
  addEventListener("pageshow", ({ persisted }) => persisted && recall());
  show();
  button.hidden = false;
}

// Where storage is forbidden, the choice lasts for this page.
function stored() {
  try {
    return localStorage.scheme;
  } catch {}
}

function store(choice) {
  try {
    if (choice) localStorage.scheme = choice;
    else localStorage.removeItem("scheme");
  } catch {}
}
