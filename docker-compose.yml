# One machine's installation. docs/deployment.md has the steps.

x-service: &service
  restart: unless-stopped
  logging:
    driver: local # Rotates, so that a log cannot fill the disk.

x-portal: &portal
  <<: *service
  image: twp-portal:local
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  tmpfs: [/tmp]
  stop_grace_period: 30s
  env_file: .env
  environment:
    TWP_SECRET_KEY: ${TWP_SECRET_KEY:?Set it in .env}
    TWP_URL: https://${TWP_HOST:?Set it in .env}
    DATABASE_URL: postgres://portal:${POSTGRES_PASSWORD:?Set it in .env}@${TWP_DATABASE:-postgres/portal}
    REDIS_URL: redis://redis:6379/0
    TWP_ALIVE_FILE: /tmp/alive
  volumes:
    - cache:/var/cache/portal
    - ./deploy/secrets:/secrets:ro
  depends_on:
    upgrade: { condition: service_completed_successfully }
    redis: { condition: service_started } # The sweeper sends without it.
  healthcheck:
    test: ["CMD-SHELL", 'test -n "$$(find "$$TWP_ALIVE_FILE" -mmin -2)"']
    interval: 15s
    start_period: 60s

services:
  proxy:
    <<: *service
    image: caddy:2
    command: caddy run --adapter caddyfile --config /etc/caddy/Caddyfile
    ports: ["80:80", "443:443"]
    environment:
      TWP_HOST: ${TWP_HOST:?Set it in .env}
      TWP_TLS: ${TWP_TLS:-internal}
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - ./deploy/secrets:/secrets:ro
      - certificates:/data
    healthcheck:
      test: ["CMD-SHELL", "wget -q -O /dev/null http://127.0.0.1:8080/"]
      interval: 15s

  upgrade:
    <<: *portal
    build: .
    command: twp-portal upgrade
    restart: "no"
    volumes:
      - cache:/var/cache/portal
      - backups:/backups
      - ./deploy/secrets:/secrets:ro
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck: { disable: true }

  web:
    <<: *portal
    command: gunicorn --config python:twp_portal.gunicorn
    healthcheck: &answers
      test: ["CMD-SHELL", "curl -fsS -o /dev/null http://127.0.0.1:8000/healthz/web"]
      interval: 15s
      start_period: 120s

  # On a busy machine bulletins come first, then statuses, watchers, simulations and reports.
  statuses:
    <<: *portal
    command: nice -n 8 gunicorn --config python:twp_portal.gunicorn --workers 2 --threads 2
    cpu_shares: 344 # What its niceness gives it outside a container.
    healthcheck: *answers

  crowd:
    <<: *portal
    command: nice -n 10 gunicorn --config python:twp_portal.gunicorn --workers ${TWP_CROWD_PROCESSES:-1} --threads 4
    cpu_shares: 110
    healthcheck: *answers

  beat:
    <<: *portal
    command: celery --app twp_portal --quiet beat

  sweeper:
    <<: *portal
    command: twp-portal sweep

  worker-email:
    <<: *portal
    command: celery --app twp_portal --quiet worker --queues email --concurrency 3 --hostname email@%h

  worker-fax:
    <<: *portal
    command: celery --app twp_portal --quiet worker --queues fax --concurrency 3 --hostname fax@%h

  worker-gts:
    <<: *portal
    command: celery --app twp_portal --quiet worker --queues gts --concurrency 3 --hostname gts@%h

  worker-sms:
    <<: *portal
    command: celery --app twp_portal --quiet worker --queues sms --concurrency 3 --hostname sms@%h

  worker-links:
    <<: *portal
    command: celery --app twp_portal --quiet worker --queues aftn,webhook,mqtt --concurrency 6 --hostname links@%h

  worker-watch:
    <<: *portal
    command: celery --app twp_portal --quiet worker --queues celery,feeds,sea-level --concurrency 12 --hostname watch@%h

  worker-scenarios:
    <<: *portal
    command: celery --app twp_portal --quiet worker --queues scenarios --concurrency 2 --hostname scenarios@%h

  worker-reports:
    <<: *portal
    command: celery --app twp_portal --quiet worker --queues reports --concurrency 4 --hostname reports@%h
    cpu_shares: 32

  worker-waves:
    <<: *portal
    command: celery --app twp_portal --quiet worker --queues waves --concurrency 4 --hostname waves@%h
    cpu_shares: 64

  postgres:
    <<: *service
    image: postgres:15 # No newer than the pg_dump in the portal's image.
    command: postgres -c max_connections=200
    shm_size: 256mb
    environment:
      POSTGRES_USER: portal
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD-SHELL", "pg_isready -q -h 127.0.0.1 -U portal"]
      interval: 5s
      start_period: 60s

  redis:
    <<: *service
    image: redis:7
    # It only wakes workers, so it keeps nothing on disk.
    command: redis-server --maxmemory-policy noeviction --save "" --appendonly no
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping"]
      interval: 15s

volumes:
  backups:
  cache:
  certificates:
  database:
