#!/bin/sh
# Measures how often the intervals of `bench --precision` hold, while every core is busy.
# It needs a clock and a machine that does nothing else, so it is no test.
# Usage: precision-trials.sh NEARLAB
# TRIALS (20) is how often each case runs.
set -eu

nearlab=$(realpath "$1") top=$(realpath "$(dirname "$0")/..") trials=${TRIALS:-20}
# shellcheck source=scripts/busy.sh
. "$top/scripts/busy.sh"
stage=$(mktemp -d)
trap 'rm -rf "$stage"; stop_busy' EXIT
trap 'exit 130' INT TERM
cd "$stage"

# NAME FLAG...
repeat_bench() {
    name=$1 longest=0
    shift
    for trial in $(seq "$trials"); do
        start=$(date +%s)
        "$nearlab" bench "$@" -n 10k --precision 1.5 --no-plots -o "$name-$trial" >/dev/null
        seconds=$(($(date +%s) - start))
        [ "$seconds" -le "$longest" ] || longest=$seconds
    done
    echo "$name: the longest run took $longest s"
}

# NAME [TRUTH]: without a true ratio, that of all runs together stands for it.
count_hits() {
    "$nearlab" report "$1"-* --no-plots -o "pooled-$1" >/dev/null
    awk -F, -v given="${2:-}" '
        FNR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        { algo = $at["algo"] }
        NR == FNR { pooled[algo] = $at["ratio"]; truth[algo] = given ? given : pooled[algo]; next }
        { runs[algo]++; hits[algo] += $at["low"] <= truth[algo] && truth[algo] <= $at["high"] }
        END { for (algo in runs) printf "  %s: %.3f in all; %d of %d intervals hold %.3f\n",
                  algo, pooled[algo], hits[algo], runs[algo], truth[algo] }' "pooled-$1/ratios.csv" "$1"-*/ratios.csv
}

start_busy "$(nproc)"
repeat_bench filters --algo delaunay-dc,delaunay-walk,kdtree,sweep --arith double,adaptive
count_hits filters
# The second name only spells out the default.
repeat_bench itself --algo kdtree,kdtree:leaf=8 --against algo=kdtree
count_hits itself 1
