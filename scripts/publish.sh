#!/bin/sh
# Copies a finished run to results/NAME: its CSV files, its Markdown report and the plots as SVG.
# Usage: publish.sh DIR NAME
set -eu

target=$(dirname "$0")/../results/${2:?Usage: publish.sh DIR NAME}
if grep -qE '^(unfinished|shard),' "$1/meta.csv"; then
    echo "publish: $1 is unfinished, or only some shards" >&2
    exit 2
fi
draft=$(mktemp -d "$target.XXXXXX")
trap 'rm -rf "$draft"' EXIT
mkdir "$draft/run"
cp "$1"/*.csv "$1/report.md" "$draft/run"
if grep -q '(plots/' "$1/report.md"; then
    mkdir "$draft/run/plots"
    cp "$1"/plots/*.svg "$draft/run/plots"
fi
rm -rf "$target"
mv "$draft/run" "$target"
