#!/bin/sh
# Checks a staged install as its users would meet it.
# Usage: install.sh BUILD
set -eu

build=$1
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
usr=$stage/root/usr
make install BUILD="$build" DESTDIR="$stage/root" PREFIX=/usr

foreign=$({ nm -g --defined-only "$usr/lib/libnearlab.a" && nm -D --defined-only "$usr/lib/libnearlab.so"; } |
    awk 'NF == 3 && $3 !~ /^nearlab_/')
[ -z "$foreign" ] || { echo "exported, but not ours: $foreign" >&2 && exit 1; }

export PKG_CONFIG_SYSROOT_DIR="$stage/root" PKG_CONFIG_PATH="$usr/lib/pkgconfig"
export PKG_CONFIG_ALLOW_SYSTEM_CFLAGS=1 PKG_CONFIG_ALLOW_SYSTEM_LIBS=1
# shellcheck disable=SC2016 # Markdown's fences
sed -n '/^```c$/,/^```$/{/^```/!p}' README.md >"$stage/example.c"
# shellcheck disable=SC2046 # lists of flags
{
    cc -std=c99 -Wall -Wextra -Wpedantic -Werror "$stage/example.c" -o "$stage/shared" $(pkg-config --cflags --libs nearlab)
    c++ -Wall -Wextra -Werror -include nearlab_plugin.h -x c++ "$stage/example.c" -o "$stage/c++" $(pkg-config --cflags --libs nearlab)
    cc -static "$stage/example.c" -o "$stage/static" $(pkg-config --static --cflags --libs nearlab) 2>"$stage/log" ||
        { cat "$stage/log" >&2 && exit 1; }
}
for example in shared c++ static; do
    test "$(LD_LIBRARY_PATH=$usr/lib "$stage/$example")" = 2
done

(cd "$stage" && "$usr/bin/nearlab" bench quick -n 100 --repeats 1 -o out >/dev/null)
test -s "$stage/out/plots/ann-correctness.png"
grep -q 'skip\\-invalid' "$usr/share/man/man1/nearlab.1"
completed=$(bash -c '. "$1/share/bash-completion/completions/nearlab"; COMP_WORDS=(nearlab ann --algo sw)
    COMP_CWORD=3; _nearlab "$1/bin/nearlab" sw --algo; echo "${COMPREPLY[@]}"' - "$usr")
test "$completed" = sweep

make uninstall BUILD="$build" DESTDIR="$stage/root" PREFIX=/usr
test -z "$(find "$stage/root" ! -type d)"
echo "install: fine"
