import { spawn } from "node:child_process";
import { causeOf, warning } from "../problems.js";
import { printProblems } from "./terminal.js";

/** None of these goes through a shell, which would read an `&` in the address. */
const OPENERS: Partial<Record<NodeJS.Platform, [string, ...string[]]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Opens `address` in the program that $BROWSER names, or else in the system's browser. */
export function openInBrowser(address: string): void {
  const { BROWSER } = process.env;
  const [program, ...args] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? ["xdg-open"]);
  const complain = (cause: string) =>
    printProblems({
      diagnostics: [warning("open", null, `cannot run ${program}: ${cause}. Open ${address} yourself`)],
    });
  // Detached, so that Ctrl-C ends the preview and not the browser.
  spawn(program, [...args, address], { stdio: "ignore", detached: true })
    .on("error", (thrown) => complain(causeOf(thrown)))
    .on("exit", (status) => status && complain(`it ended with status ${status}`))
    .unref();
}
