#!/bin/sh
# Checks that another build, perhaps under an emulator, gives the same data sets and answers.
# Usage: same-bytes.sh NEARLAB COMMAND...
set -eu

ours=$1
shift
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
compared=0

same() {
    # shellcheck disable=SC2086 # a list of words
    "$ours" $line >"$stage/ours" 2>/dev/null && "$@" $line >"$stage/theirs" 2>/dev/null &&
        cmp "$stage/ours" "$stage/theirs" && compared=$((compared + 1)) && return
    echo "they differ or fail in: nearlab $line" >&2
    exit 1
}

for dataset in $("$ours" list | sed -n '/^data set/,/^$/{/^data set\|a map:/!s/ .*//p}'); do
    size=1500
    [ "$dataset" != all-scales ] || size=150
    line="gen $dataset -n $size" && same "$@"
    head -n $((size + 1)) "$stage/ours" >"$stage/points.csv"
    for task in ann delaunay "knn -k 3" mst diameter voronoi empty-circle "ann --algo sweep --arith cascade"; do
        line="$task $stage/points.csv" && same "$@"
    done
done
for map in spiral districts; do
    line="gen $map -n 5000" && same "$@"
    cp "$stage/ours" "$stage/map.json"
    line="simplify $stage/map.json --tolerance 0.1" && same "$@"
done
echo "the same bytes in all $compared outputs"
