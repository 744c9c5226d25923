import type { Language } from "../language.js";
import { constructors } from "./constructors.js";
import { listFunctions } from "./list-functions.js";
import { member } from "./member.js";
import { compare, operate, text } from "./operators.js";
import { textFunctions } from "./text-functions.js";

export const dataview: Language = {
  functions: new Map(Object.entries({ ...constructors, ...listFunctions, ...textFunctions })),
  member,
  operate,
  compare,
  text,
  dropsMistakes: true,
  emptyLast: false,
};
