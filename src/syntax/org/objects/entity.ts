import { characterEntitiesHtml4 } from "character-entities-html4";
import type { ObjectReader } from "./source.js";

/** Org knows the entities of HTML 4, and these, most of them by their LaTeX names. */
const MORE = {
  letters: "AA Å Amacr Ā amacr ā Idot İ inodot ı imath ı jmath ȷ ell ℓ hbar ℏ mho ℧ aleph ℵ beth ℶ gimel ℷ dalet ℸ",
  greek: "varepsilon ε vartheta ϑ varpi ϖ varsigma ς varphi ϕ",
  ascii: "asciicirc ^ colon : dollar $ USD $ equal = plus + slash / star * tilde ~ under _ vbar | vert |",
  marks: "S § dag † ddag ‡ EUR € dots … cdots ⋯ bullet • check ✓ checkmark ✓ lang ⟨ langle ⟨ rang ⟩ rangle ⟩",
  operators: "ast ∗ cdot ⋅ div ÷ pm ± odot ⊙ setminus ∖ partial ∂ infty ∞ angle ∠ diamond ⋄ Diamond ⋄",
  logic: "neg ¬ land ∧ wedge ∧ lor ∨ vee ∨ exists ∃ nexist ∄ nexists ∄ therefore ∴ because ∵",
  sets: "emptyset ∅ in ∈ subset ⊂ supset ⊃ nsup ⊅",
  relations: "approx ≈ simeq ≅ neq ≠ triangleq ≜ propto ∝ parallel ∥ smile ⌣ frown ⌢",
  order: "leq ≤ geq ≥ ll ≪ gg ≫ Ll ⋘ lll ⋘ Gg ⋙ ggg ⋙ lessgtr ≶ lesseqgtr ⋚",
  precedence: "prec ≺ preceq ≼ preccurlyeq ≼ succ ≻ succeq ≽ succcurlyeq ≽",
  arrows: "gets ← leftarrow ← to → rightarrow → uparrow ↑ downarrow ↓ leftrightarrow ↔ hookleftarrow ↵",
  doubleArrows: "Leftarrow ⇐ Rightarrow ⇒ Uparrow ⇑ Downarrow ⇓ Leftrightarrow ⇔",
  pictures: "smiley ☺ blacksmile ☻ sad ☹ frowny ☹ clubsuit ♣ spadesuit ♠ heartsuit ♥ diamondsuit ♦",
};
const FUNCTIONS =
  "arccos arcsin arctan arg cos cosh cot coth csc det dim exp gcd hom inf ker lg lim liminf limsup ln log max min Pr sec sin sinh tan tanh";

const ENTITIES = new Map<string, string>([
  ...Object.entries(characterEntitiesHtml4),
  ...[
    ...Object.values(MORE)
      .join(" ")
      .matchAll(/(\S+) (\S+)/g),
  ].map(([, name, value]) => [name, value] as [string, string]),
  ["acutex", "´x"],
  ...FUNCTIONS.split(" ").map((name) => [name, name] as [string, string]),
]);

const ENTITY = /\\(?:_( {1,20})|(there4|sup[123]|frac[13][24]|[a-zA-Z]+)(?:\{\}|(?!\p{L})))/uy;

export const entity: ObjectReader = (source, at) => {
  const [written, spaces, name = ""] = source.match(ENTITY, at) ?? [];
  const value = spaces ? "\u2002".repeat(spaces.length) : ENTITIES.get(name);
  if (!written || value === undefined) return undefined;
  return source.found(at, at + written.length, { type: "entity", value, written });
};
