import { type Builtin, either, type Language } from "../language.js";
import { functions } from "./functions.js";
import { methods } from "./methods.js";
import { compare, member, operate, text } from "./operators.js";

const ofNull: Builtin = ([receiver]) => (receiver === null ? null : undefined);

export const bases: Language = {
  functions: new Map([
    ...Object.entries(functions),
    ...Object.entries(methods).map(([name, method]) => [`.${name}`, either(method, ofNull)] as const),
  ]),
  member,
  operate,
  compare,
  text,
  dropsMistakes: false,
  emptyLast: true,
};
