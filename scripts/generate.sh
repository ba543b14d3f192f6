#!/bin/sh
# Writes one of the build's generated files, and leaves it alone if it would not change.
# Usage: generate.sh FILE text|build|variants|suites [ARGUMENT...]
set -eu

emit_text() {
    printf '%s\n' "$TEXT"
}

# Results record the flags, and must hold no path of the machine that made them.
emit_build() {
    commit=$(git --git-dir=.git rev-parse --short=12 HEAD 2>/dev/null) || commit=unknown
    changes=$(git --git-dir=.git status --porcelain include predicates algos datasets harness Makefile 2>/dev/null) || :
    commit=$commit${changes:+-dirty}
    flags=$(printf '%s\n' "$TEXT" | sed -e 's| *[^ ]*/[^ ]*||g' -e 's|["\\]||g')
    printf '#define BUILD_COMMIT "%s"\n#define BUILD_FLAGS "CFLAGS=%s"\n' "$commit" "$flags"
}

emit_variants() {
    for algorithm in $1; do
        count=0
        echo "COUNTED($algorithm)"
        for arithmetic in $2; do
            echo "VARIANT($algorithm, $arithmetic)"
            count=$((count + 1))
        done
    done
    echo "#define ARITHMETIC_COUNT $count"
}

emit_suites() {
    for suite in "$@"; do
        echo "{\"$(basename "$suite" .suite)\","
        sed -e 's|["\\]|\\&|g' -e 's|.*| "&\\n"|' "$suite"
        echo "},"
    done
}

file=$1
kind=$2
shift 2
mkdir -p "$(dirname "$file")"
"emit_$kind" "$@" >"$file.new"
if cmp -s "$file.new" "$file"; then rm "$file.new"; else mv "$file.new" "$file"; fi
