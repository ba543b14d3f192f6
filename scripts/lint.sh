#!/bin/sh
# Checks the format and runs the linters. The arguments are the compiler's flags.
set -eu

folders="include predicates algos datasets harness tests docs"

sources() {
    for folder in $folders; do
        find "$folder" -name "$1"
    done | sort
}

{ sources '*.[ch]' && sources '*.[ch]pp'; } | xargs clang-format --dry-run --Werror
shellcheck -x scripts/*.sh scripts/*.bash tests/*/*.sh harness/peers/programs/*.sh .ci/run
sources '*.py' | xargs /usr/bin/python3 -m flake8 --max-line-length 100 setup.py
sources '*.py' | grep -v ^tests/ |
    xargs /usr/bin/python3 -m mypy --strict --ignore-missing-imports --cache-dir /dev/null \
        --enable-incomplete-feature=Unpack setup.py
scripts/lint-workflows.sh .github/workflows/*.yml docs/*.yml
scripts/layers.sh

# Quiet unless there is a finding: clang-tidy counts aloud what it ignores in system headers.
# The analyser's deep mode takes minutes, and most of what it adds is paths that cannot happen.
set -- "$@" -Xclang -analyzer-config -Xclang mode=shallow -Xclang -analyzer-config -Xclang max-nodes=20000
log=$(mktemp)
trap 'rm -f "$log"' EXIT
if ! sources '*.c' | xargs -P "$(nproc)" -I FILE clang-tidy --quiet FILE -- "$@" >"$log" 2>&1; then
    grep -E 'error|warning:' "$log"
    exit 1
fi
echo "lint: clean"
