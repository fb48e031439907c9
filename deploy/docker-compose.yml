# cp .env.example .env                      and set the password in it
# docker compose up --detach --build --scale worker=4
# docker compose exec api farkas keys create alice

x-farkas: &farkas
  init: true
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 15s
  depends_on:
    redis:
      condition: service_healthy
  logging: &logging
    driver: json-file
    options: {max-size: 20m, max-file: "5"}

x-environment: &environment
  FARKAS_REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
  FARKAS_LOG_LEVEL:  # A name without a value passes on what .env says, if it says anything.

x-checks: &checks
  interval: 15s
  timeout: 10s
  retries: 4
  start_period: 30s

services:
  api:
    <<: *farkas
    build: &build
      context: ..
      dockerfile: deploy/Dockerfile
    image: farkas-api
    command: [farkas, serve, --host, 0.0.0.0, --port, "8000", --workers, "0", --require-keys]
    environment:
      <<: *environment
      FARKAS_CORS_ORIGINS:
      FARKAS_DEFAULT_TIME_LIMIT:
      FARKAS_MAX_ATTEMPTS:
      FARKAS_MAX_BODY_BYTES:
      FARKAS_MAX_COLUMNS:
      FARKAS_MAX_JSON_DEPTH:
      FARKAS_MAX_KEY_BYTES:
      FARKAS_MAX_NONZEROS:
      FARKAS_MAX_ROWS:
      FARKAS_MAX_STORE_BYTES:
      FARKAS_MAX_TIME_LIMIT:
      FARKAS_MAX_UNPACKED_BYTES:
      FARKAS_MAX_WAITING_JOBS:
      FARKAS_RESULT_TTL:
      FARKAS_ROOT_PATH:
    mem_limit: ${API_MEMORY:-4g}
    ports: ["${FARKAS_PORT:-8000}:8000"]
    healthcheck:
      <<: *checks
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]

  worker:
    <<: *farkas
    build: *build
    image: farkas-worker
    command: [farkas, worker, --workers, "1"]
    environment:
      <<: *environment
      FARKAS_MAX_SOLVER_BYTES:
      FARKAS_MAX_THREADS:
      FARKAS_QUICK_WORKERS:
    mem_limit: ${WORKER_MEMORY:-5g}
    healthcheck:
      <<: *checks
      test: [CMD, python, -m, farkas_worker.health]

  redis:
    image: redis:7.2-alpine
    restart: unless-stopped
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
      - --appendonly
      - "yes"
      - --appendfsync
      - always
      - --save
      - ""
      - --maxmemory-policy
      - noeviction
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    mem_limit: ${REDIS_MEMORY:-5g}  # Twice the store: a rewrite of its files forks it.
    volumes: ["store:/data"]
    logging: *logging
    healthcheck:
      <<: *checks
      interval: 5s
      start_period: 5m  # A large store takes a while to load.
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]

volumes:
  store:
