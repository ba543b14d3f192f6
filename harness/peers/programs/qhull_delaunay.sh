#!/bin/sh
# Prints the Delaunay triangles of a CSV file, by Qhull with the options that SciPy passes.
set -eu
triangles=$(awk -F, -v count="$(wc -l <"$1")" '{ print NR == 1 ? "2\n" count - 1 : $1 " " $2 }' "$1" |
    qhull d Qbb Qc Qz Q12 Qt i)
echo "$triangles" | sed '1s/.*/a b c/; s/ *$//; s/ /,/g'
