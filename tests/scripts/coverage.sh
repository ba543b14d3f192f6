#!/bin/sh
# Prints the share of lines and branches that the tests reached, and fails below 95% of lines.
# A source that is compiled many times counts once, but each inlined copy has branches of its own.
# The lines missed go to BUILD/missed.txt.
# Usage: coverage.sh BUILD
set -eu

find "$1/objects" "$1/variants" -name '*.gcno' ! -path '*/tests/*' -exec \
    gcov --stdout --branch-probabilities --branch-counts {} + 2>/dev/null |
    MISSED=$1/missed.txt awk -F: '
    $3 == "Source" { file = $4; sub(/^\.\//, "", file); next }
    file !~ /^(predicates|algos|harness\/oracle)\// { next }
    /^branch/ { branches[place, branch++] += $0 ~ /taken [1-9]/; next }
    $2 + 0 > 0 && $1 !~ /-$/ { place = file ":" $2 + 0; branch = 0; lines[place] += $1 ~ /[1-9]/ }
    function folder_of(key) { return key ~ /^harness/ ? "harness/oracle" : substr(key, 1, index(key, "/") - 1) }
    END {
        for (key in lines) {
            total[folder_of(key)]++
            if (lines[key]) reached[folder_of(key)]++; else print key | "sort -V >\"$MISSED\""
        }
        for (key in branches) {
            ways[folder_of(key)]++
            taken[folder_of(key)] += branches[key] > 0
        }
        for (folder in total) {
            printf "%-15s %5.1f%% of %d lines, %5.1f%% of %d branches\n", folder,
                100 * reached[folder] / total[folder], total[folder], 100 * taken[folder] / ways[folder], ways[folder]
            enough += reached[folder] >= 0.95 * total[folder]
        }
        exit enough != 3
    }'
