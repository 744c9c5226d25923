import { relative } from "node:path";
import type { Asset, Withheld } from "../assets/asset.js";
import type { Assets } from "../assets/index.js";
import { describeFindings } from "../assets/inspect/findings.js";
import type { Config } from "../config/index.js";
import { exportsOf } from "../dialects/obsidian/excalidraw.js";
import type { Reference, Search } from "../document/document.js";
import { decodePath, mediaKind } from "../document/urls.js";
import type { Drawing } from "../notes/drawings.js";
import type { Selection } from "../notes/index.js";
import { isBaseName, isCanvasName, isNoteName } from "../notes/kinds.js";
import type { Parsed } from "../parse/index.js";
import { advice, type Diagnostic, warning } from "../problems.js";
import { Catalogue, findAnchor, type Node } from "./catalogue.js";
import { labelFinder } from "./labels.js";
import { fileFinder } from "./named-file.js";
import { isPage, type Page } from "./page.js";
import { ROUTES, slotOf } from "./routes.js";
import { sectionRoutes } from "./sections.js";
import { topicFinder } from "./topics.js";

/** Where a reference leads. Undefined stands for nowhere, for whatever reason. */
export type Resolution = Node | { asset: Asset; fragment?: string } | { route: string } | undefined;

/** For each note, what each of its references leads to. */
export type Resolutions = Map<Parsed, Resolution[]>;

export interface Resolving {
  config: Config;
  selection: Selection;
  assets: Assets;
  /** The files of static/. */
  statics: { path: string }[];
  problems: Diagnostic[];
}

type Outcome = NonNullable<Resolution> | { failed: string; code: string };

const NO_PAGE = { code: "broken-link", failed: "no public page has it" };

const EXPORT: Withheld = { refused: "it has the Denote identifier of a note, and an export holds private parts too" };

/** A browser takes `#top` for the top of a page that has no such anchor. */
const meansTop = ({ written, use }: Reference) => use === "link" && /#top$/i.test(written);

/** A page of a PDF, or a time in a recording. What Obsidian writes beside it means nothing to a browser. */
const placeInFile = (search: Search | undefined) =>
  search && "text" in search ? search.text.split("&").find((part) => /^(?:page|t)=[\d.,:]+$/.test(part)) : undefined;

/** A canvas is found only by its whole name, so `[[Map]]` is never `Map.canvas`. */
const isNote = ({ note }: Parsed) => !isCanvasName(note.source);

/** A link to a block that has no words of its own reads "Note › first words", or less within the note. */
function labelled(node: Node, { untitled, search }: Reference, from: Parsed): Node {
  const { page, anchor } = node;
  // With no dialect, a block's text is only its id.
  if (!untitled || search?.by !== "block" || !anchor || anchor.names.includes(anchor.text)) return node;
  const title = page === from && anchor.text ? "" : page.document.title;
  return { page, anchor: { ...anchor, text: [title, anchor.text].filter(Boolean).join(" › ") } };
}

/** Resolves the references of every page, and of the `allowed` notes that pages embed. */
export const resolveAll = (pages: Page[], allowed: Parsed[], resolving: Resolving): Promise<Resolutions> =>
  resolver(pages, allowed, resolving)(pages);

