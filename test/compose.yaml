# Real servers for the driver suite. docs/databases.md has the commands.
services:
  oracle:
    image: gvenzl/oracle-free:23-slim-faststart
    ports: ["127.0.0.1:1521:1521"]
    environment:
      ORACLE_RANDOM_PASSWORD: "yes"
      APP_USER: ormxml
      APP_USER_PASSWORD: Only_for_tests1
    healthcheck:
      test: ["CMD", "healthcheck.sh"]
      interval: 5s
      retries: 60

  sqlserver:
    image: mcr.microsoft.com/mssql/server:2022-latest
    ports: ["127.0.0.1:1433:1433"]
    environment:
      # Set ACCEPT_EULA=Y in your own environment, once you have read Microsoft's licence.
      ACCEPT_EULA: ${ACCEPT_EULA:-N}
      MSSQL_SA_PASSWORD: Only_for_tests1
    healthcheck:
      test: ["CMD", "/opt/mssql-tools18/bin/sqlcmd", "-C", "-U", "sa", "-P", "Only_for_tests1", "-Q", "SELECT 1"]
      interval: 5s
      retries: 60
