import { existsSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import type { Config } from "../config/index.js";
import { isInside, realPath, resolveFrom } from "../files/paths.js";
import { type Diagnostic, error, Failure } from "../problems.js";
import { isLocalAddress } from "./address.js";
import type { Changes } from "./compare.js";
import { type Destination, fetchTexts } from "./destination.js";
import { foldersAbove } from "./folders.js";
import type { HeldSite } from "./hold.js";
import { type Holdings, inspect, NAMEPLATE, urlIn } from "./holdings.js";
import { lostAddressWarnings } from "./lost-addresses.js";
import { describeStrangers, MANIFEST } from "./manifest.js";
import type { Entry } from "./rsync.js";
import { closeJournal, openJournal, remove, send } from "./send.js";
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
export type Forecast = Omit<Changes, "changed"> & { withdrawn: string[]; warnings: Diagnostic[] };

interface Options {
  dryRun: boolean;
  adopt: boolean;
  /** If it throws, nothing is sent. */
  beforeSending(forecast: Forecast): Promise<void>;
}

const pathsOf = (entries: Entry[]) => entries.map(({ path }) => path);
const filesOf = (entries: Entry[]) => pathsOf(entries.filter(({ isFolder }) => !isFolder));

/** Makes the destination a copy of the output folder, and says what that changed or would change. */
export async function deploy(held: HeldSite, destination: Destination, options: Options): Promise<Changes> {
  const { config, staging } = held;
  const { out } = config;
  const { ours: site, wellKnown } = survey(out);
  const url = site.has(NAMEPLATE) ? urlIn(readFileSync(join(out, NAMEPLATE), "utf8")) : undefined;
  const holdings = await inspect(destination, site, staging);
  const { ours, strangers, leftovers, folders } = holdings;
  const isAnotherSite = holdings.url !== undefined && url !== undefined && holdings.url !== url;
  if (!options.adopt) refuseTakeover(holdings, site, isAnotherSite, destination.address);
  refuseOverlap(site, holdings.neighbours, destination.address);

  const siteFolders = new Set([...site].flatMap(foldersAbove));
  const isStale = ({ path, isFolder }: Entry) => !(isFolder ? siteFolders : site).has(path);
  const stale = [...ours, ...(options.adopt ? strangers : [])].filter(isStale);
  const present = new Set(filesOf([...ours, ...strangers]));
  const added = [...site].filter((path) => !present.has(path)).sort();
  const removed = filesOf(stale).sort();
  const withdrawn = filesOf(ours.filter(isStale));
  function read(paths: string[]) {
    const wanted = new Set(paths);
    const files = ours.filter(({ path, isFolder }) => !isFolder && wanted.has(path));
    return fetchTexts(destination, files, staging);
  }
  const warnings = isAnotherSite ? [] : await lostAddressWarnings({ withdrawn, site, read }, config);
  await options.beforeSending({ added, removed, withdrawn, warnings });

  const transfer = { out, staging, destination, folders };
  const files = [...site, ...wellKnown, MANIFEST];
  const changes = (sent: string[]) => ({ added, changed: sent.filter((path) => present.has(path)).sort(), removed });
  if (options.dryRun) return changes(folders.has(".") ? await send(transfer, files, true) : []);

  await openJournal(transfer, { url, paths: [...site, ...pathsOf(stale), ...pathsOf(leftovers)] });
  const sent = await send(transfer, files);
  await remove(transfer, [...stale, ...leftovers]);
  // A disk that ignores case takes a respelled file for the old one, which is then deleted. We cannot ask a remote disk.
  const gone = new Set(removed.map((path) => path.toLowerCase()));
  if (added.some((path) => gone.has(path.toLowerCase()))) await send(transfer, files);
  await closeJournal(transfer);
  return changes(sent);
}

/** A stranger's folder with no file in it is no reason to refuse, unless a file of the site needs its place. */
function refuseTakeover(
  { url, strangers }: Holdings,
  site: Set<string>,
  isAnotherSite: boolean,
  address: string,
): void {
  const isInTheWay = (path: string) => [path, ...foldersAbove(path)].some((each) => site.has(each));
  const atRisk = pathsOf(strangers.filter(({ path, isFolder }) => !isFolder || isInTheWay(path)));
  if (!atRisk.length && !isAnotherSite) return;
  const state = isAnotherSite ? `holds the site of ${url}, and this one has another url` : describeStrangers(atRisk);
  const mend = "add --adopt to replace all that is there (with --dry-run to see what would vanish)";
  throw new Failure(error("foreign-files", null, `the destination ${address} ${state}; ${mend}`));
}

function refuseOverlap(site: Set<string>, neighbours: string[], address: string): void {
  for (const folder of neighbours) {
    const path = [...site].find((each) => each.startsWith(`${folder}/`) || `${folder}/`.startsWith(`${each}/`));
    if (path === undefined) continue;
    const message = `${address}${folder} holds another roampress site, where this one's ${path} would go; move one of them`;
    throw new Failure(error("foreign-files", null, message));
  }
}
