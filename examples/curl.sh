#!/bin/sh
# Solve a file, ask what more corn would bring, and fetch the report, with curl alone.
set -eu
api() {
    path=$1
    shift
    curl --silent --show-error --fail ${FARKAS_API_KEY:+--header "Authorization: Bearer $FARKAS_API_KEY"} "$@" \
        "${FARKAS_URL:-http://localhost:8000}$path"
}
job_id() {
    grep -o '"id": *"[^"]*"' | cut -d '"' -f 4
}

base=$(api '/v1/jobs/file?wait=30' --data-binary "@$(dirname "$0")/brewery.lp" | job_id)
more_corn=$(api '/v1/jobs?wait=30' --header 'Content-Type: application/json' \
    --data '{"from_job": "'"$base"'", "changes": {"constraints": {"corn": {"upper": 500}}}}' | job_id)
api "/v1/jobs/$more_corn/report?format=text"
