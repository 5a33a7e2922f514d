# The server, for stations and tablets on the network. See docs/deployment.md.
services:
  auralab:
    build: .
    restart: unless-stopped
    init: true
    ports:
      - '${AURALAB_PORT:-4700}:4700'
    environment:
      AURALAB_PASSWORD: ${AURALAB_PASSWORD:-}
    volumes:
      - data:/data
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']

volumes:
  data:
