import { analyzeSync, type Template, TypeGuards, toValueSync, Value, type Variable } from "liquidjs";

/** A name that a template asks of the data, which has it in another spelling. */
export interface Misnaming {
  /** The template, and the place in it. */
  file: string | undefined;
  line: number;
  column: number;
  message: string;
}

/** For each of a template's variables, the names of the data files that its value may come from. */
type Sources = Map<unknown, string[]>;

/** The filters whose first argument names a field. */
const BY_FIELD = /^(?:sort|sort_natural|map|where|reject|group_by|find|find_index|has|sum)$/;

/** Liquid answers these of any list. */
const OF_LISTS = ["size", "first", "last"];

const fold = (name: string) =>
  name
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");

/** Liquid prints nothing for a name that it does not find, so `title` for a column `Title` would pass in silence. */
export function misnamings(templates: Template[], data: Record<string, unknown>): Misnaming[] {
  const fields = new Map(Object.entries(data).map(([name, value]) => [name, [...fieldsOf(value)]]));
  const found: Misnaming[] = [];

  function check(asked: unknown, known: string[], owner: string, { token }: Template): void {
    if (typeof asked !== "string" || known.includes(asked) || OF_LISTS.includes(asked)) return;
    const spelt = known.find((name) => fold(name) === fold(asked));
    if (!spelt) return;
    const [line = 1, column = 1] = token.getPosition();
    const message = `this asks for "${asked}" and gets nothing, since ${owner} spells it "${spelt}"; change one of them`;
    found.push({ file: token.file, line, column, message });
  }

  function checkField(asked: unknown, files: string[], node: Template): void {
    const known = files.flatMap((file) => fields.get(file) ?? []);
    check(asked, known, files.map((file) => `data.${file}`).join(" or "), node);
  }

  /** Checks one tag or output, and returns the data files that it reads. */
  function read(node: Template, sources: Sources): string[] {
    const all = variablesOf(node).flatMap(({ segments: [root, ...path] }) => {
      const isData = root === "data" && !sources.has(root);
      if (isData) check(path[0], [...fields.keys()], "data/", node);
      const files = isData ? [String(path.shift())] : (sources.get(root) ?? []);
      for (const asked of path) checkField(asked, files, node);
      return files;
    });
    const files = [...new Set(all)];
    for (const asked of fieldArgumentsOf(node)) checkField(asked, files, node);
    return files;
  }

  /** `within` holds the partials that led here. */
  function visit(node: Template, sources: Sources, within: string[]): void {
    const files = read(node, sources);
    for (const { content } of node.localScope?.() ?? []) sources.set(content, files);
    const partial = node.partialScope?.();
    if (partial && within.includes(partial.name)) return;
    const bound = [...(node.blockScope?.() ?? []), ...(partial?.scope ?? [])];
    const inner: Sources = partial?.isolated ? new Map() : bound.length ? new Map(sources) : sources;
    for (const each of bound) inner.set(typeof each === "string" ? each : each[0], files);
    for (const child of childrenOf(node)) visit(child, inner, partial ? [...within, partial.name] : within);
  }

  const sources: Sources = new Map();
  for (const node of templates) visit(node, sources, []);
  return found;
}

/** The names in `value`, at any depth. YAML's aliases can make it hold itself. */
function fieldsOf(value: unknown): Set<string> {
  const names = new Set<string>();
  const values = new Set([value]);
  for (const each of values) {
    if (typeof each !== "object" || each === null) continue;
    if (!Array.isArray(each)) for (const name of Object.keys(each)) names.add(name);
    for (const inner of Object.values(each)) values.add(inner);
  }
  return names;
}

/** Those in the node's own arguments, and not in its children. */
function variablesOf(node: Template): Variable[] {
  const alone: Template = { token: node.token, render() {}, arguments: () => node.arguments?.() ?? [] };
  return Object.values(analyzeSync([alone]).variables).flat();
}

function fieldArgumentsOf(node: Template): string[] {
  const filters = [...(node.arguments?.() ?? [])].flatMap((each) => (each instanceof Value ? each.filters : []));
  return filters.flatMap(({ name, args: [first] }) =>
    BY_FIELD.test(name) && TypeGuards.isQuotedToken(first) ? first.content : [],
  );
}

function childrenOf(node: Template): Template[] {
  try {
    return node.children ? toValueSync(node.children(true, true)) : [];
  } catch {
    // A partial that is missing or broken is an error of the page that uses it.
    return [];
  }
}
