# The server alone: stations run in the listening rooms. See docs/deployment.md.
FROM node:24-bookworm-slim AS build
USER node
# Older builders would make it for root.
RUN mkdir /home/node/auralab
WORKDIR /home/node/auralab
COPY --chown=node:node package.json package-lock.json ./
# Only the sound library compiles on installation, and a server has no use for it.
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY --chown=node:node . .
RUN node scripts/build.js
# Unlike a fresh installation of the packed files, pruning keeps the versions of the lock file.
RUN npm pkg delete devDependencies optionalDependencies \
  && npm prune --ignore-scripts --no-audit --no-fund \
  && npm pack --ignore-scripts --loglevel=warn \
  && tar -xzf auralab-*.tgz \
  && mv node_modules package/

FROM node:24-bookworm-slim
COPY --from=build --chown=root:root /home/node/auralab/package /opt/auralab
RUN chmod +x /opt/auralab/bin/auralab.js \
  && ln -s /opt/auralab/bin/auralab.js /usr/local/bin/auralab \
  && install -d -o node -g node -m 700 /data
USER node
WORKDIR /home/node
ENV NODE_ENV=production AURALAB_DATA=/data
VOLUME /data
EXPOSE 4700
# Making the audio of a study that is named at the start can take minutes.
HEALTHCHECK --interval=30s --timeout=10s --start-period=10m CMD ["node", "/opt/auralab/bin/health-check.js", "4700"]
ENTRYPOINT ["auralab"]
CMD ["serve", "--lan", "--no-station"]
