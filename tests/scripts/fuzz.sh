#!/bin/sh
# Runs libFuzzer targets in turn. Each keeps its corpus in FOLDER, where a find is saved too.
# Usage: fuzz.sh FOLDER SECONDS [TARGET...]
set -eu

folder=$1 seconds=$2
shift 2
[ $# -gt 0 ] || for source in tests/fuzz/*.c; do set -- "$@" "$(basename "$source" .c)"; done

seed() {
    for text in "$@"; do
        printf '%b' "$text" >"$corpus/seed-$(printf %s "$text" | cksum | cut -d' ' -f1)"
    done
}

# The first byte of a points file holds the target's options.
sow() {
    zero=0000000000000000 two=0000000000000040
    case $1 in
    points)
        seed '\0title\n# note\nid;x (m);y (m)\n"a\n""b""";1,5;-2e3\n' '\0wkt,n\nPOINT Z (1 2 3),a\n' \
            '\0NAME: a\nDIMENSION: 1\nNODE_COORD_SECTION\n1 2 3\nEOF\n' '\0 2 rbox\n1\n0.5 1\n' \
            '\0 2 2 0 1\n1 0 0 1\n2 1 1 1\n1 0\n1 1 2\n1\n1 .5 .5\n' '\0pbbs_sequencePoint2d\n1 2\n' \
            '\0[[1,-0],[100000000000000000000,2.5]]' '\0\377\3761\0,\0 2\0' \
            '\0{"type":"Feature","id":1,"geometry":{"type":"MultiPoint","coordinates":[[1,2]]}}' \
            "\0\223NUMPY\1\0\071\0{'descr': '<i2', 'fortran_order': False, 'shape': (1, 2)}abcd"
        seed '\0n,x,y\nm,m,m\n",1,2\n",3,4\nc,5,5\nd,1,7\nTotal,10,18\n' '\0"x" "y"\n"1" 1.200 "1,234.5"\n' \
            '\0# 1 ra\n# 2 dec\n# 3 x_err\n1:2:3.5 -4d5m6s 7\n' '\0id;latlng\n1;(1,5; 2)\n2;1°2′N 3°E\n' \
            '\0{"r":[{"pos":{"x":1,"\\u0079":"2"},"id":[1,2]}]}' '\0\036{"x":9007199254740993,"y":NaN}\n[1,2]\n'
        seed "\0a,b,geom\n1,2,0101000000$two$zero\n" '\0wkt\n"SRID=4326;MULTIPOINT(1 2,(3 4))"\n'
        # A last J stands for three dimensions.
        ply='element vertex 1\nproperty char x\nproperty list uchar short t\nproperty uchar y\nproperty float z\nend_header\n'
        seed '\0n;x;y;z\na;1,5;2;3\nJ' '\0 1\n\nO 1 2 3\n1\n\nJ' '\0[[1,2,3]]J' '\0 1 3 0 0\n1 0 0 0\nJ' \
            "\0ply\nformat ascii 1.0\n${ply}1 1 5 2 3\nJ" "\0ply\nformat binary_big_endian 1.0\n${ply}a\1bbcddddJ"
        { printf '\0' && echo 1,2 | gzip; } >"$corpus/seed-gzip"
        ;;
    map) seed '{"type":"MultiPolygon","coordinates":[[[[0,0],[5,0],[9000,0],[9,9],[5,8],[0,0]]]]}' \
        '{"type":"Feature","geometry":{"type":"LineString","coordinates":[[0,0],[1,2],[2,0],[3000,1]]}}' \
        '{"type":"GeometryCollection","crs":{"properties":{"name":"EPSG:4326"}},"geometries":[{"type":"Polygon","coordinates":[[[0,0],[5,0],[9,9]]]}]}' \
        'name;wkt\na;MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),(4 0,0 4,0 0))))\nb;POINT Z EMPTY\n' \
        "name,geom\na,0103000020E86400000100000003000000$zero$zero$two$zero$zero$two\n" ;;
    polygons) seed '\0\0\0\017\0\167\0\377\0\360\4\021\0\056\0\342\0' ;;
    floors) seed '\0\021\356\0\0\0\017\0\377\0\360\1\104\0\110\0\204\2\252\0\372\3\054\4' ;;
    names) seed ozaki+epsilon:e=1e+3 static+A+B+C+D+lu+mpfr:bits=9 delaunay-hierarchy:order=input:ratio=4 \
        knn:k=2:ties=all:periodic=0_0_1_1 'algo=f* n=1k max-time=5 warn' "mine=sh -c 'a b' {points}" ;;
    formula)
        cp predicates/formulas/*.pred "$corpus"
        seed 'predicate p(a: point3; r, s: number)\n u = cross(a, (r, 1, s))\n sign sqrt(r + sqrt(dot(u, u))) - 3 * s^2\n'
        ;;
    suite) cp harness/suites/*.suite "$corpus" ;;
    results) for file in meta runs counts; do
        head -n 20 "tests/fixtures/format-1/$file.csv" && printf '\f'
    done >"$corpus/seed" ;;
    answer) seed 'index,nearest,distance\n0,1,1\n1,0,1\n' 'a,b,c\n0,1,2\n' ;;
    decimal) seed 1.5e-320 9007199254740993 ;;
    esac
}

for target in "$@"; do
    corpus=$folder/corpus-$target
    mkdir -p "$corpus"
    sow "$target"
    if ! "$folder/fuzz-$target" "$corpus" -max_total_time="$seconds" -max_len=4096 -timeout=20 \
        -close_fd_mask=3 -artifact_prefix="$folder/$target-" 2>"$folder/$target.log"; then
        tail -n 60 "$folder/$target.log" >&2
        exit 1
    fi
    echo "$target: $(tail -n 1 "$folder/$target.log")"
done
