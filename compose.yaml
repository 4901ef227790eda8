# One web process, two workers and their queue. .env holds APP_ID, PRIVATE_KEY and WEBHOOK_SECRET.
x-initlint: &initlint
  build: .
  env_file: .env
  init: true
  read_only: true
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    redis:
      condition: service_healthy

x-environment: &environment
  HOST: 0.0.0.0
  PORT: '3000'
  REDIS_URL: redis://redis:6379

services:
  web:
    <<: *initlint
    environment:
      <<: *environment
      INITLINT_ROLE: web
    ports:
      - '3000:3000'

  worker:
    <<: *initlint
    environment:
      <<: *environment
      INITLINT_ROLE: worker
    deploy:
      replicas: 2

  redis:
    image: redis:7-alpine
    # Nothing is saved: the catch-up finds whatever a restart loses.
    command: ['redis-server', '--save', '', '--maxmemory-policy', 'noeviction']
    restart: unless-stopped
    healthcheck:
      test: ['CMD', 'redis-cli', 'ping']
      interval: 5s
