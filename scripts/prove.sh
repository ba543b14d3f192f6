#!/bin/sh
# Writes a Gappa script for each formula and one for `ozaki` into BUILD/proofs, and has Gappa check each.
# Usage: prove.sh BUILD FORMULA...
set -eu

build=$1 folder=$1/proofs
shift

check() {
    if ! gappa "$folder/$1.g" >"$folder/$1.log" 2>&1; then
        echo "NOT PROVED: $2 of $1; see $folder/$1.log" >&2
        exit 1
    fi
    echo "proved: $2 of $1"
}

mkdir -p "$folder"
"$build/prove-ozaki" >"$folder/ozaki.g"
check ozaki "the bound"
for formula in "$@"; do
    name=$(basename "$formula" .pred)
    "$build/nearlab" derive "$formula" --proof "$folder/$name.g"
    check "$name" "the static bound, and each step of stage A's bound,"
done
