#!/bin/sh
# Prints the corners of the convex hull of a CSV file, by Qhull.
set -eu
corners=$(awk -F, -v count="$(wc -l <"$1")" '{ print NR == 1 ? "2\n" count - 1 : $1 " " $2 }' "$1" | qconvex Fx)
echo "$corners" | sed '1s/.*/index/'
