import type { LanguageFn } from "highlight.js";

/** highlight.js's Lisp knows none of Emacs's special forms, and takes `?"` for the start of a string. */
const emacsLisp: LanguageFn = (hljs) => {
  const symbol = /[^\s()[\]'`",;]+/;
  const definer =
    /(?:cl-)?def(?:un|macro|subst|var|var-local|custom|const|face|group|alias|advice|method|generic|struct|ine-[\w-]+)|use-package/;
  const special =
    /(?:cl-)?(?:let\*?|if(?:-let\*?)?|when(?:-let\*?)?|unless|cond|while|and|or|lambda|prog[n12]|setq(?:-local|-default)?|setf|setopt|do(?:list|times)|loop|case|pcase[\w*-]*|save-[\w-]+|with-[\w-]+|condition-case|unwind-protect|ignore-errors|catch|throw|interactive|require|provide|quote|function|declare)/;
  return {
    contains: [
      { scope: "string", match: /(?<![^\s(['])\?\\?[^\s](?![\w-])/ },
      hljs.COMMENT(";", "$"),
      { scope: "string", begin: /"/, end: /"/, contains: [hljs.BACKSLASH_ESCAPE] },
      { match: [/\(/, definer, /\s+/, symbol], scope: { 2: "keyword", 4: "title" } },
      { match: [/\(/, special, /(?=[\s()])/], scope: { 2: "keyword" } as Record<number, string> },
      { scope: "symbol", match: hljs.regex.concat(/(?:[:&]|#?')/, symbol) },
      { scope: "literal", match: /(?:nil|t)(?=[\s)\]]|$)/ },
      { scope: "number", match: /-?\d+(?:\.\d+)?(?=[\s)\]]|$)/ },
      { match: symbol },
    ],
  };
};

const org: LanguageFn = () => ({
  case_insensitive: true,
  contains: [
    { scope: "section", match: /^\*+ .*/ },
    { scope: "comment", match: /^[ \t]*#(?: .*)?$/ },
    { scope: "meta", match: /^[ \t]*#\+[\w-]+:?/ },
    { scope: "attr", match: /^[ \t]*:[\w+-]+:/ },
    { scope: "link", match: /\[\[[^[\]\n]+\](?:\[[^[\]\n]+\])?\]/ },
    { scope: "bullet", match: /^[ \t]*(?:[-+]|\d+[.)]) / },
  ],
});

export const OWN_GRAMMARS: Record<string, LanguageFn> = { "emacs-lisp": emacsLisp, org };

/** highlight.js's grammar for each of the names that Org Babel, Emacs's modes and Markdown authors use. */
export const OTHER_NAMES: Record<string, string> = {
  "emacs-lisp": "elisp el",
  bash: "sh shell zsh ksh dash ash fish eshell screen shell-script",
  shell: "console shell-session",
  c: "h",
  cpp: "c++ cc cxx hpp cuda",
  csharp: "cs c#",
  clojure: "clj cljs cljc clojurescript edn",
  lisp: "common-lisp cl fennel hy picolisp",
  scheme: "racket guile scm",
  javascript: "js js2 jsx mjs node rjsx",
  typescript: "ts tsx",
  json: "jsonc json5 jsonl",
  xml: "html xhtml svg nxml web vue mhtml sgml",
  python: "py python3 ipython jupyter",
  ruby: "rb",
  rust: "rs rustic",
  go: "golang",
  haskell: "hs",
  kotlin: "kt",
  ocaml: "tuareg ml",
  perl: "pl cperl",
  latex: "tex bibtex beamer",
  markdown: "md gfm",
  ini: "toml conf cfg conf-toml conf-unix gitconfig systemd",
  yaml: "yml",
  sql: "sqlite mysql",
  pgsql: "postgres postgresql",
  makefile: "make makefile-gmake",
  dockerfile: "docker containerfile",
  matlab: "octave",
  fortran: "f90",
  java: "processing",
  x86asm: "asm nasm",
  powershell: "ps1 pwsh",
  dos: "bat cmd",
  diff: "patch",
  objectivec: "objc",
  protobuf: "proto",
  http: "restclient",
  vim: "vimscript vimrc",
};

/** The grammars that one hands parts of its text to. */
export const COMPANIONS: Record<string, string[]> = {
  xml: ["css", "javascript"],
  javascript: ["xml"],
  typescript: ["xml"],
  markdown: ["xml"],
  dockerfile: ["bash"],
  shell: ["bash"],
};
