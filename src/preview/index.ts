import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Config } from "../config/index.js";
import { decodePath } from "../document/urls.js";
import { causeOf, error, Failure, formatProblem, problemsOf } from "../problems.js";
import { tidy } from "../run/report.js";
import { EVENTS } from "./reload.js";
import { HASHED, respond } from "./respond.js";
import { type Rebuilt, Session } from "./session.js";

/** A page elsewhere can point its own name at 127.0.0.1 and read our answers, drafts included, unless we check the name. */
const OWN_NAMES = /^(?:127\.0\.0\.1|(?:[\w-]+\.)*localhost)(?::\d+)?$/i;

/** Serves the site on loopback, and follows all that it is made from. Returns its address. */
export async function preview(
  loadConfig: () => Config,
  port: number,
  onBuild: (rebuilt: Rebuilt) => void,
): Promise<string> {
  let origin = "";
  function ownConfig(): Config {
    const config = loadConfig();
    return config.hasUrl ? config : { ...config, origin };
  }
  const session = new Session(ownConfig, onBuild);

  const server = createServer((request, response) =>
    answer(request, response, session).catch((thrown) => {
      // A template may fail only on some pages. The page that says so reloads as any other.
      const messages = tidy(problemsOf(thrown), session.config.cwd).map(formatProblem);
      const page = session.reloader.inject("<!doctype html><title>Error</title><body>", { messages, isGone: true });
      response.writeHead(500, { "content-type": "text/html; charset=utf-8" }).end(page);
    }),
  );
  await once(server.listen(port, "127.0.0.1"), "listening").catch((thrown) => {
    const cause = thrown.code === "EADDRINUSE" ? "it is in use" : causeOf(thrown);
    throw new Failure(error("serve", null, `cannot listen on port ${port}: ${cause}; choose another with --port`));
  });
  origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const fatal = await session.start();
  if (!fatal.length) return `${origin}${session.config.base}/`;
  session.close();
  server.close();
  throw new Failure(...fatal);
}

async function answer(request: IncomingMessage, response: ServerResponse, session: Session): Promise<void> {
  if (!OWN_NAMES.test(request.headers.host ?? "")) return void response.writeHead(403).end();
  const { site, reloader } = session;
  const { url = "" } = request;
  // A file that is named by its content is found only through a page, which has been checked.
  await session.catchUp(url !== EVENTS && !HASHED.test(url));
  if (url === EVENTS) return reloader.listen(response);
  await respond(request, response, {
    base: decodePath(session.config.base),
    read: (path) => site.read(path),
    hasFolder: (path) => site.hasFolder(path),
    inject: (html, path) => reloader.inject(html, session.newsFor(path)),
  });
}
