import { type Reader, rewrite } from "../../syntax/latex/reader.js";

const symbolsOf = (pairs: string) => new Map(pairs.split(/\s+/).map((pair) => pair.split("=") as [string, string]));

const PREFIXES = symbolsOf("femto=f pico=p nano=n micro=µ milli=m centi=c deci=d hecto=h kilo=k mega=M giga=G tera=T");
const UNITS = symbolsOf(String.raw`metre=m meter=m gram=g kilogram=kg second=s minute=min hour=h day=d ampere=A kelvin=K
  mole=mol candela=cd hertz=Hz newton=N pascal=Pa joule=J watt=W coulomb=C volt=V farad=F ohm=Ω siemens=S tesla=T
  henry=H weber=Wb litre=L liter=L bar=bar electronvolt=eV decibel=dB radian=rad degree=° celsius=°C degreeCelsius=°C
  angstrom=Å percent=\% byte=B bit=bit`);
const POWERS = symbolsOf("square=2 squared=2 cubic=3 cubed=3");

/** The commands of siunitx, by the TeX for their arguments. */
const COMMANDS: Record<string, (after: Reader) => string> = {
  num: (after) => numberOf(after.argument()),
  ang: (after) => `${numberOf(after.argument())}^\\circ `,
  si: (after) => unitOf(after.argument()),
  unit: (after) => unitOf(after.argument()),
  SI: quantity,
  qty: quantity,
  SIrange: range,
  qtyrange: range,
};

/** The physics package has a `\qty` too, which takes one argument. */
const COMMAND = /\\(num|ang|si|unit|SI(?:range)?|qtyrange|qty(?=\{[^{}]*\}\{))(?![a-zA-Z])/g;

/** A formula with the numbers and units of siunitx written out. */
export const withUnitsSet = (tex: string) =>
  rewrite(tex, COMMAND, ([, name = ""], after) => {
    after.optional();
    return `{${COMMANDS[name]?.(after)}}`;
  });

function quantity(after: Reader): string {
  return `${numberOf(after.argument())}\\,${unitOf(after.argument())}`;
}

function range(after: Reader): string {
  return `${numberOf(after.argument())}\\text{–}${quantity(after)}`;
}

const numberOf = (written: string) =>
  written
    .replace("+-", "\\pm ")
    .replace(/(\d?)[eE]\+?(-?\d+)/, (_, digit, power) => `${digit && `${digit}\\times `}10^{${power}}`);

function unitOf(written: string): string {
  const units: { symbol: string; power: number }[] = [];
  let next = { symbol: "", power: 1 };
  for (const [token, name = ""] of written.matchAll(/\\([a-zA-Z]+)|[^\\\s][^\\]*|\\./g)) {
    const last = units.at(-1);
    if (PREFIXES.has(name)) next.symbol = PREFIXES.get(name) as string;
    else if (name === "per") next.power *= -1;
    else if (POWERS.has(name)) (name.endsWith("ed") && last ? last : next).power *= Number(POWERS.get(name));
    else {
      // A unit may be written by its symbol, as `\km` or `m.s^{-1}`.
      const symbol = UNITS.get(name) ?? (name || token.replace(/[.~]/g, "\\,"));
      units.push({ ...next, symbol: next.symbol + symbol });
      next = { symbol: "", power: 1 };
    }
  }
  return units.map(({ symbol, power }) => `\\mathrm{${symbol}}${power === 1 ? "" : `^{${power}}`}`).join("\\,");
}
