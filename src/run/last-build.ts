import { homedir } from "node:os";
import type { Inputs as Read } from "../build.js";
import type { Cache } from "../cache/store.js";
import type { Config } from "../config/index.js";
import type { Reference } from "../document/document.js";
import { hashOf, stampOfFile } from "../files/hash.js";
import { historyFile } from "../links/history.js";
import { stampOfSource } from "../notes/access.js";
import { stampOfOutput } from "../output/survey.js";
import type { Diagnostic } from "../problems.js";
import type { Report } from "../public-types.js";
import { excusedAmong } from "./private-links.js";

type Inputs = Read & { config: Config };

/** What a build did once it had its inputs. It is all of public text, so the cache may hold it. */
interface Outcome extends Omit<Report, "diagnostics"> {
  problems: Diagnostic[];
  /** The stamps of the files that the pages named, of urls.json, and of the output folder. */
  sources: [path: string, stamp: string][];
  history: string;
  output: string;
  /** Under `private_links = "advice"`, the links that led nowhere, and the hash of those that were excused. */
  unresolved: Reference[];
  excused: string;
}

/** Lets a build end early when all that it would read, and all that it wrote, is as the last one left it. */
export class LastBuild {
  readonly #inputs: Inputs;
  readonly #cache: Cache;
  /** Undefined with plugins, which may depend on anything. */
  readonly #key: string | undefined;

  /** `circumstances` is whatever else decides the outcome. */
  constructor(inputs: Inputs, cache: Cache, circumstances: unknown) {
    this.#inputs = inputs;
    this.#cache = cache;
    const { config, selection, folder } = inputs;
    if (config.rehypePlugins.length || Object.keys({ ...config.linkTypes, ...config.filters }).length) return;
    const { access, ...selected } = selection;
    const statics = folder.statics.map((file) => [file.path, file.key()]);
    const site = [folder.theme.templatesHash, folder.bundle.routes, folder.data, statics];
    const places = ["redirects", "menu", "language", "out"].map(config.placeOf);
    this.#key = hashOf("last", config, places, homedir(), selected, site, circumstances);
  }

  stillHolds(): Outcome | undefined {
    const { config, selection } = this.#inputs;
    const last = this.#key ? this.#cache.peek<Outcome>(this.#key) : undefined;
    const holds =
      last?.history === stampOfFile(historyFile(config)) &&
      last.sources.every(([path, stamp]) => stampOfSource(path) === stamp) &&
      last.output === stampOfOutput(config.out) &&
      last.excused === hashOf(excusedAmong(last.unresolved, selection, config));
    return holds ? last : undefined;
  }

  remember({ pages, assets }: Report, problems: Diagnostic[], output: string, links: Reference[]): void {
    if (!this.#key) return;
    const { config, selection } = this.#inputs;
    const [sources, history] = [[...selection.access.stamps], stampOfFile(historyFile(config))];
    const unresolved = config.private_links === "advice" ? links : [];
    const excused = hashOf(excusedAmong(unresolved, selection, config));
    this.#cache.set<Outcome>(this.#key, { pages, assets, problems, sources, history, output, unresolved, excused });
  }
}
