import type { BuildContext } from "../build.js";
import type { Document } from "../document/document.js";
import type { SiteFile } from "../files/site-file.js";
import { linkBareCover } from "../links/bare-cover.js";
import { fingerprintOf } from "../links/fingerprint.js";
import { type History, readUrls } from "../links/history.js";
import { labelsIn } from "../links/labels.js";
import { isPage, type Page } from "../links/page.js";
import type { Answers } from "../links/queries/answer.js";
import { answerQueries } from "../links/queries/index.js";
import { type Resolution, resolver } from "../links/resolve.js";
import { fileOf, ROUTES } from "../links/routes.js";
import { formatOf } from "../notes/formats.js";
import type { Selected } from "../notes/note.js";
import { type Parsed, parseNotes } from "../parse/index.js";
import type { Diagnostic } from "../problems.js";
import { problemsOfBody, type RenderedNote, renderNotes } from "../render/index.js";
import type { plan } from "../run/plan.js";
import { excusePrivateLinks, unresolvedIn } from "../run/private-links.js";
import { hasErrors } from "../run/report.js";
import { siteFiles, siteOf } from "../site/index.js";
import { notePager } from "../site/note-pages.js";
import type { Site } from "../site/site.js";

interface Answered {
  answers: Answers;
  problems: Diagnostic[];
}

type Planned = Awaited<ReturnType<typeof plan>>;

/**
 * A planned site that a save can patch. Most saves change a note's text and nothing that other notes know it by. Then
 * every address stands, and so does every link but those into that text.
 */
export class Model {
  readonly planned: Planned;
  problems: Diagnostic[];
  readonly #context: BuildContext;
  /** The pages of each source file, and each page's entry by its route and by its own file in the site. */
  readonly #pagesOf = new Map<string, Page[]>();
  readonly #byRoute: Map<string, RenderedNote>;
  readonly #byPath: Map<string, RenderedNote>;
  /** These outlive a patch. Each is made when it is first needed. */
  #resolve: ReturnType<typeof resolver> | undefined;
  #history: History | undefined;
  #answered: Answered | undefined;
  #site: Site | undefined;
  #pager: ReturnType<typeof notePager> | undefined;
  /** This does not. */
  #files: Promise<Map<string, SiteFile>> | undefined;

  constructor(planned: Planned, context: BuildContext) {
    this.planned = planned;
    this.problems = [...context.problems];
    this.#context = { ...context, problems: [] };
    for (const page of planned.pages)
      if (!this.#pagesOf.get(page.note.file)?.push(page)) this.#pagesOf.set(page.note.file, [page]);
    this.#byRoute = new Map(planned.notes.map((entry) => [entry.route, entry]));
    const withOwnPage = planned.notes.filter(({ route }) => route !== ROUTES.home);
    this.#byPath = new Map(withOwnPage.map((entry) => [fileOf(entry.route), entry]));
    this.#files = Promise.resolve(byPath(planned.files));
  }

  /** A note's page needs no list of the site's files. */
  async file(path: string): Promise<SiteFile | undefined> {
    // A server first tries the address as it is. Only a file of static/ can be there beside a page.
    const isStatic = () => this.planned.folder.statics.some((file) => file.path === path);
    if (!this.#files && !path.includes(".") && this.#byPath.has(`${path}.html`) && !isStatic()) return undefined;
    const entry = this.#byPath.get(path);
    if (!entry || this.#files) return (await this.files()).get(path);
    this.#site ??= await siteOf(this.planned.notes, this.planned.folder, this.#quiet());
    this.#pager ??= notePager(this.#site, []);
    return this.#pager(entry);
  }

  files(): Promise<Map<string, SiteFile>> {
    const { notes, folder, assets } = this.planned;
    this.#files ??= siteFiles(notes, folder, assets, this.#quiet()).then(byPath);
    return this.#files;
  }

  #quiet = (): BuildContext => ({ ...this.#context, problems: [] });

  /** Takes in a file's new text. After `too much`, the site has to be planned anew. */
  async patch(path: string): Promise<"same" | "changed" | "too much"> {
    if (this.#isIdle(path)) return "same";
    const found = this.planned.selection.reread(path);
    if (!found) return "too much";
    const { before, now } = found;
    const starts = ({ notes }: typeof now) => notes.map(({ note }) => note);
    if (before.allowed.length || now.allowed.length || !isSame(starts(before), starts(now))) return "too much";
    this.#exchange(before.problems, now.problems);

    const edited = now.notes.filter(({ hash }, at) => hash !== before.notes[at]?.hash);
    for (const each of edited) {
      const page = this.#pagesOf.get(path)?.find(({ note }) => note.line === each.note.line);
      if (!page || !(await this.#revise(page, each))) return "too much";
    }
    if (hasErrors(now.problems)) return "too much";
    return edited.length ? "changed" : "same";
  }

  /** Whether a file is no note, and nothing draws on it, like Org-roam's database. */
  #isIdle(path: string): boolean {
    const { others, access } = this.planned.selection;
    const other = others.find(({ file }) => file === path);
    return other !== undefined && !formatOf(other) && !access.consulted.has(path);
  }

  async #revise(page: Page, selected: Selected): Promise<boolean> {
    const [read] = await parseNotes([{ ...selected, note: page.note }], this.#quiet());
    const parsed = read && linkBareCover(read, this.#context.config);
    if (!parsed || !isSame(outsideOf(parsed.document), outsideOf(page.document))) return false;
    if (this.#mayBeRenamed(page, page) || this.#mayBeRenamed(page, parsed)) return false;

    const hasNewLabels = !isSame([...labelsIn(page.document.anchors)], [...labelsIn(parsed.document.anchors)]);
    const searching = this.#searchingIn(page, hasNewLabels);
    const before = await this.#link(searching, this.#answered);
    // Other pages' resolutions hold this very page, and the anchors that it keeps.
    const { anchors } = page.document;
    const kept = parsed.document.anchors.map((anchor) => (anchor.nodeId && anchors.find(isLike(anchor))) || anchor);
    page.document = { ...parsed.document, anchors: kept };
    page.hash = parsed.hash;
    if (hasNewLabels) this.#resolve = undefined;
    const now = await this.#link(searching);
    this.#answered = now.answered;

    const { answers } = now.answered;
    const newlyAnswered = [...answers.keys()].filter(
      (each) => !isSame(answers.get(each), before.answered.answers.get(each)),
    );
    const touched = this.#withEmbedders([...searching, ...newlyAnswered]);
    const rendering = this.#quiet();
    const notes = await renderNotes(touched, this.planned.resolutions, answers, rendering);
    if (hasErrors([...now.problems, ...rendering.problems])) return false;
    const rendered = touched.flatMap(({ route }) => problemsOfBody(this.#byRoute.get(route) as RenderedNote));
    this.#exchange([...before.problems, ...rendered], [...now.problems, ...rendering.problems]);

    for (const note of notes) {
      const entry = this.#byRoute.get(note.route) as RenderedNote;
      // A note with no image has a card.
      if (this.#context.config.social_cards && !isSame(entry.body.assets, note.body.assets)) return false;
      if (!isSame(entry.body.links, note.body.links)) this.#pager = undefined;
      Object.assign(entry, note);
      this.#site?.revise(entry);
    }
    this.#files = undefined;
    return true;
  }

  /** A note with no ID is known by its text, so an edit may give it another's addresses, or take them away. */
  #mayBeRenamed({ key, note }: Page, text: Parsed): boolean {
    const { config, cache } = this.#context;
    const fingerprint = config.file && !note.header.id && fingerprintOf(text, cache);
    if (!fingerprint) return false;
    this.#history ??= readUrls(config).history;
    return [...this.#history].some(([other, record]) => record.fingerprint === fingerprint && other !== key);
  }

  /** The page, and those whose links may search in it. */
  #searchingIn(page: Page, hasNewLabels: boolean): Page[] {
    const { pages, resolutions } = this.planned;
    // A search that fails leads nowhere, and one in a file of several pages may lead to any of them.
    const mayLeadThere = (to: Resolution) => !to || ("page" in to && to.page.note.file === page.note.file);
    const searches = (from: Page) =>
      from.document.references.some((each, at) => each?.search && mayLeadThere(resolutions.get(from)?.[at]));
    const namesLabel = ({ document }: Page) => document.references.some((each) => each?.target.by === "label");
    return pages.filter((each) => each === page || searches(each) || (hasNewLabels && namesLabel(each)));
  }

  #withEmbedders(some: Parsed[]): Page[] {
    const embedders = new Map<Parsed, Parsed[]>();
    for (const [from, resolved] of this.planned.resolutions) {
      for (const [at, to] of resolved.entries()) {
        const isEmbed = to && "page" in to && from.document.references[at]?.use === "embed";
        if (isEmbed && !embedders.get(to.page)?.push(from)) embedders.set(to.page, [from]);
      }
    }
    const all = new Set(some);
    for (const each of all) for (const from of embedders.get(each) ?? []) all.add(from);
    return [...all].filter(isPage);
  }

  /** Resolves the links of some pages, and runs the site's queries unless their answers are `known`. */
  async #link(some: Page[], known?: Answered) {
    const { pages, allowed, assets, resolutions, selection, folder } = this.planned;
    this.#resolve ??= resolver(pages, allowed, { ...this.#context, selection, assets, statics: folder.statics });
    const fresh = await this.#resolve(some);
    for (const [page, resolved] of fresh) resolutions.set(page, resolved);
    excusePrivateLinks(unresolvedIn(fresh), selection, this.#context);
    const linking = this.#context.problems.splice(0);

    const querying = { ...this.#quiet(), selection, assets };
    const answered = known ?? {
      answers: await answerQueries(pages, resolutions, querying),
      problems: querying.problems,
    };
    const parsing = some.flatMap(({ document }) => document.problems);
    return { answered, problems: [...parsing, ...linking, ...answered.problems] };
  }

  #exchange(gone: Diagnostic[], come: Diagnostic[]): void {
    if (isSame(gone, come)) return;
    const texts = new Set(gone.map((problem) => JSON.stringify(problem)));
    const stays = (problem: Diagnostic) => !texts.has(JSON.stringify(problem));
    this.problems = [...this.problems.filter(stays), ...come];
  }
}

const byPath = (files: SiteFile[]) => new Map(files.map((file) => [file.path, file]));

/** A value from the cache has no undefined fields. */
const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);
const isLike = (one: unknown) => (other: unknown) => isSame(one, other);

/** All of a document but what a patch knows how to change. */
function outsideOf({ content, references, anchors, contentsDepth, problems, queries, facts, ...rest }: Document) {
  return { ...rest, nodes: anchors.filter(({ nodeId }) => nodeId) };
}
