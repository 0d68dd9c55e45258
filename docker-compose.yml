# printf 'SPREADDESK_KEY=%s\nPOSTGRES_PASSWORD=%s\n' $(openssl rand -hex 32) $(openssl rand -hex 32) > .env
# docker compose up --detach
services:
  spreaddesk:
    build: .
    environment:
      ConnectionStrings__Postgres: Host=postgres;Database=spreaddesk;Username=spreaddesk;Password=${POSTGRES_PASSWORD}
      SpreadDesk__ApiKeys__0__Key: ${SPREADDESK_KEY:?put an API key in .env, such as the output of openssl rand -hex 32}
      SpreadDesk__ApiKeys__0__Name: desk
      SpreadDesk__ApiKeys__0__Role: trader
    ports:
      - 127.0.0.1:8080:8080
    depends_on:
      postgres:
        condition: service_healthy
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 40s
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: spreaddesk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put a database password in .env, such as the output of openssl rand -hex 32}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=spreaddesk]
      interval: 2s
      retries: 30
    restart: unless-stopped

volumes:
  postgres:
