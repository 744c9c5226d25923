import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Asset } from "../assets/asset.js";
import type { Config } from "../config/index.js";
import { contentOf, type Reference } from "../document/document.js";
import { Ids } from "../document/ids.js";
import { eachElement, isBlock, isHeading, lineOf, text } from "../document/tree.js";
import { mediaKind } from "../document/urls.js";
import { checkNesting, expansionBudget, LIMITS } from "../limits.js";
import type { Node } from "../links/catalogue.js";
import { isPage, type Page, type Parsed } from "../links/page.js";
import type { Resolution, Resolutions } from "../links/resolve.js";
import { fragmentOf, hrefOf } from "../links/routes.js";
import { type Diagnostic, warning } from "../problems.js";
import { type AsideWords, attachAsides } from "./asides.js";
import { excerptOf, shiftHeadings } from "./excerpt.js";
import { mediaElement } from "./media.js";
import { firstSentences, type Sentence } from "./sentence.js";

/** A page's hast with every reference filled in. */
export interface Assembled {
  body: ElementContent[];
  title: ElementContent[];
  subtitle: ElementContent[];
  assets: Asset[];
  /** The first link to each other page, by that page's route. Its sentence is read when asked for, so once math is set. */
  links(): [route: string, sentence: Sentence][];
  problems: Diagnostic[];
}

/** One document's share of a page: the page's own text, or one embed. */
interface Part {
  from: Parsed;
  asides: Map<string, ElementContent[]>;
  /** Keeps the footnotes of different parts apart. */
  prefix: string;
  /** The ids that this part's elements have on the page, by those that they have in their own document. */
  ids: Map<string, string> | undefined;
  /** The embeds that led here. */
  chain: Node[];
}

