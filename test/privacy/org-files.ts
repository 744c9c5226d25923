import fc from "fast-check";

// Org files that mix every construct that hides text. Each § becomes a word that stands nowhere else.

const one = fc.constantFrom;
const some = (item, maxLength) => fc.array(item, { maxLength });
const rarely = (item, otherwise = "", odds = 3) =>
  fc.oneof({ arbitrary: fc.constant(otherwise), weight: odds }, { arbitrary: item, weight: 1 });
const text = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));
const lines = (item, most) => some(item, most).map((all) => all.join("\n\n"));

const tag = one("a", "b", "c", "d", "export", "noexport");
const tags = fc.uniqueArray(tag, { minLength: 1, maxLength: 2 });
const words = tags.map((all) => all.join(" "));
const exported = text`:exports ${one("none", "code", "results", "both", '"none"')}`;
const headerArgs = text`header-args${one("", "", "+", ":sh", ":sh+")} ${fc.oneof(exported, exported, one(":tangle no", ":noweb strip-export"))}`;
const option = fc.oneof(
  text`${one("tasks", "tasks", "TASKS")}:${one("nil", "t", "todo", "done", '("WAIT")', '("TODO" "OK")', "()")}`,
  text`d:${one("nil", "t", '("NOTES")', '(not "NOTES")', '(not "results" "LOGBOOK")')}`,
  text`${one("f", "|", ":", "tex", "tags", "todo", "author", "arch", "p", "prop", "c")}:${one("nil", "nil", "t")}`,
);
const options = text`${option} ${rarely(option)}`;

const setting = fc.oneof(
  text`#+exclude_tags: ${words}`,
  text`#+SELECT_TAGS: ${words}`,
  text`#+tags: [ ${tag} : ${words} ]`,
  text`#+TAGS: e(e) { ${tag} : ${tag}(x)${one(" ", "\n#+TAGS: ")}${tag} } [ ${tag} : {^z} ${tag} ]`,
  text`#+options: ${options}`,
  text`#+OPTIONS: ${options}`,
  text`#+property: ${headerArgs}`,
  one("#+todo: WAIT | OK", "#+seq_todo: TODO(t) WAIT(w@) | DONE OK", "#+typ_todo: WAIT OK"),
  rarely(text`#+filetags: :${tag}:`),
);

const variable = fc.oneof(
  text`#+bind: org-export-${one("exclude", "select")}-tags ("${tag}")`,
  text`#+bind: org-export-with-${one("tasks", "tables", "footnotes", "drawers")} nil`,
);

const results = one(
  "",
  "\n\n#+RESULTS:\n: §",
  "\n#+RESULTS:\n| § |\n| § |",
  "\n\n#+RESULTS:\n:results:\n§\n:end:",
  "\n\n#+RESULTS:\n#+begin_example\n§\n#+end_example",
  "\n\n#+RESULTS:\n- §\n- §",
  "\n\n#+RESULTS[0a1b]:\n: §",
);
const header = rarely(text`#+header: ${exported}\n`);
const code = text`${rarely(one("#+caption: §\n"))}${header}${header}#+begin_src ${one("sh", "sh", "C")} ${rarely(exported, "", 1)} :var x="§"\n§ <<§>>\n#+end_src${results}`;

const leaf = fc.oneof(
  one("§", "§ and §"),
  code,
  one(
    "# §",
    "§\n# §\n§",
    "#+begin_comment\n§\n#+end_comment",
    "#+begin_export latex\n§\n#+end_export",
    "#+latex: §",
    "#+unknown: §",
    "§ @@latex:§@@ @@comment:§@@",
    "#+macro: unused §",
    ": §",
    "#+caption[§]: §\n| § | § |",
    "| ! | § |\n| # | § |\n| ^ | § |\n| _ | § |\n| $ | § |\n| / | § |",
    "+-------------+\n| ¤ |\n+-------------+",
    "§[fn::§]",
    "§[fn:¶]\n\n[fn:¶] §\n\n",
    "[fn:¶] §\n\n",
    "§ \\(\\text{§}\\)",
    "\\begin{equation}\n\\text{§}\n\\end{equation}",
    "%%(diary-float §)",
    "CLOCK: [2024-01-01 Mon 10:00]--[2024-01-01 Mon 11:00] =>  1:00",
    "#+attr_latex: :options §\n§",
    "- §\n  # §\n  :LOGBOOK:\n  - §\n  :END:\n- § :: §",
    "#+BEGIN: clocktable :scope §\n§\n#+END:",
    "#+begin_verse\n§ @@latex:§@@[fn::§]\n#+end_verse",
    "#+caption: § src_sh[:exports none]{§} @@latex:§@@\n| § |\n#+tblfm: $1=§",
    "#+begin_example\n§\n#+end_example",
    "[[https://example.org/][§ @@latex:§@@]]",
  ),
  text`§ src_sh${rarely(text`[${exported}]`, "", 1)}{§} {{{results(=§=)}}}`,
  text`#+include: "${one("@/code.txt")}" src sh ${rarely(exported, "", 1)}`,
);

