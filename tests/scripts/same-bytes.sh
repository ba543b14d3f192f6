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

for dataset in $("$ours" list | sed -n '/^data set  /,/^$/{/^data set\|a map:\|with segments:/!s/ .*//p}'); do
    size=1500
    [ "$dataset" != all-scales ] || size=150
    line="gen $dataset -n $size" && same "$@"
    head -n $((size + 1)) "$stage/ours" >"$stage/points.csv"
    for task in ann delaunay "knn -k 3" mst diameter voronoi empty-circle "ann --algo sweep --arith cascade" \
        "delaunay --algo delaunay-dc --arith directed+a-posteriori+mpz"; do
        line="$task $stage/points.csv" && same "$@"
    done
done
for dataset in $("$ours" list | sed -n '/^data set with --dim/,/^$/{/^data set/!s/ .*//p}'); do
    line="gen $dataset --dim 3 -n 150" && same "$@"
    cp "$stage/ours" "$stage/points.csv"
    for task in ann "knn -k 3 --algo fast:scan=always" mst hull delaunay; do
        line="$task --dim 3 $stage/points.csv" && same "$@"
    done
done
line="gen globe -n 1500" && same "$@"
cp "$stage/ours" "$stage/points.csv"
for task in tour "ann --metric sphere" "mst --metric manhattan" "ann --periodic -180,-90,180,90 --ties all" \
    "delaunay --algo fortune --arith ozaki+interval+mpz"; do
    line="$task $stage/points.csv" && same "$@"
done
for map in spiral districts; do
    line="gen $map -n 5000" && same "$@"
    cp "$stage/ours" "$stage/map.json"
    line="simplify $stage/map.json --tolerance 0.1" && same "$@"
done
line="gen comb -n 500" && same "$@"
cp "$stage/ours" "$stage/comb.json"
for task in crossings envelope triangulate guards kernel "intersect $stage/comb.json" "locate --queries $stage/points.csv"; do
    line="$task $stage/map.json" && same "$@"
done
for map in needles combs fans corridors maze holes; do
    line="gen $map -n 300" && same "$@"
    cp "$stage/ours" "$stage/map.json"
    for task in "nearest --ties all --queries $stage/points.csv" "voronoi --segments" \
        "path --from 0.51,0.52 --to 9.3,9.6" "path --from 0.51,0.52 --to 9.3,9.6 --radius 0.001"; do
        line="$task $stage/map.json" && same "$@"
    done
done
line="medial-axis $stage/comb.json" && same "$@"
echo "the same bytes in all $compared outputs"
