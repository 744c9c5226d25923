import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, isAbsolute, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, test } from "vitest";

const OTHER_NAMES = { chromium: ["chromium-browser", "google-chrome"] };

export function which(name) {
  if (isAbsolute(name)) return existsSync(name) ? name : undefined;
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin", "/usr/local/sbin"];
  return [name, ...(OTHER_NAMES[name] ?? [])]
    .flatMap((each) => folders.map((folder) => join(folder, each)))
    .find(existsSync);
}

/** Tests that need real programs. Where one is missing they say so and skip, but under CI they fail. */
export function describeWith(programs, name, tests) {
  if (process.env.QUICK === "true") return describe.skip(name, tests);
  const missing = programs.filter((program) => !which(program)).join(", ");
  if (!missing) return describe(name, tests);
  if (process.env.CI === "true") {
    return test(name, () => {
      throw new Error(`not installed: ${missing}`);
    });
  }
  process.stderr.write(`Skipping "${name}": not installed: ${missing}\n`);
  return describe.skip(name, tests);
}

export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Waits for `attempt` to return something true without throwing. */
export async function eventually(attempt, what) {
  for (let tries = 0; tries < 1200; tries++) {
    const result = await Promise.resolve()
      .then(attempt)
      .catch(() => undefined);
    if (result) return result;
    await sleep(25);
  }
  throw new Error(`gave up waiting for ${what}`);
}
