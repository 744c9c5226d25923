import { decode } from "../../files/decode.js";
import type { CleanImage, Finding } from "../asset.js";
import { type CleanFile, cleanDataUris } from "./data-uri.js";

const PROLOG = /^(?:\s|<\?[^>]*>|<!DOCTYPE[^>[]*(?:\[[^\]]*\])?\s*>)*(?=<(?:\w+:)?svg[\s>])/i;
/** Text, character data, or a tag. Every character is in some token, so what is not removed stays byte for byte. */
const TOKEN = /[^<]+|<!\[CDATA\[.*?\]\]>|<(\/?)([^\s<>/"']+)((?:[^<>"']+(?![^<>"'])|"[^"]*"|'[^']*')*)>|</gs;
const ATTRIBUTE = /(\s+([^\s=]+)\s*=\s*)(["'])(.*?)\3/gs;

/** Excalidraw keeps its scene between two comments. */
const COMMENTS = /<!--\s*payload-start\s*-->.*?<!--\s*payload-end\s*-->|<!--.*?(?:-->|$)/gs;
/** Instructions hold XMP and PlantUML's source. */
const INSTRUCTIONS = /<\?(?!xml[\s-]|plantuml [\w.]+\?>).*?(?:\?>|$)/gs;
/** Browsers draw nothing from any other namespace. That is where each editor keeps its own data. */
const DRAWN = /^http:\/\/www\.w3\.org\/(?:2000\/svg|1999\/xlink|1999\/xhtml|1998\/Math\/MathML|XML\/1998\/namespace)$/;
/** Text that stands directly in these is never drawn. */
const GROUPS = new Set(["svg", "g", "defs"]);
const LOCAL_PATH = /^\s*(?:file:|obsidian:|\[\[|[a-z]:[\\/]|\\\\|~\/|\/(?:home|Users|Volumes|mnt|media|tmp|root)\/)/i;
const HIDDEN_LAYER = /<g\s(?=[^<>]*groupmode=["']layer)[^<>]*display(?::\s*|=["'])none/;

/** Drops what editors note down in a drawing: comments, metadata, the editable source and the author's file paths. */
export function cleanSvg(bytes: Buffer, cleanFile: CleanFile): CleanImage | undefined {
  const svg = decode(bytes)
    .replace(COMMENTS, "")
    .replace(INSTRUCTIONS, "")
    .replace(/^(\s*<\?xml[^>]*?)\sencoding=["'][^"']*["']/, "$1");
  const prolog = PROLOG.exec(svg)?.[0];
  if (prolog === undefined) return undefined;

  const holds: Finding[] = HIDDEN_LAYER.test(svg) ? [["a hidden layer"]] : [];
  const cleanValue = (value: string) => cleanDataUris(value, cleanFile, holds);
  const tokens = [...drawnTokens(svg.slice(prolog.length), foreignNames(svg, prolog), cleanValue)];
  return { bytes: Buffer.from(prolog + tokens.join("")), extension: "svg", ...sizeOf(tokens[0] ?? ""), holds };
}

function* drawnTokens(svg: string, isForeign: IsForeign, cleanValue: (value: string) => string): Generator<string> {
  const open: { name: string; isDropped: boolean }[] = [];
  for (const [token, closes, name, attributes = ""] of svg.matchAll(TOKEN)) {
    const parent = open.at(-1);
    if (token === "<") throw new Error("a tag is not closed");
    if (!name) {
      if (!parent?.isDropped) yield cleanValue(cleanText(token, parent?.name));
    } else if (closes) {
      if (!open.pop()?.isDropped) yield token;
    } else {
      const local = name.replace(/^.*:/, "");
      const isDropped = !!parent && (parent.isDropped || local === "metadata" || isForeign(name, attributes));
      if (!attributes.endsWith("/")) open.push({ name: local, isDropped });
      if (isDropped) continue;
      const kept = attributes.replace(ATTRIBUTE, (_, before: string, key: string, quote: string, value: string) =>
        isForeign(key) || isPrivate(local, key, value) ? "" : before + quote + cleanValue(value) + quote,
      );
      yield `<${name}${kept}>`;
    }
  }
}

function isPrivate(element: string, attribute: string, value: string): boolean {
  // draw.io keeps the whole diagram there, with its other pages.
  if (attribute === "content") return element === "svg";
  return /(?:^|:)(?:href|src|base)$/.test(attribute) && LOCAL_PATH.test(value);
}

function cleanText(text: string, parent = "svg"): string {
  if (parent === "style") return text.replace(/("[^"\n]*"|'[^'\n]*')|\/\*.*?\*\//gs, "$1");
  // An entity may stand for elements.
  return GROUPS.has(parent) && /\S/.test(text.replace(/&\w+;/g, "")) ? "" : text;
}

type IsForeign = (name: string, attributes?: string) => boolean;

/** Tells an editor's own elements and attributes by their namespace, which Illustrator writes as an entity. */
function foreignNames(svg: string, prolog: string): IsForeign {
  const entities = new Map(
    [...prolog.matchAll(/<!ENTITY\s+(\S+)\s+["']([^"']*)/g)].map(([, name, value]) => [`&${name};`, value]),
  );
  const isDrawn = (namespace = "") => DRAWN.test(entities.get(namespace) ?? namespace);
  const declared = [...svg.matchAll(/\sxmlns:([\w.-]+)\s*=\s*["']([^"']*)/g)].filter(([, , value]) => isDrawn(value));
  const prefixes = new Set(["xml", "xmlns", "xlink", "svg", ...declared.map(([, prefix]) => prefix)]);
  return (name, attributes = "") => {
    if (name.includes(":")) return !prefixes.has(name.split(":")[0]);
    const namespace = /\sxmlns\s*=\s*["']([^"']+)/.exec(attributes)?.[1];
    return namespace !== undefined && !isDrawn(namespace);
  };
}

function sizeOf(root: string): Pick<CleanImage, "width" | "height"> {
  const pixels = (name: string) => {
    const [, value, unit] = new RegExp(`\\s${name}=["']([\\d.]+)(px|pt)?["']`).exec(root) ?? [];
    return Number(value) * (unit === "pt" ? 4 / 3 : 1);
  };
  const box =
    /\sviewBox=["']([^"']+)/
      .exec(root)?.[1]
      ?.trim()
      .split(/[\s,]+/)
      .map(Number) ?? [];
  const [width, height] = (
    pixels("width") && pixels("height") ? [pixels("width"), pixels("height")] : box.slice(2)
  ).map(Math.round);
  return width && height ? { width, height } : {};
}

/** Whether a drawing that is opened by itself could run a script. */
export const canRunScript = (svg: Buffer) =>
  /<(?:\w+:)?(?:script|foreignObject|iframe|embed|set|animate)\b|\son\w+\s*=|<!ENTITY|xml-stylesheet|href\s*=\s*["'](?!#|https?:|data:image\/(?:png|jpeg))/i.test(
    svg.toString(),
  );
