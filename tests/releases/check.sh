#!/bin/sh
# Holds today's build to the promises made to every release in releases.list: programs, plug-ins,
# command lines, results directories and suite files made for it still work, and mean the same.
# Each release is built from the git history once, into BUILD/releases.
# Usage: check.sh BUILD
# shellcheck disable=SC2046,SC2086 # lists of words throughout
set -eu

top=$PWD here=$PWD/tests/releases build=$(realpath "$1")
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
passed=0 failed=0

# WHAT COMMAND...: the command's output is shown only if it fails.
expect() {
    what=$1
    shift
    if "$@" >"$stage/log" 2>&1; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "BROKEN since $version: $what" >&2
        head -n 12 "$stage/log" | cut -c 1-200 >&2
    fi
}

# Prints, and fails on, the lines of the first file that the second lacks.
is_subset() {
    test -s "$1" && ! grep -vxFf "$2" "$1"
}

as_number() {
    echo "$1" | awk -F. '{ print $1 * 10000 + $2 * 100 + $3 }'
}

build_release() {
    if ! git cat-file -e "$commit^{commit}" 2>/dev/null; then
        echo "releases: $version cannot be checked without the git history, which lacks $commit;" \
            "a shallow clone needs: git fetch --unshallow" >&2
        exit 3
    fi
    [ ! -e "$old/built" ] || return 0
    echo "releases: building $version" >&2
    mkdir -p "$old"
    git archive "$commit" | tar -x -C "$old"
    (unset MAKEFLAGS MAKELEVEL && make -C "$old" >/dev/null)
    touch "$old/built"
}

# The library

# INCLUDE_FOLDER
layout_of() {
    cc -c -g -fno-eliminate-unused-debug-types -I"$1" -include nearlab_plugin.h -x c /dev/null -o layout.o
    readelf --debug-dump=info layout.o | awk -f "$here/layout.awk" \
        -v growing=" nearlab_options nearlab_detail nearlab_call nearlab_algorithm nearlab_plugin "
}

functions_of() {
    nm -D "$@" | awk '$NF ~ /^nearlab_/ { print $NF }'
}

# COMMAND...
prints_as_release() {
    "$@" >client.new && cmp client.old client.new
}

# The release's own line for its README's example, on today's header and static library.
links_as_before() {
    ln -s "$top/include" include && ln -s "$build" build && cp "$here/client.c" example.c &&
        $(sed -n 's/^\(cc example\.c .*\) && .*/\1/p' "$old/README.md") -DRELEASE="$number" &&
        prints_as_release ./example
}

check_library() {
    layout_of "$old/include" >layout.old
    layout_of "$top/include" >layout.new
    expect "the layout of a public type" is_subset layout.old layout.new
    cc -DRELEASE="$number" -I"$old/include" "$here/client.c" -L"$old/build" -lnearlab -o client
    functions_of "$old/build/libnearlab.so" >exported
    functions_of client >called
    expect "client.c does not call every function" is_subset exported called
    LD_LIBRARY_PATH=$old/build ./client >client.old
    expect "a built program on today's shared library" prints_as_release env LD_LIBRARY_PATH="$build" ./client
    expect "a program's source with the old link line" links_as_before
    cc -O2 -shared -fPIC -I"$old/include" "$old/docs/plugin_example.c" -o example.so
    expect "the example plug-in's source" cc -shared -fPIC -I"$top/include" "$old/docs/plugin_example.c" -o rebuilt.so
}

# The commands

make_inputs() {
    for dataset in uniform lattice duplicates collinear circle; do
        "$old/build/nearlab" gen $dataset -n 100 -o $dataset.csv
    done
    "$old/build/nearlab" gen rotated-grid -n 400 -o grid.csv
    "$old/build/nearlab" gen districts -n 2000 -o map.json
    awk -F, 'NR > 1 { print $1 + 0.5 "," $2 + 0.5 }' lattice.csv >centres.csv
    printf '%s\n' 'name;east;north' 'A;0;0' 'B;4;0' 'C;;' 'D;4;4' 'E;0;4' '"F; G";2;7.5' 'H;4;0' >towns.txt
    printf '%s\n' '7 2 0 0' '1 0 0' '2 9 0' '3 9 9' '4 0 9' '5 2 1' '6 7 2' '7 4 6' '3 0' '1 5 6' '2 6 7' '3 7 5' 0 >outline.poly
    "$old/build/nearlab" gen districts -n 300 -o small-map.json
    ogr2ogr -f GPKG small-map.gpkg small-map.json -where "name <> 'towns'"
    printf '%s\n' '{"type":"MultiPoint","coordinates":[[0,0],[4,1],[2,5],[1,1]]}' | ogr2ogr -f GPKG layer.gpkg /vsistdin/ -explodecollections
    printf '%s\n' '#!/bin/sh' "exec '$old/build/nearlab' ann -" >program && chmod +x program
    "$old/build/nearlab" ann layer.gpkg -o layer-answer.csv 2>/dev/null || :
    "$old/build/nearlab" ann towns.txt --x east --y 3 --skip-invalid -o towns-answer.csv 2>/dev/null
    "$old/build/nearlab" delaunay outline.poly --keep-outside -o outline-answer.csv
    "$old/build/nearlab" bench --algo kdtree,sweep -n 200 --no-plots -o run >/dev/null
    "$old/build/nearlab" bench --algo kdtree -n 200 --no-plots -o other-run >/dev/null
}

# TITLE: the first words of that table of the release's `nearlab list`, but for the data sets with
# segments, which gen does not write.
listed() {
    "$old/build/nearlab" list | sed -n "/ with segments: /d; /^$1/,/^\$/{/^$1/!s/ .*//p}"
}

# The lines of commands.list that the release knows, then all its data sets and algorithms.
command_lines() {
    grep '^[0-9]' "$here/commands.list" | while read -r since line; do
        [ "$(as_number "$since")" -gt "$number" ] || echo "$line"
    done | sed -e 's/READER/--x east --y 3 --format csv --skip-invalid/' \
        -e 's/DIALECT/--header yes --quotes yes --decimal point --summary-rows keep --round-integers/' \
        -e 's|DEFAULT|--arith gmp --plugin ../example.so --threads 1 --isa baseline --verify --stats --plot plot.svg --output out|' \
        -e 's/LIMITS/--max-calls 1 --max-instructions 2 --max-memory 10 --max-time 10 --max-slowdown 99 --rule warn/' \
        -e 's|SOLVER|--algo fast --arith gmp --plugin ../example.so --threads 1 --isa baseline --verify --stats --plot plot.svg --output out|' \
        -e '/--output out$/{p;s/--output/-o/}'
    listed "data set  " | sed 's/.*/bytes gen & -n 200/'
    for task in ann delaunay "knn -k 1 --queries ../centres.csv" "within -r 2" "box --box 0,0,5,5" \
        closest hull diameter mst voronoi empty-circle; do
        for algorithm in $(listed "algorithm for ${task%% *} "); do
            for file in uniform lattice duplicates collinear circle; do
                echo "bytes $task ../$file.csv --algo $algorithm"
            done
        done
    done
    listed "algorithm for simplify" | sed 's|.*|bytes simplify ../map.json --tolerance 0.1 --algo &|'
    listed "arithmetic " | sed 's|.*|bytes delaunay ../lattice.csv --arith &|'
}

# Each as "COMMAND FLAG", from the release's help.
flags_in_help() {
    for command in $("$old/build/nearlab" --help | sed -n '/^Usage/,/^Example/s/^  \([a-z-]*\)  .*/\1/p'); do
        echo "$command $command"
        "$old/build/nearlab" "$command" --help | awk -v command="$command" '
            /^  -/ { for (i = 1; i <= 2 && $i ~ /^-/; i++) { sub(/,$/, "", $i); print command, $i } }'
    done
}

# FILE HEADER: those columns of a CSV file, found by name.
columns_of() {
    awk -v wanted="$2" '
        { while (match($0, /"[^"]*"/)) { field = substr($0, RSTART + 1, RLENGTH - 2); gsub(/,/, ";", field)
              $0 = substr($0, 1, RSTART - 1) field substr($0, RSTART + RLENGTH) }
          split($0, cells, ",") }
        NR == 1 { count = split(wanted, names, ","); for (i in cells) place[cells[i]] = i }
        { for (i = 1; i <= count; i++) printf "%s,", names[i] in place ? cells[place[names[i]]] : "?"; print "" }' "$1"
}

