import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { CLI, ROOT, run } from "./garden.js";

/** Runs the command on a terminal. `raw` is all that the terminal got, and `text` is what a person reads. */
export async function onScreen(site, args, env = {}) {
  const command = [join(ROOT, "test/support/terminal.py"), "", process.execPath, CLI, ...args];
  const { status, stdout: raw } = await run("python3", command, {
    cwd: site.root,
    env: { TERM: "xterm", NO_COLOR: "", INSIDE_EMACS: "", ...env },
  });
  // A line of progress is drawn over by whatever follows it.
  const lines = stripVTControlCharacters(raw).split("\r\n");
  return { status, raw, text: lines.map((line) => line.split("\r").at(-1)).join("\n") };
}
