// The marks that hide, and the places to put them, written from each tool's manual and not from our readers.
//
//   §  a word that is hidden     ¶  a word that must be shown     ¤  a word that may go either way
//   ◊  where a mark goes         №  a number that is the same throughout one place

const SHORTCODES = [
  ["{{% comment %}}", "{{% /comment %}}"],
  ["{{< private >}}", "{{< /private >}}"],
  ['{{< hugo-encryptor "§" >}}', "{{< /hugo-encryptor >}}"],
  ["{{%hidden%}}", "{{%/hidden%}}"],
  ["{{< hide_this key=§ >}}", "{{< / hide_this >}}"],
  ["{{% Secret %}}", "{{% /Secret %}}"],
  ["{{< protected >}}", "{{< /protected >}}"],
  ["{{% password %}}", "{{% /password %}}"],
];

const IN_CHINESE = ["他说：◊。", "（◊）", "「¤◊¤」", "《¤》，◊、¤！"];

/** Marks that open or close nothing. None of them can make code. */
const STRAYS = [
  ...["*", "*¤", "¤*", "_¤", "/¤", "+¤", "[", "]", "[[", "]]", "(", ")", "{", "}", "{{", "}}", "<", ">", "<<"],
  ...["$5", "$$", "\\(", "\\)", "\\[", '"', "'", "&", "|", "-->", "{{% /private %}}", "{{< comments />}}", "。"],
];

