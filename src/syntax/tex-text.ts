// Reads the TeX of a bibliography's fields.
import { characterEntitiesHtml4 } from "character-entities-html4";
import { type Phrase, webAddress, wordsOf } from "./work.js";

const pairs = (list: string) =>
  new Map([...list.matchAll(/(\S+) (\S+)/g)].map(([, name = "", value = ""]) => [name, value]));

const ACCENTS = pairs(
  "` \u0300 ' \u0301 ^ \u0302 ~ \u0303 = \u0304 u \u0306 . \u0307 \" \u0308 r \u030a H \u030b v \u030c d \u0323 c \u0327 k \u0328 b \u0331",
);

/** Each may also be written with `text` before it. So may the entities of HTML 4, which hold the Greek letters. */
const SYMBOLS = pairs(`
  ss ß o ø O Ø l ł L Ł aa å AA Å ae æ AE Æ oe œ OE Œ i ı j ȷ dh ð DH Ð th þ TH Þ dj đ DJ Đ ng ŋ NG Ŋ
  TeX TeX LaTeX LaTeX BibTeX BibTeX endash – emdash — ldots … dots … ellipsis … hyphen - slash /
  quoteright ’ quoteleft ‘ quotesingle ' quotedblleft “ quotedblright ” quotedbl " guillemotleft « guillemotright »
  backslash \\ bar | less < greater > underscore _ asciitilde ~ asciicircum ^ braceleft { braceright } dollar $
  registered ® trademark ™ copyright © degree ° bullet • periodcentered · S § P ¶ section § pounds £ sterling £
  exclamdown ¡ questiondown ¿ pm ± infty ∞ cdot ⋅ ell ℓ varepsilon ε varphi φ sim ∼ ast ∗`);

const MARKUP: Record<string, "em" | "sub" | "sup"> = {
  emph: "em",
  textit: "em",
  textsl: "em",
  mkbibemph: "em",
  mkbibitalic: "em",
  textsubscript: "sub",
  textsuperscript: "sup",
};

/** Their argument is not printed. */
const UNPRINTED =
  /^(?:noop(?:sort)?|sortnoop|vphantom|hphantom|phantom|hspace|vspace|label|index|todo|comment|ignore)$/i;
const LIGATURES = pairs("--- — -- – `` “ '' ”");
const TOKEN = /\\[a-zA-Z]+\s*|\\.|\$[^$]+\$|---?|``|''|./gsu;
const DEEPEST = 50;

function symbol(name: string): string | undefined {
  const short = name.replace(/^text/, "");
  const entity = Object.hasOwn(characterEntitiesHtml4, short) ? characterEntitiesHtml4[short] : undefined;
  return SYMBOLS.get(short) ?? entity;
}

/** A command that is not known is dropped, and its arguments stay. */
export function readTex(tex: string): Phrase[] {
  return readRemains(tidy(readTokens(tokensOf(tex.replace(/\s+/g, " ").trim()), 0)));
}

export const plainTex = (tex: string) => wordsOf(readTex(tex)).trim();

/** An address or a DOI, in which `~`, `%` and `--` stand for themselves. */
export function verbatimTex(tex: string): string {
  const unwrapped = tex.replace(
    /\\url\b|\\text(?:underscore|asciitilde|less|greater)\b/g,
    (name) => symbol(name.slice(1)) ?? "",
  );
  return unwrapped.replace(/[\\{}\s]/g, "");
}

/** Last first, so that the next is popped. */
const tokensOf = (tex: string): string[] => (tex.match(TOKEN) ?? []).reverse();

function readTokens(tokens: string[], depth: number): Phrase[] {
  const phrases: Phrase[][] = [];
  while (tokens.length && depth < DEEPEST) phrases.push(readToken(tokens, depth));
  return phrases.flat();
}

function readToken(tokens: string[], depth: number): Phrase[] {
  const token = tokens.at(-1) as string;
  if (token === "{") return readTokens(takeArgument(tokens), depth + 1);
  tokens.pop();
  if (token.startsWith("\\")) return readCommand(token.slice(1).trimEnd(), tokens, depth + 1);
  if (token.startsWith("$") && token.length > 1) return readFormula(token.slice(1, -1));
  if (token === "}") return [];
  return [token === "~" ? " " : (LIGATURES.get(token) ?? token)];
}

