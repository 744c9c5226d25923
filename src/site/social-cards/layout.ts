import { createHash } from "node:crypto";
import { type Direction, directionOf, directionOfText } from "../../document/direction.js";
import { type Setting, setLine } from "./line.js";
import { EM, type Typeface } from "./typeface.js";
import { type Measure, piecesOf, shortened, wrap, wrapEvenly } from "./wrap.js";

export const WIDTH = 1200;
export const HEIGHT = 630;
const MARGIN = 84;
const MEASURE = WIDTH - 2 * MARGIN;

const SMALLEST = { size: 50, lines: 5 };
/** The title takes the first of these in which it fits with no word cut. */
const TITLE_SIZES = [
  { size: 104, lines: 1 },
  { size: 88, lines: 2 },
  { size: 74, lines: 3 },
  { size: 60, lines: 4 },
  SMALLEST,
];
const LEADING = 1.22;
const TITLE_MIDDLE = 268;
const RULE = 488;
const FOOT = { size: 34, baseline: 552, gap: 48 };

export interface Words {
  text: string;
  typefaces: Typeface[];
}

export interface CardText {
  title: Words;
  site: Words;
  date: Words;
  language: string;
}

/** Words ready to be measured and drawn. */
interface Block {
  pieces: string[];
  setting: Setting;
  measure: Measure;
}

/** The card as an SVG of outlines, in white on black. It has no text, so no font of the machine's can play a part. */
export function layOut({ title, site, date, language }: CardText): string {
  const heading = blockOf(title, language);
  const side = heading.setting.direction;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" fill="#fff">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#000"/>`,
    rings(title.text, side),
    titleLines(heading),
    `<rect x="${MARGIN}" y="${RULE}" width="${MEASURE}" height="2" fill-opacity=".4"/>`,
    foot(blockOf(site, language), blockOf(date, language), side),
    "</svg>",
  ].join("");
}

function blockOf({ text, typefaces }: Words, language: string): Block {
  const direction = directionOfText([{ type: "text", value: text }]) ?? directionOf(language);
  const setting = { typefaces, direction, language };
  const widths = new Map<string, number>();
  function measure(piece: string): number {
    if (!widths.has(piece)) widths.set(piece, setLine(piece, setting).width / EM);
    return widths.get(piece) as number;
  }
  return { pieces: piecesOf(text), setting, measure };
}

function titleLines({ pieces, setting, measure }: Block): string {
  const fits = ({ size, lines }: { size: number; lines: number }) =>
    pieces.every((piece) => measure(piece.trimEnd()) <= MEASURE / size) &&
    wrap(pieces, MEASURE / size, measure).length <= lines;
  const { size, lines: most } = TITLE_SIZES.find(fits) ?? SMALLEST;
  const lines = shortened(wrapEvenly(pieces, MEASURE / size, measure), most, MEASURE / size, measure);
  // The eye takes a line's middle to be a third of an em above its baseline.
  const first = TITLE_MIDDLE + size / 3 - ((lines.length - 1) * size * LEADING) / 2;
  return lines
    .map((line, at) => outlines(line, setting, size, first + at * size * LEADING, setting.direction))
    .join("");
}

/** The site's title starts where the note's does, and the date stands opposite. */
function foot(site: Block, date: Block, side: Direction): string {
  const { size, baseline, gap } = FOOT;
  const day = date.pieces.join("");
  const room = (MEASURE - gap) / size - date.measure(day);
  const [name = ""] = shortened(wrap(site.pieces, room, site.measure), 1, room, site.measure);
  const opposite = side === "ltr" ? "rtl" : "ltr";
  return outlines(name, site.setting, size, baseline, side) + outlines(day, date.setting, size, baseline, opposite);
}

/** One line, against the margin at which text of the direction `side` starts. */
function outlines(text: string, setting: Setting, size: number, baseline: number, side: Direction): string {
  const { glyphs, width } = setLine(text, setting);
  const scale = size / EM;
  const left = side === "ltr" ? MARGIN : WIDTH - MARGIN - width * scale;
  const paths = glyphs.map(({ path, x, y }) => `<path transform="translate(${x} ${y})" d="${path}"/>`);
  return `<g transform="translate(${Math.round(left)} ${Math.round(baseline)}) scale(${scale} ${-scale})">${paths.join("")}</g>`;
}

/** Faint discs in the far corner, placed by the title, so that two cards side by side differ. */
function rings(title: string, side: Direction): string {
  const [across = 0, down = 0, spread = 0] = createHash("sha256").update(title).digest();
  const x = side === "ltr" ? WIDTH - across / 2 : across / 2;
  const y = down / 2 - 30;
  const step = 100 + spread / 8;
  return [1, 2, 3].map((ring) => `<circle cx="${x}" cy="${y}" r="${ring * step}" fill-opacity=".045"/>`).join("");
}
