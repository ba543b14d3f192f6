#!/bin/sh
# Types the shell examples of Markdown pages, each page in an empty folder. Lines that start with
# make or sudo are left out. A C example becomes example.c.
# Usage: examples.sh BUILD PAGE...
set -eu

build=$(realpath "$1")
shift
top=$PWD
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

blocks() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$top/$2"
}

for page in "$@"; do
    mkdir -p "$stage/$page"
    cd "$stage/$page"
    ln -s "$top/docs" "$top/include" .
    ln -s "$build" build
    blocks c "$page" >example.c
    blocks sh "$page" | grep -vE '^(make|sudo)\b' >typed.sh
    PATH=$build:$PATH sh -ex typed.sh >log 2>&1 || { tail -n 20 log >&2 && exit 1; }
    echo "examples: $page works"
done
