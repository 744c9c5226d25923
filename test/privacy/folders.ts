import fc from "fast-check";
import { drawer } from "../support/garden.js";
import { picture } from "../support/images.js";
import { BODY_MARKS, COPIES, FRONT_MATTER_MARKS, MARKDOWN_COMMENTS, ORG_HEADINGS, ORG_MARKS } from "./clutter.js";

// Generates note folders. Every word that must stay private holds SECRET, and all public text is free of it.

/** Notes are numbered, so that any of them can name any other, public or not. */
const SLOTS = 6;
const slot = fc.nat(SLOTS - 1);
const word = fc.constantFrom("tea", "rye", "図書館", "café", "soil");

const pictures = (shade) =>
  picture(shade)
    .withExif({ IFD0: { Copyright: "SECRET" } })
    .png()
    .toBuffer();
export const FIXED_FILES = {
  "shown.png": await pictures(1),
  "also shown.png": await pictures(2),
  "SECRET.png": await pictures(3),
  "SECRET.pdf": "%PDF SECRET",
  "paper.pdf": "%PDF public",
  "code.sh": "SECRET\n# !begin: part\necho public\n# !end: part\nSECRET\n",
  "refs.bib": "@book{used, author={Baker}, year=2020, annotation={SECRET}}\n@book{unused, author={SECRET}}",
  "diary.org": "#+title: SECRET\n#+filetags: :SECRET:\n#+author: SECRET\n#+macro: m SECRET\nSECRET",
  "diary.html": "---\ntitle: SECRET\n---\n<p>SECRET</p>",
  "journal/20240105": "* Evening\nSECRET",
  "20240101T120000--scan__private.pdf": "%PDF SECRET",
  "logseq/config.edn": '{:hidden ["/unlisted"]}',
  ".obsidian/a.md": "---\ntags: PYD\n---\nSECRET",
  "excluded/a.org": "#+title: SECRET\n#+filetags: :PYD:\nSECRET",
  ".hidden/a.org": "#+title: SECRET\n#+filetags: :PYD:\nSECRET",
  "/publish.toml":
    'exclude = ["excluded"]\nbibliography = "notes/refs.bib"\npage_size = 2\nfolders = true\nproperties = ["updated", "status"]',
};

const ORG = {
  extension: "org",
  shown: (w, n) => [
    `Some ${w} with [[id:id${n}][a link]] and [[roam:Note ${n}]].`,
    `[[file:n${n}.org][${w}]] and [[id:heading${n}]] and [[file:n${n}.org::*Part]].`,
    `#+transclude: [[id:id${n}]]`,
    `#+transclude: [[id:heading${n}]]`,
    `#+include: "n${n}.org"`,
    `#+include: "n${n}.org" src org`,
    `#+include: "n${n}.md" example\n#+include: "diary.html" export html\n[[file:n${n}.md]] [[file:diary.html]]`,
    `#+include: "code.sh::part" src sh`,
    `#+setupfile: diary.org\n{{{m}}} {{{title}}} {{{keyword(filetags)}}} {{{property(KEY)}}}`,
    `${w}[fn:shared] and ${w}[fn::inline [[file:also shown.png]]].`,
    "[[file:shown.png]]",
    `[[file:journal/20240105][${w}]] [[file:refs.bib][${w}]] [[denote:20240101T120000][${w}]]\n#+include: "refs.bib" src`,
    `[[file:paper.pdf][${w}]] $x^${n}$ [cite:@used]`,
    `- ${w}\n  - [[id:id${n}][nested]]`,
  ],
  hidden: (w, n) => [
    `# SECRET ${w}`,
    `#+begin_comment\nSECRET [[id:id${n}][SECRET]]\n#+end_comment`,
    `:LOGBOOK:\nSECRET [[file:SECRET.png]]\n:END:`,
    `#+begin_src sh :exports none :dir SECRET\nSECRET ${w}\n#+end_src\n\n#+RESULTS:\n[[file:SECRET.png]]`,
    `#+DOWNLOADED: /home/SECRET/${w}.png`,
    `CLOCK: [2024-01-01 SECRET]`,
    `[fn:unused${n}] SECRET [[file:SECRET.pdf]] [[id:id${n}]] [cite:@unused] {{{SECRET}}} [fn:SECRET]\n\n`,
    ...[":noexport:", ":Private:", ":crypt:", ":ARCHIVE:", ":draft:", ":to-do:noexport:"].map(
      (tags) =>
        `** SECRET ${tags}\n[[file:SECRET.png]] [[id:id${n}][SECRET]] [cite:@unused]\n*** SECRET :PYD:\n** After`,
    ),
    `** COMMENT SECRET ${w}\nSECRET\n** After`,
    ...ORG_HEADINGS.map((heading) => `** ${heading}\n[[file:SECRET.png]]\n*** SECRET :PYD:\n** After`),
  ],
  secret: (w, n) => `SECRET ${w} [[id:id${n}][SECRET]] https://SECRET.example [[file:SECRET.png]] [[file:shown.png]]`,
  write({ kind, slot, title, tag, date, mark }, body, secret) {
    const part = `* Part\n:PROPERTIES:\n:ID: heading${slot}\n:KEY: SECRET\n:END:\n${body}\n* Footnotes\n[fn:shared] Shared.\n[fn:other] SECRET`;
    const header = (name, tags) =>
      `${drawer(`id${slot}`)}#+title: ${name}\n#+filetags: ${tags}\n#+date: 2024-01-0${date}\n#+email: SECRET\n#+status: ${name} [[id:id${title}][link]]\n#+updated: 2024-02-0${date}\n`;
    if (kind === "public") return `${header(`Note ${title}`, `:PYD:${tag}:`)}Intro.\n${part}`;
    if (kind === "subtree")
      return `${header("SECRET", ":SECRET:")}${secret}\n* SECRET\n#+macro: m SECRET\n${secret}\n${part.replace("* Part", `* Part ${title} :PYD:${tag}:`)}`;
    if (kind === "marked") return `${header("SECRET", ":PYD:")}${pick(ORG_MARKS, mark)}\n${secret}`;
    // A private note wants the titles and topics of public ones, and may have the tag beside a stronger one.
    const tags = { private: `:SECRET:${tag}:`, barred: ":PYD:noexport:", draft: ":PYD:draft:", near: ":pyd:" }[kind];
    return `${header(date % 2 ? "SECRET" : `Note ${title}`, tags)}#+macro: m SECRET\n${secret}\n* Part\n${drawer(`heading${slot}`)}${secret}`;
  },
};

