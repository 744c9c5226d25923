/** A card of a canvas. `more` may give it another size or a colour. */
export const card = (id, x, y, fields, more = {}) => {
  const type = "text" in fields ? "text" : "file" in fields ? "file" : "url" in fields ? "link" : "group";
  return { id, type, x, y, width: 240, height: 120, ...fields, ...more };
};

export const edge = (fromNode, toNode, more = {}) => ({ id: `${fromNode}-${toNode}`, fromNode, toNode, ...more });

/** As Obsidian writes it, with each card on a line of its own, from line 3. */
export function canvas(nodes, edges = []) {
  const lines = (items) => items.map((item) => `\t\t${JSON.stringify(item)}`).join(",\n");
  return `{\n\t"nodes":[\n${lines(nodes)}\n\t],\n\t"edges":[\n${lines(edges)}\n\t]\n}`;
}
