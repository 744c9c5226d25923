export const linkTypes = { wiki: (name) => ({ url: `https://wiki.example/${name}`, text: name }) };
export const filters = { shout: (text) => `${text.toUpperCase()}!` };
export const rehypePlugins = [
  () => (tree, file) => {
    const { title, url, file: path, id, date, tags } = file.data.page;
    const value = `Plugin saw ${JSON.stringify([title, url, path, id, date, tags])}`;
    tree.children.push({ type: "element", tagName: "p", properties: {}, children: [{ type: "text", value }] });
  },
];