const enclosed = (inside) =>
  fc.oneof(
    text`:${one("NOTES", "LOGBOOK", "OTHER")}:\n${inside}\n:END:`,
    text`#+begin_quote\n${inside}\n#+end_quote`,
    text`#+begin_aside\n${inside}\n#+end_aside`,
  );

/** `reference` writes a line that names another file. */
function elements(reference, most) {
  const flat = leaf.filter((written) => !/^\[fn:|:end:/im.test(written));
  const element = fc.oneof(
    { arbitrary: leaf, weight: 8 },
    { arbitrary: enclosed(fc.oneof(flat, flat, setting)), weight: 2 },
    { arbitrary: setting, weight: 1 },
    { arbitrary: reference, weight: 1 },
  );
  return text`§\n\n${lines(element, most)}\n\n`;
}

const property = fc.oneof(
  text`EXPORT_OPTIONS${one("", "", "+")} ${options}`,
  text`EXPORT_${one("SELECT", "EXCLUDE")}_TAGS ${words}`,
  headerArgs,
  one("NOTE §"),
);
const properties = fc
  .uniqueArray(property, { maxLength: 2, selector: (line) => line.split(/[ +]/)[0] })
  .map((all) =>
    all.length ? `:PROPERTIES:\n${all.map((line) => `:${line.replace(" ", ": ")}\n`).join("")}:END:\n` : "",
  );

const headingTags = rarely(
  fc.oneof(
    { arbitrary: tags.map((all) => ` :${all.join(":")}:`), weight: 5 },
    { arbitrary: one(" :ARCHIVE:", " :§:", " :zed:"), weight: 1 },
  ),
  "",
  1,
);

function subtrees(level, deepest, reference) {
  if (level > deepest) return fc.constant("");
  const state = rarely(one("TODO ", "DONE ", "WAIT ", "OK "), "", 2);
  const heading = text`${one("*".repeat(level))} ${state}${rarely(one("[#A] "))}${rarely(one("COMMENT "), "", 9)}§${headingTags}`;
  return lines(
    text`${heading}\n${rarely(properties)}${elements(reference, 2)}${subtrees(level + 1, deepest, reference)}`,
    3,
  );
}

const settings = (reference) => text`${lines(fc.oneof(setting, setting, setting, reference), 3)}\n\n`;
const nothing = fc.constant("");
const inner = one('#+setupfile: "@/inner.setup"', '#+include: "@/inner.setup"');
const outer = one(
  "#+setupfile: @/a.setup",
  "#+SETUPFILE: @outside/a.setup",
  '#+include: "@/a.setup"',
  '#+include: "@outside/a.setup"',
  '#+include: "@/part.inc"',
  '#+INCLUDE: "@/part.inc::#part"',
  '#+include: "@/part.inc::#part" :only-contents t',
);

const head = text`#+author: §\n${settings(outer)}${rarely(variable, "", 9)}\n\n`;
const foot = rarely(
  text`\n* Settings :noexport:\n# Local Variables:\n# org-export-exclude-tags: ("noexport" "${tag}")\n# End:\n`,
  "",
  9,
);
const wholeFile = text`#+title: §\n#+filetags: :PYD:\n${head}${elements(outer, 3)}${subtrees(1, 3, outer)}${foot}`;
const oneSubtree = text`${head}${subtrees(1, 1, outer)}\n* §\n${rarely(properties)}** § :PYD:\n${properties}${elements(outer, 3)}${subtrees(3, 4, outer)}\n${subtrees(1, 1, outer)}`;

// Included headings end with a plain one, since in Emacs the last takes in the text below the #+include.
const part = text`${settings(inner)}${elements(inner, 2)}* §\n:PROPERTIES:\n:CUSTOM_ID: part\n:END:\n${elements(inner, 2)}${subtrees(2, 2, inner)}\n** §\n* §\n`;

/** A note and the files that it may name. */
export const orgFiles = fc.record({
  "@/note.org": fc.oneof(wholeFile, oneSubtree),
  "@/part.inc": part,
  "@/a.setup": settings(inner),
  "@/inner.setup": settings(nothing),
  "@/code.txt": fc.constant("§\n"),
  "@outside/a.setup": settings(inner),
});

export const MARKED = /w\d+x\d+z/g;

/** The files of sample `number` by their paths in the site folder at `root`, with their marked words. */
export function written(files, number, root) {
  let count = 0;
  const word = () => `w${number}x${++count}z`;
  const placed = (from, prefix) =>
    from.replaceAll("@outside/", `${prefix}/outside/${number}/`).replaceAll("@/", `${prefix}/notes/${number}/`);
  const marked = (content) =>
    content.replace(/\[fn:¶\](\n\n\[fn:¶\])?|[§¤]/g, (mark) =>
      mark === "§" ? word() : mark === "¤" ? word().padEnd(11) : mark.replaceAll("¶", `n${++count}`),
    );
  return Object.fromEntries(
    Object.entries(files).map(([name, content]) => [placed(name, ""), placed(marked(content), root)]),
  );
}
