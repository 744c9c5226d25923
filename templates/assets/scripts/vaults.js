// For canvases and other parts of Obsidian's vaults.
