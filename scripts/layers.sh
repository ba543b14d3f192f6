#!/bin/sh
# Checks that includes run only downward through the layout and never in a circle, and that the
# oracle includes nothing that it checks.
set -eu

# From the top down. A folder may use those on later lines, and those on its own. A subfolder that is
# not listed shares its parent's line.
layers="
harness/cli harness/python harness/verifier
harness/measure
harness/report
harness/report/history
harness/report/claims harness/report/sections harness/report/gate
harness/report/document
harness/report/charts
harness/report/results
harness/contestants harness/formulas
harness/tasks
harness/answers harness/inputs
harness/model
harness/oracle harness/draw harness/hunt
harness/peers
harness/support
datasets/generators datasets/maps datasets/points
datasets/gdal
datasets/io
algos/api
algos/paths
algos/neighbours algos/voronoi algos/mst algos/simplify algos/polygons algos/signs algos/space
algos/delaunay algos/hull algos/segments
algos/spatial
algos/core
predicates
include"

# Each folder, and what it must not use though it stands below.
bans="
harness/oracle: algos predicates harness/draw
harness/python: algos predicates harness/tasks harness/measure harness/report
harness/peers: algos predicates datasets harness/support
datasets: algos predicates"

includes=$(grep -rE '^ *# *include *["<]((include|predicates|algos|datasets|harness|tests)/|\.)' \
    include predicates algos datasets harness | sed 's/:[^"<]*["<]/ /; s/[">].*//')

echo "$includes" | LAYERS=$layers BANS=$bans awk '
    function layer_of(path) {
        while (sub(/\/[^\/]*$/, "", path))
            if (path in layers)
                return layers[path]
        return 0
    }
    function object(reason) { print $1 " includes " $2 ": " reason; broken = 1 }
    BEGIN {
        for (line = split(ENVIRON["LAYERS"], lines, "\n"); line > 0; line--)
            for (i = split(lines[line], folders, " "); i > 0; i--)
                layers[folders[i]] = line
        ban_count = split(ENVIRON["BANS"], bans, "\n")
    }
    !layer_of($1) || !layer_of($2) { object("one of them is in no layer"); next }
    layer_of($2) < layer_of($1) { object("that runs upward") }
    {
        for (b = 1; b <= ban_count; b++)
            for (i = split(bans[b], banned, ":? "); i > 1; i--)
                if (index($1, banned[1] "/") == 1 && index($2, banned[i] "/") == 1)
                    object("that folder must do without it")
    }
    END { exit broken }'

# tsort names the members of a circle: first among the files, then among the folders. The kernel and
# its stages are one unit in predicates/, so its subfolders count as one.
echo "$includes" | tsort >/dev/null
echo "$includes" | sed -e 's|/[^/ ]* | |; s|/[^/]*$||' -e 's|predicates/[a-z/]*|predicates|g' | tsort >/dev/null

# The public header is open to all, so its functions are ruled out by name.
if grep -rnE 'nearlab_[a-z_]+\([^*]' harness/oracle datasets; then
    echo "the oracle and the data sets must not call the library" >&2
    exit 1
fi
