// All that a page loads by itself. Search and the graph are fetched when they are first used.
import { addCopying } from "./scripts/copy.js";
import { addFilter } from "./scripts/filter.js";
import { addGraphs, growTree, measureSide } from "./scripts/margins.js";
import { addPopups } from "./scripts/popups.js";
import { unfoldForPrint } from "./scripts/print.js";
import { makeScrollersFocusable, markPlaceInContents } from "./scripts/reading.js";
import { addSchemeSwitch } from "./scripts/scheme.js";
import { addSearch } from "./scripts/search-dialog.js";

addSchemeSwitch();
addCopying();
addPopups();
addSearch();
addFilter();
addGraphs();
growTree();
measureSide();
markPlaceInContents();
makeScrollersFocusable();
unfoldForPrint();
