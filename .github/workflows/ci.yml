name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  all-suites:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: .ci/run

  oracle:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    env:
      ORMXML_TEST_ORACLE: oracle://ormxml:Only_for_tests1@127.0.0.1:1521/FREEPDB1
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: docker compose -f test/compose.yaml up --wait oracle
      - run: npm ci
      - run: npx vitest run test/databases/suite.test.ts -t 'real Oracle'
      - run: node dist/cli/main.js conform --suite --url "$ORMXML_TEST_ORACLE"

  sqlserver:
    # The owner of the repository accepts Microsoft's licence by setting this variable.
    if: vars.ACCEPT_MSSQL_EULA == 'Y'
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    env:
      ACCEPT_EULA: ${{ vars.ACCEPT_MSSQL_EULA }}
      ORMXML_TEST_SQLSERVER: sqlserver://sa:Only_for_tests1@127.0.0.1:1433/tempdb?trustServerCertificate=true
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: docker compose -f test/compose.yaml up --wait sqlserver
      - run: npm ci
      - run: npx vitest run test/databases/suite.test.ts -t 'real SQL Server'
      - run: node dist/cli/main.js conform --suite --url "$ORMXML_TEST_SQLSERVER"
