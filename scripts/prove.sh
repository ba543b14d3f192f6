#!/bin/sh
# Writes a Gappa script per predicate into FOLDER, and has Gappa check each.
# Usage: prove.sh EMITTER FOLDER
set -eu

mkdir -p "$2"
predicates=$("$1")
for predicate in $predicates; do
    "$1" "$predicate" >"$2/$predicate.gappa"
    if ! gappa "$2/$predicate.gappa" >"$2/$predicate.log" 2>&1; then
        echo "NOT PROVED: the filter of $predicate; see $2/$predicate.log" >&2
        exit 1
    fi
    echo "proved: the filter of $predicate"
done
