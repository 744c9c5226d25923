// For canvases and other parts of Obsidian's vaults.
import { addPlayers } from "./players.js";

addPlayers();