/** Gives a function that does so for some of the pages. */
export function resolver(pages: Page[], allowed: Parsed[], resolving: Resolving) {
  const { config, selection, assets, problems } = resolving;
  const published = new Catalogue(pages.filter(isNote), selection.others);
  const embeddable = new Catalogue(allowed.filter(isNote), []);
  const findCanvas = fileFinder(selection.canvases);
  const findDrawing = fileFinder(selection.drawings, ["", ".md"]);
  const exported = new Set(selection.others.filter(({ exportOf }) => exportOf).map(({ file }) => file));
  const pagesBySlot = new Map(
    pages.flatMap((page) => [page.route, ...page.pastRoutes].map((route) => [slotOf(route), page])),
  );
  const { topics, topicOf } = topicFinder(pages);
  const findLabel = labelFinder(pages, problems);
  const absent: string[] = [
    ...(config.search ? [] : [ROUTES.search]),
    ...(config.graph ? [] : [ROUTES.graph, ROUTES.graphData]),
  ];
  const own = Object.values(ROUTES).filter((route) => !absent.includes(route));
  const staticRoutes = resolving.statics.map(({ path }) => `/${path}`);
  const otherRoutes = new Map(
    [
      ...own,
      ...topics.flatMap(({ route, pastRoutes }) => [route, ...pastRoutes]),
      ...staticRoutes,
      ...sectionRoutes(pages).values(),
      ...Object.keys(config.redirects),
    ].map((route) => [slotOf(route), route]),
  );

  /** What a server would answer with: a last slash may be missing or spare, and the site's own path may stand first. */
  function findAddress(written: string): Node | { route: string } | undefined {
    const base = decodePath(config.base);
    const routes =
      base && `${written}/`.startsWith(`${base}/`) ? [written, written.slice(base.length) || "/"] : [written];
    for (const slot of routes
      .flatMap((route) => [route, route.replace(/\/?$/, (slash) => (slash ? "" : "/"))])
      .map(slotOf)) {
      const [page, route] = [pagesBySlot.get(slot), otherRoutes.get(slot)];
      if (page) return { page };
      if (route) return { route };
    }
    return undefined;
  }

  function findNotes({ target, search, file }: Reference, from: Parsed, catalogue: Catalogue): Node[] {
    // A subtree page is found by a search inside its file, and never by the file's name alone.
    const inFiles = (paths: string[]) =>
      paths.flatMap((path) => catalogue.inFile(path)).filter(({ note }) => search || !note.partial);
    const asNodes = (found: (Parsed | undefined)[]) => found.flatMap((page) => (page ? { page } : []));
    switch (target.by) {
      case "self":
        return asNodes([from, ...inFiles([from.note.file, file])]);
      case "tag":
      case "work":
      case "label":
        return [];
      case "id":
        return [target.id, ...(target.others ?? [])].flatMap((id) => catalogue.byId(id) ?? []).slice(0, 1);
      case "title":
        return [catalogue.byTitle(target.title) ?? []].flat();
      case "path":
        return asNodes(inFiles([...target.paths, ...(target.notes ?? [])]));
      case "name":
        return [
          ...asNodes([...inFiles(target.paths), catalogue.byName(target.name, file)]),
          catalogue.byTitle(target.name) ?? [],
        ]
          .flat()
          .slice(0, 1);
    }
  }

  function canvasNodes(reference: Reference): Node[] {
    const file = findCanvas(reference)?.file;
    const shown = file ? [...pages, ...(reference.use === "embed" ? allowed : [])] : [];
    return shown.filter(({ note }) => note.file === file).map((page) => ({ page }));
  }

  /** A drawing is the picture that its plugin has exported beside it. */
  async function pictureOf(drawing: Drawing, { file, search, use }: Reference): Promise<Outcome> {
    if (drawing.isHidden) return NO_PAGE;
    if (search && use !== "link")
      return { code: "refused-file", failed: "it names a part of a drawing, and the exported picture shows all of it" };
    for (const path of exportsOf(drawing.file)) {
      const asset = await assets.describe(path, file);
      if (!("refused" in asset)) return { asset };
      if (!asset.missing) return { code: "refused-file", failed: `its picture is not copied, since ${asset.refused}` };
    }
    const remedy = "turn on Auto-export SVG in Excalidraw's settings, and save the drawing again";
    return { code: "missing-file", failed: `the drawing has no exported picture beside it; ${remedy}` };
  }

  function isExport(path: string): boolean {
    if (!exported.size) return false;
    const found = selection.access.findSource(path, true);
    return "path" in found && exported.has(found.path);
  }

  async function findFile(reference: Reference): Promise<Outcome> {
    const { target, file, search, use } = reference;
    const drawing = findDrawing(reference);
    // Excalidraw's own format is no note, and a link offers it as it does any file.
    if (drawing && (use !== "link" || isNoteName(drawing.file))) return pictureOf(drawing, reference);
    const name = target.by === "id" ? target.id : target.by === "name" ? target.name : undefined;
    const named = name && published.otherFile(name, file, (path) => !assets.hiddenFrom(path, file));
    const paths = [...("paths" in target ? target.paths : []), named || []]
      .flat()
      // A note is a page or nothing. A base is neither, and the author is told why.
      .filter((path) => !isNoteName(path) || isBaseName(path))
      // A name with no extension is a note's, whatever file may have it.
      .filter((path) => target.by !== "name" || /\.\w+$/.test(path));
    const route = "route" in target ? target.route : undefined;
    const found = route && findAddress(route);
    if (found) return "page" in found && search ? partOf(found.page, search, reference) : found;

    for (const path of paths) {
      const asset = isExport(path) ? EXPORT : await assets.describe(path, file);
      if (!("refused" in asset)) return { asset, fragment: placeInFile(search) };
      if (!asset.missing)
        return { code: asset.secret ? "secret" : "refused-file", failed: `${asset.refused}, so it is not copied` };
    }
    if (!paths.length || (target.by !== "path" && !mediaKind(name ?? ""))) return NO_PAGE;
    const tried = paths.map((path) => relative(config.notes, path)).join(", ");
    const noAddress = route ? "the site has no such address, and " : "";
    return { code: "missing-file", failed: `${noAddress}there is no such file (tried ${tried})` };
  }

  function searchIn(nodes: Node[], search: Search, reference: Reference): Outcome {
    for (const { page } of nodes) {
      const anchor = findAnchor(page, search);
      if (anchor) return { page, anchor };
    }
    const [first] = nodes;
    const isOwn = reference.target.by === "self" && !meansTop(reference);
    if (!first || isOwn || (first.page.note.partial && reference.target.by === "path")) return NO_PAGE;
    const outcome = partOf(first.page, search, reference);
    return "failed" in outcome ? outcome : first;
  }

  /** The part of a page that is searched for, or else its top, with a warning. */
  function partOf(page: Parsed, search: Search, reference: Reference): Outcome {
    const anchor = findAnchor(page, search);
    if (anchor) return { page, anchor };
    if (reference.use === "embed") return { code: "broken-link", failed: "the page has no such public part" };
    if (reference.use !== "attribute" && !meansTop(reference))
      problems.push(
        warning(
          "broken-anchor",
          reference,
          `the link ${reference.written} leads to the top of its page, which has no such public part`,
        ),
      );
    return { page };
  }

  async function resolve(reference: Reference, from: Parsed): Promise<Resolution> {
    const { target, search, use, written } = reference;
    if (target.by === "label") return findLabel(target, reference, from);
    const namesake = "prefersNote" in target && published.byTitle(target.tag);
    if (namesake) return namesake;
    if (target.by === "tag") return topicOf(target.tag) && { route: topicOf(target.tag)?.route as string };
    if (target.by === "work") {
      const about = published.aboutWork(target.keys);
      return about?.page === from ? undefined : about;
    }
    let nodes = findNotes(reference, from, published);
    if (!nodes.length && use === "embed") nodes = findNotes(reference, from, embeddable);
    if (!nodes.length) nodes = canvasNodes(reference);
    if (!nodes.length && target.by === "title" && target.optional) return undefined;
    const outcome = !nodes[0] ? await findFile(reference) : search ? searchIn(nodes, search, reference) : nodes[0];
    if ("page" in outcome) return labelled(outcome, reference, from);
    if (!("failed" in outcome)) return outcome;
    // In the author's own HTML, an address that is not ours may well be the server's.
    const isRefused = outcome.code === "refused-file" || outcome.code === "secret";
    if (use === "attribute" && written.startsWith("/") && !isRefused) return undefined;
    const message =
      use === "embed"
        ? `the embed of ${written} is left out: ${outcome.failed}`
        : `the link ${written} leads nowhere: ${outcome.failed}`;
    problems.push(warning(outcome.code, reference, message));
    return undefined;
  }

  return (some: Parsed[]) => resolvePages(some, allowed, resolve, problems);
}