export const ORG = {
  extension: "org",
  dialects: ["ox-hugo", "logseq", "org-roam-v1", "hugo"],
  header: (lines) => `${lines.join("\n")}\n#+filetags: :PYD:\n`,

  /** These hide what stands between them, wherever they stand but in code. */
  pairs: SHORTCODES,

  /** These hide only where Org reads objects. */
  hiddenObjects: [
    "@@latex:§@@",
    "@@comment:§ § @@",
    "@@html:<!-- § -->@@",
    "@@html:<!--@@ § @@html:-->@@",
    "src_sh[:exports none]{§}",
    "src_sh[:exports none]{§} {{{results(§)}}}",
    "src_sh[:exports code :var a=§]{¤} {{{results(§)}}}",
    "{{{hide(§)}}}",
    "{{{drop(§)}}}",
  ],
  preamble: "#+macro: hide {{% private %}}$1{{% /private %}}\n#+macro: drop\n#+macro: same $1\n",

  hiddenElements: [
    "# §",
    "#+begin_comment\n§\n\n§\n#+end_comment",
    ":LOGBOOK:\n- §\n:END:",
    "#+begin_export latex\n§\n#+end_export",
    "#+latex: §",
    "#+unknown: §",
    "#+begin_src sh :exports none\n§\n#+end_src",
    "#+caption: §\n#+begin_src sh :exports none\n§\n#+end_src\n\n#+RESULTS:\n: §",
    "#+html: <!--\n§\n#+html: -->",
    "#+begin_export html\n<!-- § -->\n#+end_export",
    "#+begin_src mermaid\nflowchart LR\n%% §\nA --> B\n#+end_src",
  ],

  /** Objects that hold objects. */
  wrappers: ["◊", "*¤ ◊ ¤*", "/¤ ◊ ¤/", "_¤ ◊ ¤_", "+¤ ◊ ¤+", "¤[fn::¤ ◊ ¤]", "(◊)", '"¤ ◊ ¤"'],

  /** Objects that hold text, of which Org reads nothing or only a part. */
  holders: [
    ...IN_CHINESE,
    "¤◊¤",
    "$a ◊ b$",
    "\\(a ◊ b\\)",
    "\\[a ◊ b\\]",
    "$$a ◊ b$$",
    "\\textbf{¤ ◊}",
    "[[https://example.org/][¤ ◊ ¤]]",
    "[[https://example.org/◊][¤]]",
    "[[https://example.org/◊]]",
    "https://example.org/◊",
    "<https://example.org/◊>",
    "[[¤ ◊]]",
    "[[*¤ ◊]]",
    "[[file:¤◊.png]]",
    "[[id:¤◊][¤]]",
    "[cite:¤ ◊ @key]",
    "[cite:@key ◊ ¤]",
    "<<¤ ◊ ¤>>",
    "<<<¤ ◊ ¤>>>",
    "a^{¤ ◊}",
    "a_{◊}",
    "@@html:<b title='◊'>¤</b>@@",
    "@@hugo:◊@@",
    "{{{same(¤ ◊)}}}",
    "{{{undefined(¤ ◊)}}}",
    "<2024-01-01 Mon ◊>",
    "{{< figure caption=◊ >}}",
  ],

  /** Each half holds a mark of code, and is no code. */
  decoys: [
    ["$a =b$", "$c= d$"],
    ["\\(a ~b\\)", "\\(c~ d\\)"],
    ["[[https://example.org/ =a][¤]]", "[[https://example.org/b= c][¤]]"],
    ["@@html:<i a =b>@@", "@@html:<i c= d>@@"],
    ["=a ~b=", "=c~ d="],
    ["<<a =b№>>", "<<c= d№>>"],
    ["a=b", "c=d"],
  ],
  /** Each half holds a mark of a comment, which some tool takes for code. */
  falseMarks: [["$a {{% /private %}}$", "@@html:<code>{{% /private %}}</code>@@"]],
  neighbours: [
    "=¤=",
    "~¤~",
    "*¤*",
    "$x$",
    "[[https://example.org/][¤]]",
    "\\alpha",
    "[1/2]",
    "src_sh[:exports code]{¤}",
  ],
  strays: [...STRAYS, "<!--", "%%", "[fn:", "[cite:", "{{{"],
  /** Each would make code with another of its kind. */
  loneTicks: ["=¤", "¤=", "~¤", "¤~"],
  code: ["=◊=", "~◊~", "#+begin_src text\n◊\n#+end_src", "#+begin_example\n◊\n#+end_example", ": ◊"],

  /** Elements that hold a line of objects. */
  lines: [
    "¶ ◊ ¶",
    "¶\n¤ ◊\n¶",
    "- ¶ ◊\n- ¶",
    "1. [X] ¶\n   - ¶ ◊",
    "- ¶ ◊ :: ¶",
    "- ¶ :: ¤ ◊",
    "* ¶ ◊",
    "** TODO [#A] ¶ ◊ ¤ :tea:",
    "| ¶ | ¤ ◊ |\n|-|-|\n| ¶ | ¶ |",
    "| a =b | ¤ ◊ | c= d |",
    "#+caption: ¤ ◊\n| ¶ |",
    "#+begin_quote\n¶ ◊\n#+end_quote",
    "#+begin_verse\n¶ ◊\n#+end_verse",
    "#+begin_aside\n¶ ◊\n#+end_aside",
    ":NOTES:\n¤ ◊\n:END:",
    "¶[fn:n№]\n\n[fn:n№] ¤ ◊\n\n",
  ],

  /** Elements that hold a line of text. */
  rawLines: [
    "#+html: <p>¤ ◊</p>",
    "#+begin_export html\n<p title='◊'>¤</p>\n#+end_export",
    "\\begin{equation}\n¤ ◊\n\\end{equation}",
    "#+name: ¤◊\n| ¤ |",
    "#+attr_html: :title ¤ ◊\n[[https://example.org/a.png]]",
    "#+begin_details ¤ ◊\n¤\n#+end_details",
    "#+hugo: ¤ ◊",
    "#+begin_export markdown\n¤ ◊\n#+end_export",
  ],
  /** These hold a name, which a comment cannot leave. */
  names: ["* ¤\n:PROPERTIES:\n:CUSTOM_ID: ¤◊\n:END:", "* ¤\n:PROPERTIES:\n:ID: ¤◊\n:END:"],

  /** Elements that are still exported whole, wherever a mark breaks into them. */
  breakable: ["- [ ] ¤ :: ¤\n  1. [@3] ¤", "| ¤ | ¤ |\n|---+---|\n| <r> | ¤ |", "** TODO [#A] ¤ [1/2] :¤:", "-----"],

  /** Elements that hold elements, each with what starts their lines. */
  containers: [
    ["◊", ""],
    ["¶\n◊\n¶", ""],
    ["- ¶\n◊\n- ¶", "  "],
    ["#+begin_quote\n¶\n◊\n#+end_quote", ""],
    ["#+begin_center\n◊\n#+end_center", ""],
    ["* ¶\n◊", ""],
    ["=¤\n◊\n¤=", ""],
    ["$a\n◊\nb$", ""],
    ["[[https://example.org/][¤\n◊\n¤]]", ""],
    ["| ¤ |\n◊\n| ¤ |", ""],
  ],

  /** What a comment may have in it. */
  contents: [
    ...["§", "§ §", "*§*", "=§=", "$§$", "[[https://§.example/][§]]", "[[file:§.png]]", "[[§]]", "§[fn::§]"],
    ...["<<§>>", "[cite:@§]", "{{{§}}}", "@@html:<b>§</b>@@", "#§", "§。"],
  ],
  blocks: [
    ...["§", "- §\n- § :: §", "| § |\n|-|\n| § |", "#+begin_src §\n§\n#+end_src", "#+caption: §\n[[file:§.png]]"],
    ...["* § :§:\n:PROPERTIES:\n:CUSTOM_ID: §\n:ID: §\n:END:", '#+include: "§.txt"', "\\begin{§}\n§\n\\end{§}"],
    ...["#+begin_quote\n§\n#+end_quote", "#+html: <p>§</p>", "-----", "#+toc: headlines 1"],
  ],

  values: [
    ...["title", "subtitle", "description"].map((key) => `#+${key}: ¶ ◊`),
    ...["author", "slug", "status", "date", "language", "roam_alias", "hugo_slug"].map((key) => `#+${key}: ¤ ◊`),
    ...["hugo_tags", "hugo_categories", "roam_tags", "tags", "alias", "hugo_aliases"].map((key) => `#+${key}: ¤ ◊`),
  ],
};

