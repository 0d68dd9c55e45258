FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
# For one platform, since the solver's native files are 70 MB for each.
RUN dotnet publish src/Api -c Release --arch "$TARGETARCH" --no-self-contained -p:UseAppHost=false -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install -d -o "$APP_UID" /data
USER $APP_UID
# Port 8080 on every address, so the service will not start without an API key. /data is used only with SQLite.
ENV ASPNETCORE_HTTP_PORTS=8080 SpreadDesk__DataDirectory=/data
VOLUME /data
EXPOSE 8080
# The image has no curl.
HEALTHCHECK --interval=10s --start-period=60s CMD ["bash", "-c", \
  "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
ENTRYPOINT ["dotnet", "/app/SpreadDesk.Api.dll"]
