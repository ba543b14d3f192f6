#!/bin/sh
# Installs the Debian packages that are missing for some purposes; elsewhere, lists them.
# Usage: install-packages.sh build|run|test|wheel|peers|libraries|proofs|gate|fuzz|deb|slurm|ports|examples|browser|lint...
set -eu

packages_for() {
    case $1 in
    build) echo gcc make libc6-dev libgmp-dev libmpfr-dev libhwloc-dev libyajl-dev zlib1g-dev ;;
    run) command -v gnuplot >/dev/null || echo gnuplot-nox ;;
    test) echo libcriterion-dev valgrind g++ clang gappa pkg-config gdal-bin python3-pytest python3-scipy python3-geopandas ;;
    wheel) echo git python3-venv python3-pip python3-setuptools python3-wheel python3-build ;;
    fuzz) echo clang libclang-rt-dev libomp-dev ;;
    deb) echo dpkg-dev ;;
    gate) echo valgrind git libjson-c-dev ;; # release 1.0 is built with json-c
    slurm) echo slurmctld slurmd slurm-client munge iproute2 ;;
    peers) echo g++ libnanoflann-dev libann-dev libboost-dev libcgal-dev libqhull-dev libgeos-dev \
        libs2-dev libabsl-dev libssl-dev pkg-config python3-sklearn libopenblas0-pthread ;;
    ports) echo clang libomp-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user libgmp-dev:arm64 \
        libgomp1:arm64 libmpfr-dev:arm64 libhwloc-dev:arm64 libyajl-dev:arm64 zlib1g-dev:arm64 ;;
    libraries) echo python3-shapely qhull-bin ;;
    proofs) echo gappa ;;
    examples) echo valgrind python3-scipy ;;
    browser) echo chromium ;;
    lint) # clang-tidy needs the headers of every C file, the tests' and the peers' too
        echo clang-format clang-tidy libomp-dev libcriterion-dev libgeos-dev libqhull-dev \
            shellcheck flake8 mypy python3-numpy
        ;;
    *) echo "install-packages.sh: unknown purpose '$1'" >&2 && exit 2 ;;
    esac
}

wanted=
for purpose in "$@"; do
    wanted="$wanted $(packages_for "$purpose")"
done

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian or a relative. Make sure that you have its equivalents of:$wanted" >&2
    exit 0
fi

# A package that is there for another architecture does not count.
is_installed() {
    case $1 in
    *:*) architecture=${1#*:} ;;
    *) architecture=$(dpkg --print-architecture) ;;
    esac
    dpkg-query -W -f '${db:Status-Status} ${Architecture}\n' "$1" 2>/dev/null |
        grep -qxE "installed ($architecture|all)"
}

set --
for package in $wanted; do
    is_installed "$package" || set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
    echo "Packages are missing and there is no sudo. As root, run: apt-get install $*" >&2
    exit 3
fi
echo "Installing the missing packages: $*" >&2
case "$*" in *:arm64*) as_root dpkg --add-architecture arm64 ;; esac
as_root apt-get update -qq || echo "Could not update every package list; trying anyway." >&2
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