const MARKDOWN = {
  extension: "md",
  shown: (w, n) => [
    `Some #${w} with [[n${n}|a link]], [[Note ${n}]] and [another](id:id${n}).`,
    `[[n${n}#Part]], [[n${n}#^block]] and [${w}](n${n}.md#part) or [Org](n${n}.org).`,
    `![[n${n}]]`,
    `![[n${n}#Part]]`,
    `![[n${n}#^block]] ![](n${n}.md)`,
    `\`\`\`md file=n${n}.md\n\`\`\`\n\n\`\`\`html file=diary.html\n\`\`\``,
    "```sh file=code.sh#part\n```",
    `\`\`\`mermaid\nflowchart LR\n%% SECRET\nSECRET[n${n}] --> B[${w}]\nclass SECRET internal-link\n\`\`\``,
    `${w}[^shared] and ${w}^[inline ![[also shown.png]]] ^block`,
    "![[shown.png|300]]",
    `[${w}](paper.pdf) $x^${n}$ [page](diary.html) <a href="n${n}.md">raw</a> \`%%\``,
    `> [!note]- ${w}\n> - [[deep/n${n}|nested]]`,
  ],
  hidden: (w, n) => [
    `%% SECRET ${w} #SECRET %%`,
    `${w} %%SECRET [[n${n}|SECRET]]\n\n# SECRET\n\n![[SECRET.png]]%% ${w}`,
    "%%\n```sh file=SECRET.pdf\nSECRET\n```\n%%",
    `<!-- SECRET ![[SECRET.png]] -->`,
    `${w} <!-- SECRET\n\nSECRET --> ${w}`,
    `<div>%% SECRET %%<!-- SECRET --></div>`,
    `[^unused${n}]: SECRET [[SECRET.pdf]] [[n${n}]] #SECRET`,
    `[unused${n}]: https://SECRET.example`,
    ...MARKDOWN_COMMENTS,
  ],
  secret: (w, n) => `SECRET #${w} [[n${n}|SECRET]] https://SECRET.example ![[SECRET.png]] ![[shown.png]] ^block`,
  write({ kind, slot, title, tag, date, mark }, body, secret) {
    const header = (name, lines) =>
      `---\nid: id${slot}\ntitle: ${name}\ndate: 2024-01-0${date}\nkey: SECRET\nstatus: "${name} [[n${title}]]"\nupdated: 2024-02-0${date}\n${lines}\n---\n`;
    if (kind === "public" || kind === "subtree")
      return `${header(`Note ${title}`, `tags: [PYD, ${tag}] # SECRET`)}Intro.\n\n## Part\n\n${body}\n\n[^shared]: Shared.`;
    if (kind === "marked" && date % 2) return header("SECRET", `tags: PYD\n${pick(FRONT_MATTER_MARKS, mark)}`) + secret;
    if (kind === "marked") return `${header("SECRET", "tags: PYD")}${pick(BODY_MARKS, mark)}\n\n${secret}`;
    const barred = ["publish: false", "draft: true", "broken: [", "\n---\n#private"][date - 1];
    const lines = {
      private: `tags: [SECRET, ${tag}]`,
      barred: `tags: PYD\n${barred}`,
      draft: "tags: PYD draft",
      near: "tags: pyd",
    }[kind];
    return `${header(date % 2 ? "SECRET" : `Note ${title}`, lines)}#PYD\n\n## Part\n\n${secret}`;
  },
};

