#!/bin/sh
# Checks that includes run only downward through the layout, and that the oracle includes nothing
# that it checks. A folder may include itself and those after its colon.
set -eu

library="predicates/ algos/"
rules="
include/:
predicates/:
algos/: predicates/
datasets/:
harness/peers/:
harness/oracle/: datasets/
harness/draw/: $library datasets/
harness/tasks/: $library datasets/ harness/oracle/ harness/draw/
harness/report/: $library datasets/ harness/draw/ harness/tasks/
harness/measure/: $library datasets/ harness/oracle/ harness/tasks/ harness/report/
harness/cli/: $library datasets/ harness/"

grep -rnE '^ *# *include *["<]((include|predicates|algos|datasets|harness|tests)/|\.)' \
    include predicates algos datasets harness | RULES=$rules awk -F'["<>]' '
    BEGIN { count = split(ENVIRON["RULES"], rules, "\n") }
    {
        allowed = 0
        for (r = 1; r <= count; r++) {
            folders = split(rules[r], folder, ":? |:")
            for (f = 1; f <= folders && folder[1] != "" && index($1, folder[1]) == 1; f++)
                allowed += folder[f] != "" && index($2, folder[f]) == 1
        }
        if (!allowed) { print $0 " runs against the layout"; broken = 1 }
    }
    END { exit broken }'

# The public header is open to all, so its functions are ruled out by name.
if grep -rnE 'nearlab_[a-z_]+\([^*]' harness/oracle datasets; then
    echo "the oracle and the data sets must not call the library" >&2
    exit 1
fi
