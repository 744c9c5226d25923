import { existsSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { Config } from "../config/index.js";
import { isInside, realPath, resolveFrom } from "../files/paths.js";
import { type Diagnostic, error, Failure } from "../problems.js";
import { isLocalAddress } from "./address.js";
import type { Changes } from "./compare.js";
import { type Destination, inspect } from "./destination.js";
import { withLock } from "./lock.js";
import { describeStrangers, isTolerated } from "./manifest.js";
import { send } from "./send.js";
import { survey } from "./survey.js";

/** The remote shell sees the path, and older rsyncs do not quote it, so it may hold nothing that a shell acts on. */
const REMOTE = /^(?:\w[\w.-]*@)?(?:\w[\w.-]*|\[[\da-f:]+\]):(?:~\/)?[\p{L}\p{N}_./][\p{L}\p{N}_./+,=@-]*$/iu;

/** Checks that this site may be deployed to `written`, before anything is built. */
export function checkDeployment(written: string | undefined, config: Config): Destination {
  const problems: Diagnostic[] = [];
  const refuse = (message: string) => problems.push(error("config", null, message));
  if (config.drafts) refuse("a site with drafts is not deployed; leave out --drafts");
  if (/^(?:(?:.+\.)?localhost\.?|127\.[\d.]+|0\.0\.0\.0|\[::1?\])$/.test(new URL(config.origin).hostname)) {
    refuse(
      `a site built for ${config.origin} is not deployed, as its feed would point at localhost; set --url to its public address`,
    );
  }

  const wanted = written ?? config.deploy ?? "";
  const isLocal = isLocalAddress(wanted);
  const path = isLocal ? realPath(resolveFrom(written ? config.cwd : config.site, wanted)) : wanted;
  if (!wanted) refuse("say where to: publish deploy user@host:/var/www/html, or set deploy in publish.toml");
  else if (!isLocal && (!REMOTE.test(wanted) || /:[./~]*$/.test(wanted))) {
    refuse(
      `"${wanted}" is not like user@host:/path, with a folder of the site's own and no spaces or shell characters`,
    );
  } else if (
    isLocal &&
    [config.notes, config.site, config.out].some(
      (own) => isInside(own, path) || (own !== config.site && isInside(path, own)),
    )
  ) {
    refuse(`the destination ${path} overlaps the notes, the site folder or the output folder; choose another`);
  } else if (isLocal && !existsSync(dirname(path))) {
    refuse(`the destination's parent folder ${dirname(path)} does not exist; mend the path, or make that folder`);
  }
  if (problems.length) throw new Failure(...problems);
  return { address: isLocal ? join(path, sep) : path.replace(/\/*$/, "/"), isLocal };
}

/** The files that a deployment will add and remove. `withdrawn` are those of `removed` that we had put there. */
export type Forecast = Omit<Changes, "changed"> & { withdrawn: string[] };

interface Options {
  dryRun: boolean;
  adopt: boolean;
  /** If it throws, nothing is sent. */
  beforeSending(forecast: Forecast): Promise<void>;
}

/** Makes the destination a copy of the output folder, and says what that changed or would change. */
export async function deploy(out: string, destination: Destination, options: Options): Promise<Changes> {
  const { address } = destination;
  const holdings = await inspect(destination);
  const { exists, present, ours, neighbours } = holdings;
  const strangers = [...present].filter((path) => !ours.has(path) && !isTolerated(path));
  if (strangers.length && !options.adopt) {
    const mend = "add --adopt to replace all that is there (with --dry-run to see what would vanish)";
    throw new Failure(
      error("foreign-files", null, `the destination ${address} ${describeStrangers(strangers)}; ${mend}`),
    );
  }

  // The lock is held from the forecast on, so that what is sent is what was shown.
  return withLock(out, async () => {
    const site = survey(out).ours;
    refuseOverlap(site, neighbours, address);
    const added = [...site].filter((path) => !present.has(path)).sort();
    const withdrawn = [...present].filter((path) => ours.has(path) && !site.has(path));
    const removed = [...withdrawn, ...strangers.filter((path) => !site.has(path))].sort();
    await options.beforeSending({ added, removed, withdrawn });

    if (!exists && options.dryRun) return { added, changed: [], removed };
    const sent = await send(out, destination, holdings, options.dryRun);
    // A disk that ignores case takes a respelled file for the old one, which rsync then deletes. We cannot ask a remote disk.
    const gone = new Set(removed.map((path) => path.toLowerCase()));
    if (!options.dryRun && added.some((path) => gone.has(path.toLowerCase())))
      await send(out, destination, holdings, false);
    return { added, changed: sent.filter((path) => present.has(path)).sort(), removed };
  });
}

function refuseOverlap(site: Set<string>, neighbours: string[], address: string): void {
  for (const folder of neighbours) {
    const path = [...site].find((each) => each.startsWith(`${folder}/`) || `${folder}/`.startsWith(`${each}/`));
    if (path === undefined) continue;
    const message = `${address}${folder} holds another roampress site, where this one's ${path} would go; move one of them`;
    throw new Failure(error("foreign-files", null, message));
  }
}
