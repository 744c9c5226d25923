# Builds the site from notes/ and serves it. Only the built site reaches the final image.
ARG NODE_IMAGE=node:22-slim
ARG NGINX_IMAGE=nginx:stable-alpine

FROM ${NODE_IMAGE} AS build
WORKDIR /site
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
ARG TAG=PYD
ARG NOTES=notes
ARG URL=http://localhost:8080
# A URL with a path is served from that folder of the web root.
RUN node scripts/build.js \
    && node dist/cli.js --tag "$TAG" --notes "$NOTES" --url "$URL" --no-cache \
        --out "/www$(node -p 'decodeURI(new URL(process.env.URL).pathname)')"

FROM ${NGINX_IMAGE}
COPY nginx.conf /etc/nginx/conf.d/default.conf
COPY scripts/listen-on-ipv6.sh /docker-entrypoint.d/
COPY --from=build /www /var/www/html
EXPOSE 80