export function assemble(page: Page, resolutions: Resolutions, config: Config, words: AsideWords): Assembled {
  const ids = new Ids(page.document.anchors.map(({ id }) => id));
  const spend = expansionBudget("embeds", LIMITS.inclusions);
  const asides = new Map<string, ElementContent[]>();
  const assets: Asset[] = [];
  const linking: [block: Element, routes: Map<Element, string>][] = [];
  const embedded: string[] = [];
  const problems: Diagnostic[] = [];
  let parts = 0;
  let level = 1;

  /** Fills in the references under `block`, whose running text gives the sentences for backlinks. */
  function fillBlock(block: Element, part: Part): void {
    const found = new Map<Element, string>();
    const fill = (nodes: ElementContent[]): ElementContent[] =>
      nodes.flatMap((node) => {
        if (node.type !== "element") return node;
        if (isHeading(node) && !part.ids) level = Number(node.tagName[1]);
        if (isBlock(node)) fillBlock(node, part);
        else node.children = fill(node.children);
        if (node.properties.dataAside !== undefined) adoptAside(node, part);
        if (node.properties.dataRef === undefined) return node;

        const { dataRef, ...properties } = node.properties;
        const element = { ...node, properties };
        const reference = part.from.document.references[Number(dataRef)];
        const resolution = resolutions.get(part.from)?.[Number(dataRef)];
        if (!reference) return element;
        const target = resolution && "page" in resolution ? resolution.page : undefined;
        if (target && target !== page && isPage(target) && !part.ids) {
          if (reference.use !== "embed") found.set(element, target.route);
          else embedded.push(target.route);
        }
        return replace(element, reference, resolution, part);
      });
    block.children = fill(block.children);
    if (found.size) linking.push([block, found]);
  }

  function fillAll(nodes: ElementContent[], part: Part): ElementContent[] {
    const holder: Element = { type: "element", tagName: "div", properties: {}, children: nodes };
    fillBlock(holder, part);
    return holder.children;
  }

  function adoptAside(mark: Element, part: Part): void {
    const own = String(mark.properties.dataAside);
    const key = own.startsWith("citation:") ? own : part.prefix + own;
    const nodes = part.asides.get(own);
    mark.properties.dataAside = key;
    if (!nodes || asides.has(key)) return;
    asides.set(key, nodes);
    if (part.ids) renameIds(nodes, part.ids);
    // A chain of footnotes may be long, so each waits its turn and none is filled from inside another.
    waiting.push(() => asides.set(key, fillAll(nodes, part)));
  }

  function replace(element: Element, reference: Reference, resolution: Resolution, part: Part): ElementContent[] {
    const { use, untitled } = reference;
    if (use === "embed" && resolution && "page" in resolution) return embed(resolution, reference, part);
    const href = resolution && hrefTo(resolution, part);
    if (resolution && "asset" in resolution) {
      const { asset } = resolution;
      assets.push(asset);
      const shows =
        use === "attribute"
          ? element.tagName === "img" && asset.kind === "img"
          : use !== "link" && asset.kind !== "file";
      if (shows) return [mediaElement(asset, element.properties, lineOf(element.children), config)];
    }
    if (use === "attribute") {
      const name = element.tagName === "a" ? "href" : "src";
      // The author's own HTML passes as it is, unless it names a place on the author's machine.
      if (href || !/^(?:file:|~|\/(?:home|Users|root|tmp|mnt|Volumes)\/)/.test(reference.written))
        return [{ ...element, properties: { ...element.properties, [name]: href ?? element.properties[name] } }];
      return name === "href" ? element.children : [text(String(element.properties.alt ?? ""))];
    }
    if (!href) {
      // What failed to show may still be the target of a link.
      const shown =
        use === "embed" ? [] : element.properties.alt ? [text(String(element.properties.alt))] : element.children;
      return element.properties.id ? [h("span", { id: element.properties.id }, shown)] : shown;
    }
    if (resolution && "route" in resolution && use !== "link" && mediaKind(resolution.route) === "img") {
      return [{ ...h("img"), properties: { alt: "", loading: "lazy", ...element.properties, src: href } }];
    }
    if (untitled && resolution && "page" in resolution)
      element.children = [text(resolution.anchor?.text ?? resolution.page.document.title)];
    if (!element.children.length) element.children = [text(reference.written.replace(/.*\//, ""))];
    const { id, title } = element.properties;
    return [Object.assign(element, { tagName: "a", properties: { id, title, href } })];
  }

  function hrefTo(resolution: NonNullable<Resolution>, part: Part): string | undefined {
    if ("asset" in resolution)
      return hrefOf(config, resolution.asset.route) + (resolution.fragment ? `#${resolution.fragment}` : "");
    if ("route" in resolution) return hrefOf(config, resolution.route);
    const id = resolution.anchor?.id ?? "";
    const here = resolution.page === part.from && part.ids ? part.ids.get(id) : undefined;
    if (here || (resolution.page === page && id)) return fragmentOf(here ?? id);
    return isPage(resolution.page) ? hrefOf(config, resolution.page.route, id) : undefined;
  }

  function embed(node: Node, reference: Reference, host: Part): ElementContent[] {
    const { page: from, anchor } = node;
    if (host.chain.some((outer) => outer.page === from && (outer.anchor?.id ?? "") === (anchor?.id ?? ""))) {
      problems.push(
        warning(
          "embed-loop",
          reference,
          `the embed of ${reference.written} is left out: it leads back to itself, which forms a loop`,
        ),
      );
      return [];
    }
    checkNesting(host.chain.length, reference);
    spend(from.document.content.length, reference);
    const content = contentOf(from.document);
    const nodes = anchor?.id
      ? excerptOf(content.body, anchor, from.document.anchors, reference.onlyContents ?? false)
      : content.body;
    const renamed = new Map<string, string>();
    renameIds(nodes, renamed);
    const filled = fillAll(nodes, {
      from,
      asides: new Map(content.asides),
      prefix: `${++parts}:`,
      ids: renamed,
      chain: [...host.chain, node],
    });
    shiftHeadings(filled, level);
    const source = isPage(from)
      ? h("a.embed-source", { dataUi: "", href: hrefOf(config, from.route, anchor?.id) }, from.document.title)
      : [];
    return [h("div.embed", source, filled)];
  }

  function renameIds(nodes: ElementContent[], renamed: Map<string, string>): void {
    eachElement(nodes, ({ properties }) => {
      if (!properties.id) return;
      const id = ids.claim(String(properties.id));
      renamed.set(String(properties.id), id);
      properties.id = id;
    });
  }

  const waiting: (() => void)[] = [];
  const content = contentOf(page.document);
  const own: Part = { from: page, asides: new Map(content.asides), prefix: "", ids: undefined, chain: [{ page }] };
  const [title = [], subtitle = []] = ["title", "subtitle"].map((key) => fillAll(own.asides.get(key) ?? [], own));
  const filled = fillAll(content.body, own);
  for (const fillAside of waiting) fillAside();
  const cited = content.asides.filter(([key]) => key.startsWith("citation:"));
  for (const [key, nodes] of cited) asides.set(key, nodes);
  const body = attachAsides(
    filled,
    asides,
    cited.map(([key]) => key),
    ids,
    words,
  );
  return { body, title, subtitle, assets, links: () => firstSentences(linking, embedded), problems };
}

/** Everything outside a page's own text that `assemble` puts on it, as data to make a cache key of. */
export function linkInputs(page: Page, resolutions: Resolutions): unknown[] {
  const parts = new Set<Parsed>([page]);
  const inputs: unknown[] = [page.route];
  for (const part of parts) {
    inputs.push(part.hash);
    for (const [at, resolution] of (resolutions.get(part) ?? []).entries()) {
      if (!resolution || !("page" in resolution)) {
        inputs.push(resolution);
        continue;
      }
      const { page: target, anchor } = resolution;
      inputs.push([isPage(target) && target.route, target.document.title, anchor?.id, anchor?.text]);
      if (part.document.references[at]?.use !== "embed") continue;
      inputs.push(target.hash);
      parts.add(target);
    }
  }
  return inputs;
}
