import { decode } from "../decode.js";
import type { CleanImage } from "./asset.js";

const PROLOG = /^(?:\s|<\?[^>]*>|<!DOCTYPE[^>[]*(?:\[[^\]]*\])?\s*>)*<(?:svg:)?svg[\s>]/i;

/** Drops what editors note down in a drawing: comments, metadata, the editable source and the author's file paths. */
export function cleanSvg(bytes: Buffer): CleanImage | undefined {
  const svg = decode(bytes)
    .replace(/<!--.*?(?:-->|$)|<metadata(?:\s[^<>]*)?(?:\/>|>.*?(?:<\/metadata>|$))|<\?plantuml-src.*?(?:\?>|$)/gs, "")
    .replace(/\s(?:sodipodi:(?:docname|docbase|absref)|inkscape:export-filename)="[^"]*"/g, "")
    .replace(/^(\s*<\?xml[^>]*?)\sencoding=["'][^"']*["']/, "$1");
  const prolog = PROLOG.exec(svg)?.[0];
  if (!prolog) return undefined;

  const rootEnd = svg.indexOf(">", prolog.length - 1);
  const root = svg.slice(prolog.length - 1, rootEnd).replace(/\scontent="[^"]*"/, "");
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
  const clean = svg.slice(0, prolog.length - 1) + root + svg.slice(rootEnd);
  return { bytes: Buffer.from(clean), extension: "svg", ...(width && height ? { width, height } : {}) };
}

/** Whether a drawing that is opened by itself could run a script. */
export const canRunScript = (svg: Buffer) =>
  /<(?:\w+:)?(?:script|foreignObject|iframe|embed|set|animate)\b|\son\w+\s*=|<!ENTITY|xml-stylesheet|href\s*=\s*["'](?!#|https?:|data:image\/(?:png|jpeg))/i.test(
    svg.toString(),
  );
