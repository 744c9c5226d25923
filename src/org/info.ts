/** The manuals that come with Emacs. */
const OF_EMACS = new Set(
  `auth autotype calc ccmode cl dbus dired-x ebrowse ede ediff efaq eglot eieio eintr elisp emacs emacs-mime epa erc ert
  eshell eudc eww flymake forms gnus htmlfontify ido info message mh-e modus-themes newsticker nxml-mode octave-mode org
  pcl-cvs rcirc reftex remember ses sieve smtpmail speedbar todo-mode tramp transient url use-package viper widget woman`.split(
    /\s+/,
  ),
);
const OF_GNU = new Set("bash bison coreutils gawk grep guile gzip make sed tar wget".split(" "));

/** Where on the web the node of `info:MANUAL#NODE` is, if the manual is one that GNU is known to publish. */
export function manualUrl(path: string): string | undefined {
  const [, manual = "", node = ""] = /^\(?([\w-]+)(?:\.info)?(?:(?:#|::?|\))\s*(.*))?$/s.exec(path) ?? [];
  const fragment = `#${anchorOf(node.trim() || "Top")}`;
  if (OF_EMACS.has(manual)) return `https://www.gnu.org/software/emacs/manual/html_mono/${manual}.html${fragment}`;
  return OF_GNU.has(manual) ? `https://www.gnu.org/software/${manual}/manual/${manual}.html${fragment}` : undefined;
}

/** Texinfo's rule for the anchor of a node. */
function anchorOf(node: string): string {
  const code = (character: string) => `_${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const name = node.replace(/\s+|[^a-zA-Z\d]/g, (found) => (found.trim() ? code(found) : "-"));
  return /^\d/.test(name) ? `g_t${name}` : name;
}
