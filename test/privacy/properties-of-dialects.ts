import fc from "fast-check";
import { PLAIN } from "./properties.js";

// Adds notes in each tool's own words to the usual folders. A note has a number, by which any other can name it.

const slot = fc.nat(3);
const uuid = (n) => `00000000-0000-4000-8000-00000000000${n}`;

/** Each writes the public note `n`, which names the note `m`, and the private notes that could stand in its place. */
const WRITERS = {
  "ox-hugo": {
    shown: (n, m) => ({
      [`blog${n}.org`]: `#+title: SECRET
#+hugo_base_dir: /home/SECRET
#+macro: to @@hugo:[@@ $1 @@hugo:]({{< relref "$2" >}})@@
SECRET
* SECRET
SECRET
** DONE Post ${n} :PYD:@tea:
CLOSED: [2024-01-0${n + 1}]
:PROPERTIES:
:EXPORT_FILE_NAME: p${n}
:EXPORT_HUGO_ALIASES: old${m}
:EXPORT_HUGO_CUSTOM_FRONT_MATTER: :key SECRET :status open
:END:
:LOGBOOK:
- Note taken on [2024-01-01] SECRET
:END:
#+begin_description
Summary.
# SECRET
#+end_description
[[{{< ref "p${m}" >}}][one]] {{{to(two,p${m})}}} {{< form SECRET >}} {{% private %}} SECRET {{% /private %}}
#+begin_src yaml :front_matter_extra t
key: SECRET
#+end_src
#+include: "blog${n}.org::#reused"
*** TODO SECRET
:PROPERTIES:
:EXPORT_FILE_NAME: SECRET
:END:
* SECRET :noexport:
:PROPERTIES:
:CUSTOM_ID: reused
:END:
SECRET`,
    }),
    hidden: (n) =>
      ["* SECRET", "* TODO SECRET :PYD:", "* SECRET :PYD:@private:"].flatMap((heading) =>
        [`p${n}`, "_index"].map((name) => ({
          [`other${n}.org`]: `${heading}\n:PROPERTIES:\n:EXPORT_FILE_NAME: ${name}\n:EXPORT_HUGO_ALIASES: SECRET\n:END:\nSECRET`,
        })),
      ),
    edits: [[".dir-locals.el", '((nil . ((org-hugo-section . "log"))))']],
  },

  logseq: {
    shown: (n, m) => ({
      [n % 2 ? `pages/Tea___${n}.md` : `pages/Tea___${n}.org`]:
        n % 2
          ? `tags:: PYD
key:: SECRET
status:: [[Tea/${m}]]

- Public #[[Tea/${m}]] [[Tea]] ((${uuid(m)})) {{greet you}} [[config.edn]]
  id:: ${uuid(n)}
  key:: SECRET
  :LOGBOOK:
  SECRET
  :END:
\t- {{embed ((${uuid(m)}))}} {{embed [[Tea/${m}]]}} {{query SECRET}}
\t  SCHEDULED: <2024-01-01 SECRET>
\t\t- #+BEGIN_COMMENT
\t\t  SECRET
\t\t  #+END_COMMENT
## Heading

\t\t- Text <!-- SECRET --> %% SECRET %%
\t\t- [^unused]: SECRET #SECRET
\t\t  id:: ${uuid(n + 4)}`
          : `#+tags: PYD
#+key: SECRET
* Public #Tea [[Tea/${m}]] ((${uuid(m)})) [[config.edn]]
:PROPERTIES:
:id: ${uuid(n)}
:key: SECRET
:END:
key:: SECRET
** {{embed ((${uuid(m)}))}} {{embed [[Tea/${m}]]}}
[fn:unused] SECRET #SECRET
** SECRET :noexport:
:PROPERTIES:
:id: ${uuid(m)}
:END:
** #+BEGIN_COMMENT
SECRET
#+END_COMMENT`,
    }),
    hidden: (n) => [
      ...["", "tags:: PYD\npublic:: false\n", "a:: %%\ntags:: PYD\nb:: %%\n"].flatMap((header) =>
        ["Tea", `Tea___SECRET___${n}`].map((name) => ({
          [`pages/${name}.md`]: `${header}alias:: Tea/${n}\n\n- SECRET\n  id:: ${uuid(n)}`,
        })),
      ),
      { "pages/Tea.org": `#+tags: PYD\n* public:: false\n* SECRET\n:PROPERTIES:\n:id: ${uuid(n)}\n:END:` },
    ],
    edits: ["Hello", "Goodbye"].map((word) => [
      "logseq/config.edn",
      `{:hidden ["/unlisted"] :macros {"greet" "${word} $1"}}`,
    ]),
  },

  obsidian: {
    shown: (n, m) => ({
      [`drinks/Tea ${n}.md`]: `---\ntags: [PYD, tea]\naliases: [Old ${m}]\nkey: SECRET\n---\nText %% SECRET %%\n{ #b}\n\n![[Tea ${m}#^b]] [[index]]`,
    }),
    hidden: (n) =>
      ["index", "drinks/index", "drinks/drinks", "tags/tea", `SECRET/Tea ${n}`].flatMap((name) =>
        ["", "tags: PYD\ndg-publish: false", "tags: PYD\ndg-publish: true\npublish: false"].map((lines) => ({
          [`${name}.md`]: `---\naliases: [Old ${n}, SECRET]\ndg-home: true\n${lines}\n---\nSECRET\n{ #b}`,
        })),
      ),
    edits: [["drinks/index.md", "---\ntags: PYD\n---\nDrinks."]],
  },

  "org-roam-v1": {
    shown: (n, m) => ({
      [`r${n}.org`]: `#+title: R${n}\n#+roam_tags: PYD "green tea"\n#+roam_alias: "Name ${n}"\n#+roam_key: SECRET\n[[roam:Name ${m}]]\n* SECRET :noexport:\n#+roam_alias: SECRET\n#+roam_tags: SECRET`,
    }),
    hidden: (n) =>
      ["#+roam_tags: SECRET", "#+roam_tags: PYD private", "* SECRET\n#+roam_tags: PYD"].map((lines) => ({
        [`other${n}.org`]: `#+title: SECRET\n#+roam_alias: "Name ${n}"\n${lines}\nSECRET`,
      })),
    edits: [["r9.org", '#+roam_tags: PYD\n#+roam_alias: "Name 1"']],
  },
};

const merged = (...arbitraries) => fc.tuple(...arbitraries).map((parts) => Object.assign({}, ...parts.flat()));

function foldersOf(dialect, writer) {
  const shown = fc.tuple(slot, slot).map(([n, m]) => writer.shown(n, m));
  const hidden = slot.chain((n) => fc.constantFrom(...writer.hidden(n)));
  const written = fc.oneof(shown, hidden).map((files) => Object.entries(files)[0]);
  return {
    settings: { dialect },
    shown: merged(PLAIN.shown, fc.array(shown, { minLength: 1, maxLength: 2 })),
    hidden: merged(PLAIN.hidden, fc.array(hidden, { minLength: 2, maxLength: 4 })),
    edit: fc.oneof(PLAIN.edit, written, fc.constantFrom(...writer.edits)),
  };
}

export const DIALECT_FOLDERS = Object.fromEntries(
  Object.entries(WRITERS).map(([dialect, writer]) => [dialect, foldersOf(dialect, writer)]),
);
