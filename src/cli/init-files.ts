import type { Settings } from "../config/index.js";

/** A key's line, or a comment with an example if it has no value. */
const line = (key: string, value: string | undefined, example: string) =>
  value ? `${key} = ${JSON.stringify(value)}` : `# ${key} = ${JSON.stringify(example)}`;

function menuLines(menu: Settings["menu"]): string {
  if (!menu) return '# menu = [{ title = "About", url = "/blogs/About" }]';
  const entries = menu.map(({ title, url }) => `  { title = ${JSON.stringify(title)}, url = ${JSON.stringify(url)} },`);
  return ["menu = [", ...entries, "]"].join("\n");
}

/** The settings that are written only where they were found to be wanted. */
function foundLines({ home, folders, clock }: Settings): string {
  const parts = [
    home && `# The note that is the front page.\nhome = ${JSON.stringify(home)}`,
    folders && "# Each folder gets a page, which lists its notes.\nfolders = true",
    clock && "# A note that is dated in the future waits for its day.\nclock = true",
  ];
  return parts.map((part) => (part ? `\n${part}\n` : "")).join("");
}

export const configText = ({
  tags,
  all,
  notes,
  out,
  url,
  dialect = [],
  ...site
}: Settings) => `# Flags win over these settings. Paths start from this folder.

# Notes with any of these tags are published. all = true, in place of this, publishes every note.
${all ? "all = true" : `tags = ${JSON.stringify(tags)}`}
notes = ${JSON.stringify(notes)}
out = ${JSON.stringify(out)}

# The tool that wrote the notes: hugo, ox-hugo, logseq, obsidian or org-roam-v1. Org-roam and Denote need none.
${dialect.length ? `dialect = ${JSON.stringify(dialect.length > 1 ? dialect : dialect[0])}` : "# dialect = []"}

# The site's public address, which may have a path. Deploying needs it.
${line("url", url, "https://example.org")}
# deploy = "me@example.org:/var/www/html"

title = ${JSON.stringify(site.title ?? "Notes")}
${line("description", site.description, "What I am learning.")}
${line("author", site.author, "Your name")}
${line("language", site.language, "en")}
${line("timezone", site.timezone, "Europe/Berlin")}
${menuLines(site.menu)}
${foundLines(site)}
# Takes {title}, {slug}, {id}, {path}, {file}, {name}, {year}, {month} and {day}.
# Old addresses redirect, so commit urls.json.
# permalink = "/blogs/{title}"

# What is never read, and what notes may use though it is outside the notes folder or unpublished.
# exclude = ["daily"]
# allow = ["~/papers"]
`;

export const dockerfile = (out: string, base: string) => `# Serves the site that \`publish\` has built:
#   publish && docker build -t site . && docker run -p 8080:80 site
ARG NGINX_IMAGE=nginx:stable-alpine
FROM \${NGINX_IMAGE}
COPY nginx.conf /etc/nginx/conf.d/default.conf
COPY ${JSON.stringify([out, `/var/www/html${base}`])}
EXPOSE 80
`;
