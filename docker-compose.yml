# docs/docker.md says how to start this.
x-meetpoint: &meetpoint
  build: .
  restart: unless-stopped
  # Long enough for most jobs to finish. One that is cut off runs again at the next start.
  stop_grace_period: 60s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment: &environment
    DATABASE_URL: postgres://meetpoint:${DATABASE_PASSWORD:?Put a password of letters and digits in .env}@postgres/meetpoint
    REDIS_URL: redis://redis:6379/0
    MEETPOINT_URL: ${MEETPOINT_URL:-http://127.0.0.1:8000}
    MEETPOINT_FROM_EMAIL: ${MEETPOINT_FROM_EMAIL:-meetpoint@localhost}
    MEETPOINT_PROXIES: ${MEETPOINT_PROXIES:-0}
    MEETPOINT_WEB_WORKERS: ${MEETPOINT_WEB_WORKERS:-2}
    MEETPOINT_METRICS_TOKEN: ${MEETPOINT_METRICS_TOKEN:-}
    MEETPOINT_LOG_FORMAT: json
    MEETPOINT_LOG_LEVEL: info
    # Not on the shared volume: each container has its own.
    MEETPOINT_ALIVE_FILE: /tmp/alive
    EMAIL_URL: ${EMAIL_URL:-}
    MEETPOINT_OLD_SECRET_KEY: ${MEETPOINT_OLD_SECRET_KEY:-}
  volumes:
    - home:/data
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

services:
  migrate:
    <<: *meetpoint
    command: [migrate]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *meetpoint
    command: [web, --host, 0.0.0.0]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://localhost:8000/readyz')"]
      start_period: 60s

  # Each of these is its container's only program, so the container ends, and restarts, with it.
  worker:
    <<: *meetpoint
    command: [worker, --queue, bills]
    healthcheck: &alive
      test: [CMD-SHELL, 'find "$$MEETPOINT_ALIVE_FILE" -mmin -2 | grep -q .']
      start_period: 90s

  file-worker:
    <<: *meetpoint
    command: [worker, --queue, files, --queue, webhooks]
    healthcheck: *alive

  beat:
    <<: *meetpoint
    command: [beat]
    healthcheck: *alive

  # Any other command: docker compose run --rm -T tool backup - > meetpoint.zip
  tool:
    <<: *meetpoint
    profiles: [tool]
    command: [--help]
    restart: "no"
    environment:
      <<: *environment
      MEETPOINT_BACKUP_PASSPHRASE: ${MEETPOINT_BACKUP_PASSPHRASE:-}
    # Docker would otherwise keep a copy of the backup in the container's log.
    logging:
      driver: none
    # Not on migrate, as a backup from an earlier version needs a database with no tables.
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:16
    restart: unless-stopped
    environment:
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
      - ./scripts/create-database.sql:/docker-entrypoint-initdb.d/create-database.sql:ro
    healthcheck:
      # Over TCP, which the image leaves closed until it has run the script above.
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    # Jobs are rows in PostgreSQL, so the broker need keep nothing.
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 2s

volumes:
  home:
  database:
