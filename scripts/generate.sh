#!/bin/sh
# Writes one of the build's generated files, and leaves it alone if it would not change.
# Usage: generate.sh FILE text|build|variants|tasks|suites|lines|output [ARGUMENT...]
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

# ALGORITHMS_LIST ARITHMETIC...
emit_variants() {
    list=$1
    shift
    awk -v arithmetics="$*" '
        BEGIN {
            count = split(arithmetics, names, " ")
            for (i = 1; i <= count; i++) {
                if (split(names[i], pair, "=") == 2)
                    sharing[pair[2]] = i - 1
                names[i] = pair[1]
                column[names[i]] = i - 1
                print "extern const nl_inlined_arithmetic nl_arithmetic_" names[i] ";"
                pointers = pointers " &nl_arithmetic_" names[i] ","
            }
            column["chained"] = count
        }
        !/^#/ && NF {
            gsub("/", "_", $1)
            $(NF + 1) = "chained"
            methods = methods " {"
            for (i = 2; i <= NF; i++) {
                print "extern const nl_algorithm nl_" $1 "_" $i ";"
                methods = methods "[" column[$i] "] = &nl_" $1 "_" $i ", "
                if ($i in sharing)
                    methods = methods "[" sharing[$i] "] = &nl_" $1 "_" $i ", "
            }
            methods = methods "},"
        }
        END {
            print "#define ARITHMETIC_COUNT " count
            print "#define ARITHMETICS" pointers
            print "#define METHODS" methods
        }' "$list"
}

emit_tasks() {
    sed -n 's/^const task \([a-z0-9_]*\)_task = .*/TASK(\1)/p' "$@"
}

# PROGRAM ARGUMENT...
emit_output() {
    "$@"
}

emit_lines() {
    sed -e 's|["\\]|\\&|g' -e 's|.*|"&\\n",|' "$@"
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
