#!/bin/sh
# Types the shell examples of Markdown pages, each page in an empty folder. Lines that start with
# make or sudo are left out. A C example becomes example.c. Each line of a block marked `output` must
# be among what they print.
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
    ln -s "$top/docs" "$top/harness" "$top/include" .
    ln -s "$build" build
    blocks c "$page" >example.c
    blocks sh "$page" | sed -E '/^(make|sudo)\b/d' >typed.sh
    PATH=$build:$PATH sh -e typed.sh >log 2>&1 || { echo "examples: $page fails" && tail -n 20 log && exit 1; } >&2
    if blocks output "$page" | grep . | grep -vxFf log >&2; then
        echo "examples: $page shows those lines, which its commands do not print" >&2
        exit 1
    fi
    echo "examples: $page works"
done
