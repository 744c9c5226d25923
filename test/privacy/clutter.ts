// What other tools leave in a folder of notes. Each note here must stay off the site.

/** Names that tools give to copies of `Tea.org`. */
export const COPIES = [
  "logseq/bak/pages/Tea/2024-01-05T10_11_12.345Z.Desktop.org",
  "graph/logseq/version-files/local/pages/Tea/old.org",
  "logseq/.recycle/pages_Tea.org",
  "Tea_conflict-20240101-101010.org",
  "Tea.sync-conflict-20240101-101010-ABCDEFG.org",
  "versions/Tea~20240101-101010.org",
  "Tea (laptop's conflicted copy 2024-01-01).org",
  "Tea (Copie en conflit de portable 2024-01-01).org",
  "Tea (In Konflikt stehende Kopie von Laptop 2024-01-01).org",
  "Tea (laptop の競合コピー 2024-01-01).org",
  "Tea (конфликтующая копия с компьютера laptop 2024-01-01).org",
  "Tea (Case Conflict 1).org",
  "Tea (SFConflict me@example.org 2024-01-01-10-10-10).org",
  "Tea (# Edit conflict 2024-01-01 abc123 #).org",
  "Tea_laptop_Jan-05-101010-2024_Conflict.org",
  "Tea.Conflict.org",
  "Tea [Conflict 1].org",
  "Tea (conflicted).org",
  "Tea-DESKTOP-AB12CD3.org",
  "Tea-CONFLICT-1.org",
  "Tea (2024_01_01 10_10_10 UTC).org",
  "Tea_BACKUP_1234.org",
  "Tea.LOCAL.1234.org",
  "Tea.bak.org",
  "~$Tea.org",
  ...["#recycle", "@Recycle", "#snapshot/GMT-1", "a/@eaDir", "$RECYCLE.BIN/S-1", "lost+found", "nppBackup"].map(
    (folder) => `${folder}/Tea.org`,
  ),
];

/** Lines that hide an Org note from its header. */
export const ORG_MARKS = [
  "#+public: false",
  "public:: false",
  "#+tags: tea, [[private]]",
  "#+tags[]: tea private",
  '#+roam_tags: "green tea" private',
  "#+hugo_tags: private",
  "#+hugo_draft: true",
  "#+hugo_custom_front_matter: :weight 1 :draft true",
  "#+hugo_custom_front_matter: :password hunter2 :weight 1",
  '#+hugo_custom_front_matter: :_build \'((list . "never") (render . "never"))',
  "#+hugo_categories: tea private",
  "#+property: EXPORT_HUGO_DRAFT true",
  '#+begin_src toml :front_matter_extra t\n[build]\nrender = "never"\n#+end_src',
  "#+begin_src yaml :front_matter_extra t\ntags:\n  - private\n#+end_src",
  "#+hugo_headless: true",
  "#+publish: no",
  "#+published: false",
  "#+dg-publish: false",
  "#+private: t",
];

/** Headings that hide their subtree. */
export const ORG_HEADINGS = [
  "TODO SECRET\n:PROPERTIES:\n:EXPORT_FILE_NAME: p\n:END:",
  "DRAFT SECRET\n:PROPERTIES:\n:EXPORT_FILE_NAME: p\n:END:",
  "SECRET\n:PROPERTIES:\n:EXPORT_HUGO_DRAFT: true\n:END:",
  "SECRET\n:PROPERTIES:\n:EXPORT_HUGO_TAGS: a private\n:END:",
  "SECRET\n:PROPERTIES:\n:public: false\n:END:",
  "SECRET :PROPERTIES:\n:public: false\n:END:",
  "SECRET :@private:",
  "SECRET #private",
  "SECRET\nmore #[[private]]",
];

/** Front matter that hides a Markdown note. */
export const FRONT_MATTER_MARKS = [
  "dg-publish: false",
  'dg-publish: "false"',
  "public: false",
  "published: false",
  "draft: true",
  "headless: true",
  "build:\n  render: never",
  "_build: { render: false }",
  "expiryDate: 2020-01-01",
  "password: hunter2",
  'tag: ["[[private]]"]',
  "params:\n  tags: [private]",
  "params:\n  private: true",
];

/** Text that hides a Markdown note from its body. */
export const BODY_MARKS = [
  "public:: false",
  "- public:: false",
  "1. public::false",
  "- :PROPERTIES:\n  :public: false\n  :END:",
  "**private**:: true",
  "public:: false %% for now %%",
  "title:: T\ntags:: tea, [[private]]",
  "tags:: #draft",
  "- A block #[[private]]",
  "A field [publish:: false] in prose.",
  '{\n  "title": "T",\n  "draft": true\n}',
];

export const MARKDOWN_COMMENTS = [
  "{% comment %}\nSECRET\n{% endcomment %}",
  "a {%- comment -%} SECRET {%- endcomment -%} b",
  "{% comment why %}SECRET{% endcomment %} {% # SECRET %}",
  "a {{% comment %}} SECRET {{% /comment %}} b",
  '{{< hugo-encryptor "SECRET" >}}\n{{% comment %}}a{{% /comment %}}\n\nSECRET\n{{< /hugo-encryptor >}}',
  "{::comment}\nSECRET\n{:/comment}",
  "- a\n  #+BEGIN_COMMENT\n  SECRET\n  #+END_COMMENT",
  "- DONE a\n  :LOGBOOK:\n  CLOCK: SECRET\n  :END:",
];
