import type { Node } from "../syntax/tree.js";
import { childrenOf } from "../syntax/walk.js";
import { isBackendLine, type Prose, proseOf } from "./prose.js";

/** Other keywords are settings, and a macro's may hold half a comment. */
const isShownElsewhere = (node: Node) => node.type !== "keyword" || isBackendLine(node.key);

/**
 * The nodes that the rules have left out. Another tool may show one of them, such as a drawer, a property or a line
 * for its own back-end, and then obeys the marks in it. So a comment can open there, and hide text that follows.
 */
export class LeftOut {
  readonly #childrenBefore = new Map<Node, Node[]>();
  readonly #nodes: Node[] = [];

  add(parent: Node, before: Node[], kept: Node[]): void {
    const stays = new Set(kept);
    const readable = before.filter((node) => stays.has(node) || isShownElsewhere(node));
    this.#childrenBefore.set(parent, readable);
    for (const node of readable) if (!stays.has(node)) this.#nodes.push(node);
  }

  /** The text of those nodes alone. */
  prose(): Prose {
    return proseOf(this.#nodes, this.childrenOf);
  }

  /** A node's children, with those that were left out in their places. */
  readonly childrenOf = (node: Node): Node[] => this.#childrenBefore.get(node) ?? childrenOf(node);
}
