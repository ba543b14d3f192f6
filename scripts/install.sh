#!/bin/sh
# Puts the program, the library and their documents in place, or takes them away again.
# Usage: VERSION=X.Y.Z install.sh install|uninstall BUILD DESTDIR PREFIX LIBDIR
set -eu

action=$1 build=$2 root=$3 prefix=$4 libdir=$5
umask 022

# MODE PATH COMMAND...: the file is what the command prints.
place() {
    mode=$1 path=$root$2
    shift 2
    rm -f "$path"
    [ "$action" = install ] || return 0
    mkdir -p "$(dirname "$path")"
    "$@" >"$path"
    chmod "$mode" "$path"
}

link() {
    rm -f "$root$libdir/$1"
    [ "$action" != install ] || ln -s "libnearlab.so.$VERSION" "$root$libdir/$1"
}

# Outside /usr, a program must be told where the shared library lies.
describe_library() {
    # shellcheck disable=SC2016 # for pkg-config to expand
    [ "$prefix" = /usr ] && search= || search=' -Wl,-rpath,${libdir}'
    cat <<END
prefix=$prefix
libdir=$libdir
includedir=\${prefix}/include

Name: nearlab
Description: Exact nearest-neighbour geometry in the plane
Version: $VERSION
Cflags: -I\${includedir}
Libs: -L\${libdir}$search -lnearlab
Libs.private: -pthread -lmpfr -lgmp -lm
END
}

place 755 "$prefix/bin/nearlab" cat "$build/nearlab"
place 644 "$libdir/libnearlab.a" cat "$build/libnearlab.a"
place 644 "$libdir/libnearlab.so.$VERSION" cat "$build/libnearlab.so"
link "libnearlab.so.${VERSION%%.*}"
link libnearlab.so
place 644 "$libdir/pkgconfig/nearlab.pc" describe_library
for header in include/*.h; do
    place 644 "$prefix/$header" cat "$header"
done
place 644 "$prefix/share/man/man1/nearlab.1" scripts/manual.sh "$build/nearlab"
place 644 "$prefix/share/bash-completion/completions/nearlab" cat scripts/completion.bash
place 755 "$prefix/share/nearlab/slurm-bench.sh" cat scripts/slurm-bench.sh
for document in README.md CHANGELOG.md CONTRIBUTING.md LICENSE $(find docs -type f); do
    place 644 "$prefix/share/doc/nearlab/$document" cat "$document"
done

if [ "$action" = uninstall ]; then
    for own in "$root$prefix/share/nearlab" "$root$prefix/share/doc/nearlab"; do
        [ ! -d "$own" ] || find "$own" -type d -empty -delete
    done
fi
