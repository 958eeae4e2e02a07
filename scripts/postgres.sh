#!/usr/bin/env bash
# postgres.sh start|stop|restart FOLDER [PORT]: a throwaway PostgreSQL on 127.0.0.1 that trusts the user postgres.
set -euo pipefail
action=$1 folder=$2 port=${3:-5432}

bin=$(find /usr/lib/postgresql -maxdepth 2 -name bin 2>/dev/null | sort -V | tail -n 1 || true)
[ -x "$bin/initdb" ] || bin=$(dirname "$(command -v initdb)")

# PostgreSQL refuses to run as root.
as_owner() { if [ "$(id -u)" = 0 ]; then (cd / && runuser -u postgres -- "$@"); else "$@"; fi; }
control() { as_owner "$bin/pg_ctl" -s -w -D "$folder/data" -l "$folder/log" "$@"; }

case $action in
  start)
    mkdir -p "$folder"
    [ "$(id -u)" != 0 ] || chown postgres "$folder"
    [ -d "$folder/data" ] || as_owner "$bin/initdb" -D "$folder/data" -U postgres -A trust -E UTF8 --locale=C --no-sync >/dev/null
    control -o "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off" start
    ;;
  restart) control -m fast restart ;;
  stop) control -m fast stop ;;
  *) echo "usage: postgres.sh start|stop|restart FOLDER [PORT]" >&2 && exit 2 ;;
esac
