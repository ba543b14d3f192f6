#!/bin/sh
# Installs the Python package into a fresh environment outside the checkout, with no package index,
# and runs the manual's examples there.
# Usage: wheel.sh PYTHON wheel|sdist|git...
set -eu

# Only the packaging is on trial, so the compiler need not take its time.
export CFLAGS="${CFLAGS:--O0}"

python=$1
shift
top=$PWD
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

quietly() {
    "$@" >"$stage/log" 2>&1 || { tail -n 30 "$stage/log" >&2 && exit 1; }
}

quietly "$python" -m build --sdist --no-isolation --outdir "$stage" .
cd "$stage"
ln -s "$top/results" .
pip="--no-index --no-build-isolation --no-cache-dir"
for kind in "$@"; do
    quietly "$python" -m venv --system-site-packages --without-pip "$kind"
    source=$(echo nearlab-*.tar.gz)
    # shellcheck disable=SC2086 # $pip is a list of flags
    case $kind in
    git) source=git+file://$top ;;
    wheel) quietly "$python" -m pip wheel $pip --no-deps "$source" && source=$(echo nearlab-*.whl) ;;
    sdist)
        if CC=no-such-compiler "$kind/bin/python" -m pip install $pip "$source" >refusal 2>&1 ||
            ! grep -q 'apt-get install gcc' refusal; then
            echo "wheel: a missing compiler was not explained" >&2 && exit 1
        fi
        ;;
    esac
    # shellcheck disable=SC2086
    quietly "$kind/bin/python" -m pip install $pip "$source"
    quietly "$kind/bin/python" -m doctest "$top/docs/python.md"
    echo "wheel: the install from the $kind runs the manual's examples"
done
