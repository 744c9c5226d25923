// All that a page loads by itself. Search and the graph are fetched when they are first used.
import { addCopying } from "./scripts/copy.js";
import { settings } from "./scripts/dom.js";
import { addPopups } from "./scripts/popups.js";
import { makeScrollersFocusable, markPlaceInContents } from "./scripts/reading.js";
import { addSearch } from "./scripts/search-dialog.js";

addCopying();
addPopups();
addSearch();
markPlaceInContents();
makeScrollersFocusable();

for (const graph of document.querySelectorAll(".graph")) {
  const draw = async () => (await import(settings.graphScript)).drawGraph(graph);
  const details = graph.closest("details");
  if (details) {
    details.hidden = false;
    details.addEventListener("toggle", draw, { once: true });
  } else draw();
}