# OLD NEW: every column is still there, and every cell with its status.
has_same_rows() {
    for file in meta runs counts summary; do
        head -n 1 "$1/$file.csv" | tr , '\n' >columns.old
        head -n 1 "$2/$file.csv" | tr , '\n' >columns.new
        is_subset columns.old columns.new || return
    done
    cut -d, -f1 "$1/meta.csv" >keys.old
    cut -d, -f1 "$2/meta.csv" >keys.new
    columns_of "$1/runs.csv" task,algo,arith,dataset,n,seed,threads,isa,repeat,status >rows.old
    columns_of "$2/runs.csv" task,algo,arith,dataset,n,seed,threads,isa,repeat,status >rows.new
    is_subset keys.old keys.new && is_subset rows.old rows.new
}

# SIDE PROGRAM ARGUMENT...
run_in() {
    rm -rf "$1" && mkdir "$1"
    (cd "$1" && shift && { "$@" </dev/null >out.stdout 2>stderr && echo 0 || echo $?; } >status)
}

# WHAT_MUST_AGREE ARGUMENT...
behaves_as_release() {
    mode=$1
    shift
    run_in old "$old/build/nearlab" "$@"
    run_in new "$build/nearlab" "$@"
    # A line that the release refuses would pass without trying anything.
    [ "$(cat old/status)" -le 1 ] || [ "$2" = ../missing.csv ] || { cat old/stderr && return 1; }
    diff old/status new/status || { cat new/stderr && return 1; }
    case $mode in
    bytes) for file in old/out*; do diff -r "$file" "new/${file#old/}" || return; done ;;
    names) for side in old new; do cut -d' ' -f1 $side/out.stdout >$side/names; done && is_subset old/names new/names ;;
    rows) has_same_rows old/out new/out ;;
    esac
}

check_commands() {
    make_inputs
    command_lines >lines
    flags_in_help >flags.help
    awk '{ for (i = 2; i <= NF; i++) print $2, $i }' lines >flags.tried
    expect "commands.list does not try every command and flag" is_subset flags.help flags.tried
    while read -r line; do
        expect "nearlab ${line#* }" behaves_as_release $line
    done <lines
}

# What users stored

# A copy has every row, the summary has the release's figures, and it serves as a baseline.
opens_whole() {
    rm -rf report.old report.new
    "$old/build/nearlab" report "$1" --no-plots -o report.old &&
        "$build/nearlab" report "$1" --no-plots -o report.new &&
        "$build/nearlab" compare "$1" "$1" || return
    for file in meta runs counts summary; do
        header=$(head -n 1 report.old/$file.csv)
        columns_of report.old/$file.csv "$header" >rows.old
        columns_of report.new/$file.csv "$header" | diff rows.old - || return
    done
}

# On a few points, and with too little time to finish: what counts is the list of cells. The peers
# are left out, since they are not built.
plans_same_cells() {
    awk -v own=" calls $(listed "algorithm for" | tr '\n' ' ')" '
        $1 == "algo" { sub(/^algo *= */, ""); count = split($0, names, /, */); $0 = "algo = "
            for (i = 1; i <= count; i++) if (split(names[i], part, ":") && index(own, " " part[1] " ")) $0 = $0 names[i] "," }
        $0 == "algo = " { $0 = "algo = fast" }
        $1 != "plugin"' "$1" >stored.suite
    for side in old new; do
        [ $side = old ] && program=$old/build/nearlab || program=$build/nearlab
        "$program" bench stored.suite -n 20 --repeats 1 --timeout 0.0001 --no-plots --force -o plan.$side || return
        columns_of plan.$side/runs.csv task,algo,arith,dataset,n,seed,threads,isa >cells.$side
    done
    is_subset cells.old cells.new
}

check_stored_files() {
    for file in "$old"/results/*/runs.csv "$old"/tests/fixtures/*/runs.csv "$PWD/run/runs.csv"; do
        expect "the results directory ${file%/*}" opens_whole "${file%/*}"
    done
    for file in "$old"/harness/suites/*.suite; do
        expect "the suite file ${file##*/}" plans_same_cells "$file"
    done
}

grep -v '^#' "$here/releases.list" >"$stage/releases"
while read -r commit version <&3; do
    old=$build/releases/$commit number=$(as_number "$version")
    cd "$top"
    if git diff --quiet "$commit" -- Makefile include predicates algos datasets harness 2>/dev/null; then
        echo "releases: the sources are still those of $version"
        continue
    fi
    build_release
    mkdir "$stage/$version"
    cd "$stage/$version"
    check_library
    check_commands
    check_stored_files
done 3<"$stage/releases"
echo "releases: $passed passed, $failed failed"
[ "$failed" -eq 0 ]
