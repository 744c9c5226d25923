import { element, settings } from "./dom.js";

const status = element("div", { class: "toast", role: "status" });
let timer;

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A site served without HTTPS has no clipboard interface.
    document.addEventListener(
      "copy",
      (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
      },
      { once: true },
    );
    if (!document.execCommand("copy")) return;
  }
  status.textContent = settings.copied;
  clearTimeout(timer);
  timer = setTimeout(() => status.replaceChildren(), 1500);
}

export function addCopying() {
  if (document.querySelector("a.anchor, .e-content pre > code")) document.querySelector("main")?.append(status);
  for (const link of document.querySelectorAll("a.anchor")) link.addEventListener("click", () => copy(link.href));
  for (const code of document.querySelectorAll(".e-content pre > code")) {
    const button = element("button", { class: "copy", type: "button", "data-ui": "" }, settings.copy);
    button.addEventListener("click", () => copy(code.textContent));
    const frame = element("div", { class: "code" });
    code.parentElement.before(frame);
    frame.append(code.parentElement, button);
  }
}
