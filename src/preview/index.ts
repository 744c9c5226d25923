import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Config } from "../config/index.js";
import { decodePath } from "../document/urls.js";
import { hashOf } from "../files/hash.js";
import { isInside } from "../files/paths.js";
import { excludeMatcher } from "../notes/exclude.js";
import { causeOf, type Diagnostic, error, Failure, formatProblem, problemsOf } from "../problems.js";
import { failedReport } from "../run/report.js";
import { LiveSite } from "./live-site.js";
import { EVENTS, Reloader } from "./reload.js";
import { respond } from "./respond.js";
import { Watcher } from "./watch.js";

/** An editor's save is several events within a few milliseconds. */
const SETTLING = 5;

/** A page elsewhere can point its own name at 127.0.0.1 and read our answers, drafts included, unless we check the name. */
const OWN_NAMES = /^(?:127\.0\.0\.1|(?:[\w-]+\.)*localhost)(?::\d+)?$/i;

export interface Rebuilt {
  diagnostics: Diagnostic[];
  pages: number;
  seconds: number;
}

/** Serves the site on loopback, and rebuilds it when anything that it is made from changes. Returns its address. */
export async function preview(
  loadConfig: () => Config,
  port: number,
  onBuild: (rebuilt: Rebuilt) => void,
): Promise<string> {
  let config = loadConfig();
  const site = new LiveSite(config);
  const reloader = new Reloader();
  let origin = "";
  let [building, stale] = [Promise.resolve(), false];
  let lastProblems = "";

  const watcher = new Watcher(() => {
    if (stale) return;
    stale = true;
    building = building
      .then(() => new Promise((settled) => setTimeout(settled, SETTLING)))
      .then(async () => void (await rebuild()));
  });

  function follow(): void {
    const { notes, site: folder, out, file, allow } = config;
    const isExcluded = excludeMatcher(config);
    const trees = [notes, ...["templates", "static", "data"].map((name) => join(folder, name))];
    const files = [
      file ?? join(folder, "publish.toml"),
      join(folder, "urls.json"),
      ...allow,
      ...config.plugins,
      ...site.consulted,
    ];
    watcher.follow(trees, files, {
      isSkipped: (path) => path === out || (!trees.includes(path) && isExcluded(path)),
      isFollowed: (link, target) =>
        isInside(link, join(folder, "templates")) || allow.some((entry) => isInside(target, entry)),
    });
  }

  async function rebuild(): Promise<Diagnostic[]> {
    const start = performance.now();
    stale = false;
    const problems: Diagnostic[] = [];
    try {
      config = loadConfig();
      if (!config.hasUrl) config.origin = origin;
      // Before, so that no change in a new folder is missed; after, for the files that the notes now name.
      follow();
      problems.push(...(await site.rebuild(config)));
      setImmediate(follow);
    } catch (thrown) {
      problems.push(...problemsOf(thrown));
    }
    const { diagnostics } = failedReport(problems, config.cwd);
    if (!site.version && !lastProblems && diagnostics.some(({ code }) => code === "config")) return problems;
    const errors = diagnostics.filter(({ severity }) => severity === "error").map(formatProblem);
    const isNews = reloader.announce(hashOf(site.version, errors), errors);
    if (isNews || hashOf(diagnostics) !== lastProblems)
      onBuild({ diagnostics, pages: site.pageCount, seconds: (performance.now() - start) / 1000 });
    lastProblems = hashOf(diagnostics);
    return [];
  }

  const server = createServer(async (request, response) => {
    if (!OWN_NAMES.test(request.headers.host ?? "")) return void response.writeHead(403).end();
    await building;
    if (request.url === EVENTS) return reloader.listen(response);
    const served = {
      base: decodePath(config.base),
      read: site.read.bind(site),
      hasFolder: site.hasFolder.bind(site),
      inject: reloader.inject.bind(reloader),
    };
    await respond(request, response, served).catch((thrown) =>
      response.writeHead(500, { "content-type": "text/plain" }).end(causeOf(thrown)),
    );
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch((thrown) => {
    const cause = thrown.code === "EADDRINUSE" ? "it is in use" : causeOf(thrown);
    throw new Failure(error("serve", null, `cannot listen on port ${port}: ${cause}; choose another with --port`));
  });
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const first = rebuild();
  building = first.then(() => {});
  // Wrong usage ends the command, but only at its start.
  const fatal = await first;
  if (!fatal.length) return `${origin}${config.base}/`;
  setImmediate(() => watcher.close());
  server.close();
  throw new Failure(...fatal);
}
