import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { checkSettings } from "../config/check.js";
import { loadConfig, type Settings } from "../config/index.js";
import { KEYS, RUN_KEYS } from "../config/schema.js";
import { decodePath } from "../document/urls.js";
import { isInside, portablePath, resolveFrom } from "../files/paths.js";
import { PACKAGE_ROOT } from "../package.js";
import { type Diagnostic, error, Failure } from "../problems.js";
import { BUILT_IN_THEME } from "../theme/files.js";
import { filesIn } from "../theme/folder.js";
import { create } from "./create.js";
import { type Outcome, shortPath } from "./terminal.js";

interface Extras {
  theme?: boolean;
  nginx?: boolean;
  docker?: boolean;
}

/** Starts a site folder. The flags that were given become its settings. */
export function initCommand(given: Settings, { theme, nginx, docker }: Extras): Outcome {
  const problems: Diagnostic[] = [];
  const flags = checkSettings(given, { ...KEYS, ...RUN_KEYS }, () => null, problems);
  if (problems.length) throw new Failure(...problems);
  const file = resolve(flags.config ?? "publish.toml");
  const site = dirname(file);
  const fromSite = (path: string) => (/^[~/]/.test(path) ? path : portablePath(site, resolve(path)) || ".");
  const [notes, out] = [flags.notes ? fromSite(flags.notes) : "notes", flags.out ? fromSite(flags.out) : "target"];

  if (!existsSync(file)) mkdirSync(resolveFrom(site, notes), { recursive: true });
  const files = new Map<string, string | Buffer>([[file, configText({ ...flags, notes, out })]]);
  if (theme)
    for (const [name, source] of filesIn(BUILT_IN_THEME, []))
      files.set(join(site, "templates", name), readFileSync(source));
  if (nginx || docker) files.set(join(site, "nginx.conf"), readFileSync(join(PACKAGE_ROOT, "nginx.conf")));
  if (docker) {
    const config = loadConfig(existsSync(file) ? given : { ...given, config: undefined, cwd: site, notes, out });
    if (!isInside(config.out, config.site))
      throw new Failure(
        error("config", null, "Docker sees no file outside the site folder, and the output folder is outside it"),
      );
    const folder = portablePath(config.site, config.out);
    files.set(join(site, "Dockerfile"), dockerfile(folder, decodePath(config.base)));
    files.set(
      join(site, ".dockerignore"),
      `# Docker is sent nothing but the built site.\n*\n!nginx.conf\n!${folder}\n`,
    );
  }

  const lines = [...files].map(([path, content]) =>
    create(path, content) ? `Wrote ${shortPath(path)}` : `Kept ${shortPath(path)}, which exists`,
  );
  return {
    report: { pages: [], assets: [], diagnostics: [] },
    text: [...lines, 'Next: publish new "A title", then publish serve --drafts'].join("\n"),
  };
}

const configText = ({
  tags,
  all,
  notes,
  out,
  url,
}: Settings) => `# Flags win over these settings. Paths start from this folder.

# Notes with any of these tags are published. all = true, in place of this, publishes every note.
${all ? "all = true" : `tags = ${JSON.stringify(tags ?? ["PYD"])}`}
notes = ${JSON.stringify(notes)}
out = ${JSON.stringify(out)}

# The site's public address, which may have a path. Deploying needs it.
${url ? `url = ${JSON.stringify(url)}` : '# url = "https://example.org"'}
# deploy = "me@example.org:/var/www/html"

title = "Notes"
# description = "What I am learning."
# author = "Your name"
# language = "en"
# timezone = "Europe/Berlin"
# menu = [{ title = "About", url = "/blogs/About" }]

# Takes {title}, {slug}, {id}, {path}, {year}, {month} and {day}. Old addresses redirect, so commit urls.json.
# permalink = "/blogs/{title}"

# What is never read, and what notes may use though it is outside the notes folder or unpublished.
# exclude = ["daily"]
# allow = ["~/papers"]
`;

const dockerfile = (out: string, base: string) => `# Serves the site that \`publish\` has built:
#   publish && docker build -t site . && docker run -p 8080:80 site
ARG NGINX_IMAGE=nginx:stable-alpine
FROM \${NGINX_IMAGE}
COPY nginx.conf /etc/nginx/conf.d/default.conf
COPY ${JSON.stringify([out, `/var/www/html${base}`])}
EXPOSE 80
`;
