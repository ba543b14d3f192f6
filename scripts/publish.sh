#!/bin/sh
# Copies a finished run to results/NAME: its CSV files and claims, its Markdown report and the plots as SVG.
# Given a regular expression, it keeps only the plots whose names match.
# Usage: publish.sh DIR NAME [PLOTS]
set -eu

target=$(dirname "$0")/../results/${2:?Usage: publish.sh DIR NAME [PLOTS]}
if grep -qE '^(unfinished|shard),' "$1/meta.csv"; then
    echo "publish: $1 is unfinished, or only some shards" >&2
    exit 2
fi
draft=$(mktemp -d "$target.XXXXXX")
trap 'rm -rf "$draft"' EXIT
mkdir "$draft/run"
cp "$1"/*.csv "$draft/run"
[ ! -e "$1/claims.suite" ] || cp "$1/claims.suite" "$draft/run"
awk -v wanted="[(]plots/(${3:-.*})[.]svg[)]" '
    /^!\[/ && $0 !~ wanted { getline; next }
    # A heading waits until something stands under it.
    /^#+ / { for (level = length($1); level <= 3; level++) waiting[level] = ""; waiting[length($1)] = $0; getline; next }
    { for (level = 1; level <= 3; level++) if (waiting[level] != "") print waiting[level] "\n"; split("", waiting); print }' "$1/report.md" >"$draft/run/report.md"
sed -n 's|^!.*(\(plots/.*\))$|\1|p' "$draft/run/report.md" | while read -r plot; do
    mkdir -p "$draft/run/plots"
    cp "$1/$plot" "$draft/run/plots"
done
rm -rf "$target"
mv "$draft/run" "$target"
