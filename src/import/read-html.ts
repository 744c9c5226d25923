import { Parser } from "htmlparser2";
import { type Hashes, sequenceOf, wordsIn } from "./words.js";

/** What a page of the old site says. */
export interface Html {
  /** The words by which it is matched. */
  sequence: Uint32Array;
  /** All that a reader can see, margins and footers too, as words with a space between each. */
  allWords: string;
  /** The words inside its tags and entities. We may show as text what the old tool took for markup. */
  markupWords: Hashes;
  /** From `<title>` and `og:title`. They may hold the site's name too. */
  titles: string[];
  /** The first headings, of which one is likely the title. */
  headings: string[];
  canonical: string | undefined;
  /** Where it sends the reader at once. */
  refresh: string | undefined;
  /** Its first links to other pages of the site. */
  links: string[];
}

const UNREAD = new Set("script style template noscript svg nav aside footer button select title".split(" "));
/** A typeset formula is read only for the TeX that it carries. */
const isUnread = (name: string, attributes: Record<string, string>) =>
  UNREAD.has(name) || /^m(?:[ino]|text)$/.test(name) || attributes["aria-hidden"] === "true";

const INLINE = new Set(
  "a abbr b bdi cite code del em font i ins kbd mark q s samp small span strike strong sub sup tt u var wbr".split(" "),
);

/** A longer attribute is data, such as an image. */
const LONGEST = 500;

/** Only reads the markup: no script is run, and nothing that the page names is opened. */
export function readHtml(source: string): Html {
  const page: Omit<Html, "sequence" | "allWords" | "markupWords"> = {
    titles: [],
    headings: [],
    canonical: undefined,
    refresh: undefined,
    links: [],
  };
  const found = { title: [] as string[], h1: [] as string[], h2: [] as string[] };
  let [text, depth] = ["", 0];
  /** The depth of the element that is being passed over, or 0. */
  let unread = 0;
  let all = "";
  const markup = new Set(source.match(/&\w+;/g));
  let isCode = false;
  let naming: string[] | undefined;

  function readAttributes(
    name: string,
    { rel, property, content = "", href, ...others }: Record<string, string>,
  ): void {
    if (name === "link" && rel === "canonical") page.canonical = href;
    else if (name === "a" && href && !/^(?:#|[a-z]+:|\/\/)/i.test(href) && page.links.length < 20)
      page.links.push(href);
    else if (property === "og:title") page.titles.push(content);
    else if (property === "og:url") page.canonical ??= content;
    else if (others["http-equiv"]?.toLowerCase() === "refresh")
      page.refresh ??= /^\s*[\d.]+\s*[;,]\s*(?:url\s*=\s*)?(['"]?)(.+?)\1\s*$/i.exec(content)?.[2];
  }

  function endWordAt(name: string): void {
    if (INLINE.has(name)) return;
    text += " ";
    all += " ";
  }

  new Parser({
    onopentag(name, attributes) {
      if (name === "a" || name === "link" || (name === "meta" && !unread)) readAttributes(name, attributes);
      if (!unread && (name === "title" || name === "h1" || name === "h2")) {
        naming = found[name];
        naming.push("");
      }
      for (const part of [name, ...Object.entries(attributes).flat()]) if (part.length < LONGEST) markup.add(part);
      depth++;
      if (!unread && isUnread(name, attributes)) unread = depth;
      isCode = name === "script" || name === "style";
      endWordAt(name);
    },
    ontext(words) {
      if (naming) naming[naming.length - 1] += words;
      if (!unread) text += words;
      if (!isCode) all += words;
    },
    onclosetag(name) {
      if (name === "title" || name === "h1" || name === "h2") naming = undefined;
      if (depth-- === unread) unread = 0;
      isCode = false;
      endWordAt(name);
    },
  }).end(source);

  page.titles.push(...found.title.slice(0, 1));
  // The first may be the site's name.
  page.headings = [...found.h1, ...found.h2].slice(0, 2);
  // A slice of a string keeps all of that string in memory.
  return {
    ...structuredClone(page),
    sequence: sequenceOf(text),
    allWords: wordsIn(all).join(" "),
    markupWords: sequenceOf([...markup].join(" ")).sort(),
  };
}
