#!/bin/sh
# Makes the source tarball or the Debian package, in BUILD.
# Usage: VERSION=X.Y.Z package.sh dist|deb BUILD
set -eu

build=$2

make_dist() {
    tarball=$build/nearlab-$VERSION.tar.gz
    tar --create --gzip --file "$tarball" --sort=name --owner=0 --group=0 --numeric-owner \
        --exclude __pycache__ --exclude '*.egg-info' \
        --transform "s|^|nearlab-$VERSION/|" .ci .clang-format .clang-tidy LICENSE Makefile \
        MANIFEST.in pyproject.toml setup.py \
        --add-file README.md CHANGELOG.md CONTRIBUTING.md algos datasets docs harness include predicates results scripts tests
    echo "$tarball"
}

make_deb() {
    scripts/install-packages.sh deb
    work=$build/deb
    root=$work/debian/nearlab
    libdir=/usr/lib/$(dpkg-architecture -qDEB_HOST_MULTIARCH)
    architecture=$(dpkg --print-architecture)
    umask 022
    rm -rf "$work"
    scripts/install.sh install "$build" "$root" /usr "$libdir"
    strip --strip-unneeded --keep-symbol=nl_job_built "$root/usr/bin/nearlab"
    strip --strip-unneeded "$root$libdir/libnearlab.so.$VERSION"
    strip --strip-debug "$root$libdir/libnearlab.a"
    gzip -9n "$root/usr/share/man/man1/nearlab.1"
    cp LICENSE "$root/usr/share/doc/nearlab/copyright"
    mkdir "$root/DEBIAN"
    echo "activate-noawait ldconfig" >"$root/DEBIAN/triggers"
    : >"$work/debian/control" # dpkg-shlibdeps insists on one
    libraries=$(cd "$work" && dpkg-shlibdeps -O debian/nearlab/usr/bin/nearlab)
    cat >"$root/DEBIAN/control" <<END
Package: nearlab
Version: $VERSION
Architecture: $architecture
Maintainer: The nearlab project <nearlab@example.invalid>
Installed-Size: $(du -sk "$root" | cut -f1)
Depends: ${libraries#*=}, gnuplot-nox | gnuplot
Suggests: gdal-bin, libgmp-dev, libmpfr-dev, pkg-config, valgrind
Section: math
Priority: optional
Description: exact nearest-neighbour geometry in the plane
 A C library, and a program that checks and measures geometric algorithms
 over several arithmetics.
END
    package=$build/nearlab_${VERSION}_$architecture.deb
    dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
    echo "$package"
}

mkdir -p "$build"
"make_$1"