export const MARKDOWN = {
  extension: "md",
  dialects: ["obsidian", "logseq", "ox-hugo", "hugo"],
  header: (lines) => `---\n${lines.join("\n")}\ntags: [PYD]\n---\n`,

  pairs: [
    ...Array(4).fill(["%%", "%%"]),
    ...Array(3).fill(["<!--", "-->"]),
    ["{% comment %}", "{% endcomment %}"],
    ["{%- comment § -%}", "{%- endcomment -%}"],
    ["{% # ", "%}"],
    ["{::comment}", "{:/comment}"],
    ["{::comment}", "{:/}"],
    ["#+BEGIN_COMMENT ", "#+END_COMMENT"],
    ...SHORTCODES.slice(0, 5),
  ],
  hiddenObjects: ["<!-- § -->", "%%§%%"],
  preamble: "",
  hiddenElements: [":LOGBOOK:\nCLOCK: §\n:END:", "%%\n§\n%%", "<!--\n§\n\n§\n-->", "#+BEGIN_COMMENT\n§\n#+END_COMMENT"],

  wrappers: ["◊", "*¤ ◊ ¤*", "**¤ ◊ ¤**", "~~¤ ◊ ¤~~", "==¤ ◊ ¤==", "¤^[¤ ◊ ¤]", "(◊)", "<span>¤ ◊</span>"],
  holders: [
    ...IN_CHINESE,
    "¤◊¤",
    "$a ◊ b$",
    "$$a ◊ b$$",
    "\\(a ◊ b\\)",
    "[¤ ◊ ¤](https://example.org/)",
    "[¤](https://example.org/◊)",
    "[¤](<https://example.org/◊>)",
    "[¤](https://example.org/ '¤ ◊')",
    "![¤ ◊](https://example.org/a.png)",
    "![¤](¤◊.png)",
    "https://example.org/◊",
    "<https://example.org/◊>",
    "[[¤ ◊]]",
    "[[¤#¤ ◊]]",
    "[[¤|¤ ◊]]",
    "![[¤ ◊]]",
    "#¤◊",
    "#[[¤ ◊]]",
    "[¤][¤ ◊]",
    "¤[^¤◊]",
    "[@key, ¤ ◊]",
    "<b title='◊'>¤</b>",
    "<kbd>¤ ◊</kbd>",
    "[key:: ¤ ◊]",
    "{{cloze ¤ ◊}}",
    "{{< figure caption=◊ >}}",
    "((¤ ◊))",
  ],
  decoys: [
    ["\\`a", "b\\`"],
    ["<i title='`'>¤</i>", "<i title='`'>¤</i>"],
    ["<https://example.org/`a>", "<https://example.org/b`>"],
    ["`` a`b ``", "`` c`d ``"],
    ["`%%`", "`%%`"],
    ["`<!--`", "`-->`"],
    ["`{% comment %}`", "`{{% private %}}`"],
  ],
  falseMarks: [
    ["<code>%%time</code>", "<code>%%bash</code>"],
    ["<kbd>%%a</kbd>", "<kbd>%%b</kbd>"],
    ["$1%%$", "$2%%$"],
    ["[¤](https://example.org/%%a)", "[¤](https://example.org/%%b)"],
  ],
  neighbours: ["`¤`", "*¤*", "$x$", "[¤](https://example.org/)", "&amp;", "<br>", "[[¤]]", "\\*"],
  strays: [...STRAYS, "**", "~~", "==", "![", "](", "[^", "^[", "<b", "</code>", "{%}", "{% endcomment %}", "%"],
  loneTicks: ["`¤", "¤`", "``¤"],
  code: ["`◊`", "`` ◊ ``", "```text\n◊\n```", "~~~\n◊\n~~~"],

  lines: [
    "¶ ◊ ¶",
    "¶\n¤ ◊\n¶",
    "- ¶ ◊\n- ¶",
    "1. [x] ¶\n   - ¶ ◊",
    "# ¶ ◊",
    "## ¶ ◊ ¤ ##",
    "¶ ◊\n===",
    "| ¶ | ¤ ◊ |\n|-|-|\n| ¶ | ¤ |",
    "| ¶ | ¤ |\n|-|-|\n| ¤ ◊ | ¤ |",
    "> ¶ ◊\n> ¶",
    "> [!note] ¤ ◊\n> ¶",
    "¶ ◊ ^block№",
    "¶[^n№]\n\n[^n№]: ¤ ◊",
  ],
  rawLines: [
    "<div>\n¤ ◊\n</div>",
    "<div title='◊'>¤</div>",
    "$$\n¤ ◊\n$$",
    "[¤][d№]\n\n[d№]: https://example.org/ '¤ ◊'",
    "[¤][d№]\n\n[d№]: <https://example.org/◊>",
    "- ¤\n  status:: ¤ ◊",
    "| ¤ |\n|-|\n| ¤ | ¤ ◊ |",
    "> [!¤◊]\n> ¤",
    "## ¤ {#¤◊}",
    "- ¤\n  key:: ¤ ◊",
  ],
  names: ["- ¤\n  id:: ¤◊"],
  breakable: [
    ...["- [x] ¤\n  1. ¤", "| ¤ | ¤ |\n|:-|-:|\n| ¤ | ¤ | ¤ |", "## ¤ {#¤ .¤} ##", "¤\n===", "***", "¤ ^¤"],
    ...["> [!note|¤]- ¤\n> ¤", "[^¤]: ¤", "[¤]: https://example.org/ '¤'", "$$\n¤\n$$", "<div id='¤'>\n¤\n</div>"],
    ...["- TODO [#A] ¤\n  key:: ¤\n  id:: ¤\n  SCHEDULED: <2024-01-01 Mon>", "- #+BEGIN_QUOTE ¤\n  ¤\n  #+END_QUOTE ¤"],
    ...["¤\n{: .¤}", "¤\n{ #¤}", '- [:div {:class "¤"} "¤"]', "![¤](¤.png){:height 1, :width 2}", "¤ &amp; \\* ¤"],
  ],
  containers: [
    ["◊", ""],
    ["¶\n◊\n¶", ""],
    ["- ¶\n◊\n- ¶", "  "],
    ["- ¶\n◊\n- ¶", ""],
    ["> ¶\n◊", "> "],
    ["# ¶\n◊", ""],
    ["<div>\n◊\n</div>", ""],
    ["$$\n◊\n$$", ""],
    ["[¤\n◊\n¤](https://example.org/)", ""],
    ["| ¤ |\n|-|\n◊\n| ¤ |", ""],
  ],
  contents: [
    ...["§", "§ §", "*§*", "`§`", "$§$", "[§](https://§.example/)", "![§](§.png)", "[[§]]", "![[§]]", "§^[§]"],
    ...["<b>§</b>", "[@§]", "#§", "[status:: §]", "§。"],
  ],
  blocks: [
    ...["§", "- §\n  - §", "| § |\n|-|\n| § |", "```§\n§\n```", "# §", "§\n---", "> [!§] §\n> §", "§ ^§"],
    ...[
      "$$\n§\n$$",
      "<div>§</div>",
      "***",
      "[^§]: §",
      "[§]: https://§.example",
      "status:: §",
      "id:: §",
      "```sh file=§.txt\n```",
    ],
  ],

  values: [
    ...["title", "subtitle", "description"].map((key) => `${key}: |-\n  ¶ ◊`),
    ...["author", "slug", "status", "date", "language", "aliases", "summary", "id"].map((key) => `${key}: |-\n  ¤ ◊`),
    ...["aliases", "status", "categories", "author"].map((key) => `${key}:\n  - |-\n    ¤ ◊\n  - ¤`),
  ],
};
