import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI } from "./measure.js";

/**
 * Starts `publish serve`, and times each of `runs` calls of `save` until the page at `url` shows the words that `save`
 * returns. As a browser does, it asks for the page when it is told to reload.
 */
export async function timeSaves(args, cwd, { save, url }, runs) {
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0", ...args], {
    cwd,
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    const origin = await new Promise((resolve, reject) => {
      server.stdout.on("data", (text) => /Serving/.test(text) && resolve(/http:\/\/[\d.:]+/.exec(text)[0]));
      server.on("exit", () => reject(new Error("publish serve ended")));
    });
    const [events] = await once(get(`${origin}/.roampress/events`), "response");
    await once(events, "data");
    const times = [];
    for (let run = 0; run < runs; run++) {
      await sleep(500);
      const start = performance.now();
      const words = save();
      await once(events, "data");
      const page = await (await fetch(origin + url)).text();
      times.push({ seconds: (performance.now() - start) / 1000, megabytes: Number.NaN });
      if (!page.includes(words)) throw new Error(`${url} does not show "${words}"`);
    }
    events.destroy();
    return times;
  } finally {
    server.kill();
  }
}