/** A group without its braces, or else one token. */
function takeArgument(tokens: string[]): string[] {
  while (tokens.at(-1) === " ") tokens.pop();
  if (tokens.at(-1) !== "{") return tokens.splice(-1);
  tokens.pop();
  const group: string[] = [];
  let open = 1;
  for (let token = tokens.pop(); token !== undefined; token = tokens.pop()) {
    if (token === "{") open++;
    if (token === "}" && --open === 0) break;
    group.push(token);
  }
  return group.reverse();
}

function readCommand(name: string, tokens: string[], depth: number): Phrase[] {
  const argument = () => readTokens(takeArgument(tokens), depth);
  const source = () => takeArgument(tokens).reverse().join("");
  const accent = ACCENTS.get(name);
  if (accent) {
    const [letter, ...rest] = wordsOf(argument()).replace("ı", "i").replace("ȷ", "j");
    return [letter ? letter + accent + rest.join("") : name];
  }
  if (Object.hasOwn(MARKUP, name)) return [{ tag: MARKUP[name] as "em", children: argument() }];
  if (/^(?:em|it|itshape)$/.test(name)) return [{ tag: "em", children: readTokens(tokens, depth) }];
  if (name === "enquote" || name === "mkbibquote") return ["“", ...argument(), "”"];
  if (name === "ensuremath") return readFormula(source());
  if (name === "url" || name === "href") {
    const url = webAddress(verbatimTex(source()));
    const children = name === "href" ? argument() : [url];
    return url ? [{ tag: "a", url, children }] : children;
  }
  if (UNPRINTED.test(name)) takeArgument(tokens);
  if (/^[a-z]/i.test(name)) return [symbol(name) ?? ""];
  if (/^[-/@!]$/.test(name)) return [];
  return [/^[\\,;:]?$/.test(name) ? " " : name];
}

const SCRIPT = /([_^])(?:\{([^{}_^]*)\}|([^{}_^]))/g;

/** Letters, symbols and scripts become text, which can be searched for. Any other formula is left to be typeset. */
function readFormula(tex: string): Phrase[] {
  const plain = tex.replace(/\\([a-zA-Z]+)\s*/g, (command, name) => symbol(name) ?? command);
  if (/[\\_^]/.test(plain.replace(SCRIPT, "$2$3"))) return [{ tag: "math", children: [tex] }];
  const phrases: Phrase[] = [];
  const addText = (words: string) => phrases.push(words.replace(/[{}]/g, ""));
  let done = 0;
  for (const { 0: written, 1: sign, 2: group, 3: single = "", index } of plain.matchAll(SCRIPT)) {
    addText(plain.slice(done, index));
    phrases.push({ tag: sign === "^" ? "sup" : "sub", children: [group ?? single] });
    done = index + written.length;
  }
  addText(plain.slice(done));
  return phrases;
}

const decodeEntities = (words: string) =>
  words.replace(/&([a-z]+);/gi, (written, name) =>
    Object.hasOwn(characterEntitiesHtml4, name) ? (characterEntitiesHtml4[name] as string) : written,
  );

/** A title that was fetched from arXiv or Crossref is kept as text, with its formulas and its entities of HTML. */
export function readRemains(phrases: Phrase[]): Phrase[] {
  const split = (words: string) =>
    words
      .split(/\$((?=[^$]*[\\_^])[^$\s](?:[^$]*[^$\s])?)\$/)
      .flatMap((part, at) => (at % 2 ? readFormula(part) : part));
  return tidy(phrases.flatMap((phrase) => (typeof phrase === "string" ? split(decodeEntities(phrase)) : phrase)));
}

/** Joins neighbouring texts, and drops empty ones. */
function tidy(phrases: Phrase[]): Phrase[] {
  const joined: Phrase[] = [];
  for (const phrase of phrases) {
    const continues = typeof phrase === "string" && typeof joined.at(-1) === "string";
    joined.push(continues ? `${joined.pop()}${phrase}` : phrase);
  }
  return joined.flatMap((phrase): Phrase | Phrase[] => {
    if (typeof phrase === "string") return phrase ? phrase.replace(/ +/g, " ").normalize("NFC") : [];
    return phrase.tag === "math" ? phrase : { ...phrase, children: tidy(phrase.children) };
  });
}
