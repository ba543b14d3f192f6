#!/bin/sh
# Prints the man page, made from the program's own help so that the two cannot differ.
# Usage: manual.sh NEARLAB
set -eu

literal() {
    echo .nf
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e 's/^/\\\&/'
    echo .fi
}

cat <<END
.TH NEARLAB 1 "" "$("$1" --version | cut -d' ' -f1,2)"
.SH NAME
nearlab \\- exact nearest-neighbour geometry in the plane, and what it costs
.SH SYNOPSIS
END
"$1" --help | literal
echo .SH COMMANDS
for command in $("$1" --help | sed -n '/^Usage/,/^Example/s/^  \([a-z-]*\)  .*/\1/p'); do
    echo ".SS $command"
    "$1" "$command" --help | literal
done
cat <<END
.SH SEE ALSO
The manual in share/doc/nearlab, and the headers nearlab.h and nearlab_plugin.h.
END
