import type { NodeOf } from "../../syntax/tree.js";
import { COMMENTS } from "../comments.js";
import type { Scope } from "../scope.js";

/** Whether ox-hugo writes a block of this name as a shortcode that hides. */
export const isHidingShortcode = (name: string, paired: string[]) =>
  paired.includes(name) && COMMENTS.org.some(({ open }) => open.test(`{{< ${name} >}}`));

export function hidingShortcode({ name }: NodeOf<"block">, { org }: Scope) {
  return !!org && isHidingShortcode(name, org.paired) && `ox-hugo writes it as the shortcode ${name}`;
}
