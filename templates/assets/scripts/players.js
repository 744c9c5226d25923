import { element } from "./dom.js";

/** A note's own HTML may have `data-player` too, even where it may have no frames. */
const PLAYERS = /^https:\/\/(?:www\.youtube-nocookie|player\.vimeo|player\.bilibili|www\.loom)\.com\//;

/** A link to a video becomes its player when it is pressed. With a key held, it opens as any link does. */
export function addPlayers() {
  document.addEventListener("click", (event) => {
    const link = event.target.closest?.("a[data-player]");
    if (!link || !PLAYERS.test(link.dataset.player)) return;
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const frame = element("iframe", {
      class: "player",
      src: link.dataset.player,
      title: link.textContent,
      allow: "autoplay; encrypted-media; fullscreen; picture-in-picture",
      // YouTube refuses to play unless it is told the site's name.
      referrerpolicy: "strict-origin-when-cross-origin",
    });
    frame.style.width = link.style.width;
    link.replaceWith(frame);
    frame.focus();
  });
}