const FORMATS = [ORG, MARKDOWN];

const pick = (list, index) => list[index % list.length];
const block = fc.record({ hidden: fc.boolean(), index: fc.nat(100), word, slot });

function notesOf(kinds) {
  return fc.record({
    kind: fc.constantFrom(...kinds),
    format: fc.nat(FORMATS.length - 1),
    ...{ slot, mark: fc.nat(100), title: slot, tag: word, date: fc.integer({ min: 1, max: 4 }) },
    blocks: fc.array(block, { minLength: 1, maxLength: 6 }),
    secret: fc.tuple(word, slot),
  });
}

export const publicNote = notesOf(["public", "public", "subtree"]);
export const privateNote = notesOf(["private", "private", "barred", "marked", "marked", "draft", "near"]);

export function textOf(note) {
  const format = FORMATS[note.format];
  const blocks = note.blocks.map(({ hidden, index, word, slot }) =>
    pick((hidden ? format.hidden : format.shown)(word, slot), index),
  );
  return format.write(note, blocks.join("\n\n"), format.secret(...note.secret));
}

export const nameOf = (note, stem = `n${note.slot}`) => `${stem}.${FORMATS[note.format].extension}`;

export const filesOf = (notes) => Object.fromEntries(notes.map((note) => [nameOf(note), textOf(note)]));

export const publicNotes = fc.uniqueArray(publicNote, { minLength: 1, maxLength: 4, selector: (note) => note.slot });

/** Private notes, some under the names that public text links to, and some under names of their own. */
const privateNotes = fc
  .array(
    fc.tuple(
      privateNote,
      fc.option(
        fc.constantFrom("SECRET", "deep/SECRET", "SECRET/a", "deep/index", "deep/deep", "tags/tea", "0", "deep/n1"),
        { nil: undefined },
      ),
    ),
    { maxLength: 5 },
  )
  .map((notes) => Object.fromEntries(notes.map(([note, stem]) => [nameOf(note, stem), textOf(note)])));

/** Notes with the publishing tag, where a tool has left or hidden them. */
const leftovers = fc
  .array(fc.tuple(publicNote, fc.constantFrom(...COPIES, "unlisted/Tea.org")), { maxLength: 3 })
  .map((notes) =>
    Object.fromEntries(
      notes.map(([note, name]) => [nameOf(note, name.replace(/\.org$/, "")), `${textOf(note)}\nSECRET`]),
    ),
  );

export const privateFiles = fc.tuple(privateNotes, leftovers).map(([notes, copies]) => ({ ...notes, ...copies }));

/** One change to a site folder. It is a file's name and its new content, or null to delete it. */
export const edit = fc.oneof(
  { weight: 4, arbitrary: fc.oneof(publicNote, privateNote).map((note) => [nameOf(note), textOf(note)]) },
  fc.oneof(publicNote, privateNote).map((note) => [nameOf(note), null]),
  fc
    .tuple(publicNote, fc.constantFrom("deep/a", "deep/index", "deep/er/b"))
    .map(([note, stem]) => [nameOf(note, stem), textOf({ ...note, slot: stem.length + SLOTS })]),
  fc.tuple(fc.constant("shown.png"), fc.constantFrom(FIXED_FILES["also shown.png"], FIXED_FILES["shown.png"], null)),
  word.map((w) => ["code.sh", `# !begin: part\necho ${w}\n# !end: part\n`]),
  word.map((w) => ["refs.bib", `@book{used, author={${w}}, year=2020}`]),
  fc.tuple(
    fc.constant("/templates/partials/footer.liquid"),
    fc.constantFrom(
      "Plain",
      "{% for n in site.notes %}{{ n.title }}{% endfor %}",
      "{{ site.notes.last.content | raw }}",
      "{{ data.list | json }}",
      null,
    ),
  ),
  fc.tuple(
    fc.constantFrom("/templates/assets/custom.css", "/static/a.css"),
    fc.constantFrom("a{top:0}", "b{top:0}", null),
  ),
  word.map((w) => ["/data/list.csv", `name\n${w}`]),
  fc
    .constantFrom(
      'title = "Other"',
      'permalink = "/{year}/{slug}/"',
      'language = "de"',
      "markdown = { breaks = true }",
      'html = "sanitize"',
      "math_macros = { x = 'y' }",
      "feed_size = 1",
      'timezone = "Asia/Tokyo"',
      "",
    )
    .map((line) => ["/publish.toml", `${FIXED_FILES["/publish.toml"]}\n${line}`]),
  fc.tuple(
    fc.constantFrom("/target/index.html", "/target/feed.xml", "/.roampress-cache/inputs", "/.roampress-cache/pages"),
    fc.constantFrom("damaged", null),
  ),
);