async function resolvePages(
  pages: Parsed[],
  allowed: Parsed[],
  resolve: (reference: Reference, from: Parsed) => Promise<Resolution>,
  problems: Diagnostic[],
): Promise<Resolutions> {
  async function resolvePage(page: Parsed): Promise<void> {
    const resolved: Resolution[] = [];
    for (const reference of page.document.references)
      resolved.push(reference ? await resolve(reference, page) : undefined);
    for (const each of resolved) if (each && "page" in each && !isPage(each.page)) pending.add(each.page);
    resolutions.set(page, resolved);
  }

  const resolutions: Resolutions = new Map();
  // Photos first, so that they are resized while the other images are read.
  const hasPhoto = ({ document }: Parsed) => document.references.some((each) => /\.jpe?g$/i.test(each?.written ?? ""));
  const pending = new Set<Parsed>([...pages.filter(hasPhoto), ...pages]);
  const queue = pending.values();
  // Several at a time, so that a page that waits for a photo to be resized holds up no others.
  const lanes = Array.from({ length: 8 }, async () => {
    for (const page of queue) await resolvePage(page);
  });
  await Promise.all(lanes);
  // Notes that `allow` names join the set as pages embed them, perhaps after the lanes have ended.
  for (const page of pending) if (!resolutions.has(page)) await resolvePage(page);
  // In the pages' order, not in that in which they happened to be done.
  const ordered: Resolutions = new Map([...pages, ...pending].map((page) => [page, resolutions.get(page) ?? []]));
  for (const each of metadataAdvice(ordered)) problems.push(each);
  // The other problems of an unpublished note are no concern of the site's.
  for (const { document } of allowed.filter((each) => pending.has(each) && isNote(each)))
    problems.push(...document.problems.filter(({ code }) => code === "secret"));
  return ordered;
}

/** Once for each file that goes out with something hidden in it, at the first reference to it. */
function metadataAdvice(resolutions: Resolutions): Iterable<Diagnostic> {
  const bySource = new Map<string, Diagnostic>();
  for (const [{ document }, resolved] of resolutions) {
    for (const [index, reference] of document.references.entries()) {
      const resolution = resolved[index];
      if (!reference || !resolution || !("asset" in resolution)) continue;
      const { source, holds } = resolution.asset;
      if (!holds?.length || bySource.has(source)) continue;
      const message = `${reference.written} is published with what it holds: ${describeFindings(holds)}; if that is private, link to a copy without it`;
      bySource.set(source, advice("metadata", reference, message));
    }
  }
  return bySource.values();
}
