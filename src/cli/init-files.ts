import type { Settings } from "../config/index.js";

export const configText = ({
  tags,
  all,
  notes,
  out,
  url,
  dialect = [],
}: Settings) => `# Flags win over these settings. Paths start from this folder.

# Notes with any of these tags are published. all = true, in place of this, publishes every note.
${all ? "all = true" : `tags = ${JSON.stringify(tags)}`}
notes = ${JSON.stringify(notes)}
out = ${JSON.stringify(out)}

# The tool that wrote the notes: ox-hugo, logseq, obsidian or org-roam-v1. Org-roam and Denote need none.
${dialect.length ? `dialect = ${JSON.stringify(dialect.length > 1 ? dialect : dialect[0])}` : "# dialect = []"}

# The site's public address, which may have a path. Deploying needs it.
${url ? `url = ${JSON.stringify(url)}` : '# url = "https://example.org"'}
# deploy = "me@example.org:/var/www/html"

title = "Notes"
# description = "What I am learning."
# author = "Your name"
# language = "en"
# timezone = "Europe/Berlin"
# menu = [{ title = "About", url = "/blogs/About" }]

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
