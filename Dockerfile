# tree-sitter's prebuilt binding loads on Debian 13. On an older base, its WebAssembly build takes over.
FROM node:22-trixie-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc tsconfig.json ./
COPY scripts/build.js scripts/
COPY src src
RUN npm ci --ignore-scripts --no-audit --no-fund && node scripts/build.js && npm prune --omit=dev --ignore-scripts

FROM node:22-trixie-slim
WORKDIR /app
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
COPY package.json app.yml ./
COPY bin bin
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
USER node
EXPOSE 3000
HEALTHCHECK --start-period=15s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/healthz`).then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["node", "bin/initlint.js", "serve"]
