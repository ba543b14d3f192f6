#!/bin/sh
# Copies a finished run to results/NAME: its CSV files, its Markdown report and the plots as SVG.
# Usage: publish.sh DIR NAME
set -eu

target=$(dirname "$0")/../results/${2:?Usage: publish.sh DIR NAME}
test -s "$1/report.md"
rm -rf "$target"
mkdir -p "$target/plots"
cp "$1"/*.csv "$1/report.md" "$target"
cp "$1"/plots/*.svg "$target/plots"
