// Each peer is set up in `folder`, and returns a function that times one full build of the files in `notes`.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { notesIn } from "./generate.js";
import { timed, write } from "./measure.js";

export function hugo(notes, folder) {
  for (const name of notesIn(notes)) cpSync(join(notes, name), join(folder, "content", name));
  write(join(folder, "config.toml"), 'baseURL = "https://example.org/"\n');
  write(join(folder, "layouts/_default/single.html"), "<h1>{{ .Title }}</h1>{{ .Content }}\n");
  write(
    join(folder, "layouts/_default/list.html"),
    '{{ range .Pages }}<a href="{{ .Permalink }}">{{ .Title }}</a>{{ end }}\n',
  );
  return () => {
    rmSync(join(folder, "public"), { recursive: true, force: true });
    return timed("hugo", ["--quiet"], folder);
  };
}

export function emacs(notes, folder) {
  const [from, to, state] = [notes, join(folder, "public"), join(folder, "state/")].map((path) => JSON.stringify(path));
  write(
    join(folder, "publish.el"),
    `(require 'ox-publish)
(require 'org-id)
(setq org-export-use-babel nil org-export-with-broken-links t make-backup-files nil
      org-publish-timestamp-directory ${state} org-id-locations-file (expand-file-name "ids"))
(org-id-update-id-locations (directory-files-recursively ${from} "\\\\.org$"))
(defun publish-or-skip (&rest arguments) (ignore-errors (apply #'org-html-publish-to-html arguments)))
(org-publish '("notes" :base-directory ${from} :publishing-directory ${to} :recursive t :publishing-function publish-or-skip) t)
`,
  );
  return () => timed("emacs", ["-Q", "--batch", "--load", "publish.el"], folder);
}

export const readOnly = (notes, folder) => () =>
  timed(process.execPath, [fileURLToPath(new URL("read-only.js", import.meta.url)), notes], folder);
