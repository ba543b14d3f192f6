#!/bin/sh
# Measures how often the gate sees slowdowns of known size, and how often it raises a false alarm.
# It needs a clock and a machine that does nothing else, so it is no test.
# Usage: gate-trials.sh NEARLAB [gross|turns|rare|instructions|equal|history]...
# TRIALS (20) is how often each case runs. In the second half, BUSY (10) other processes are busy.
# KINDS (plugin command) are the forms that the code is tried in.
# shellcheck disable=SC2317 # the cases are called by name
set -eu

nearlab=$(realpath "$1") top=$(realpath "$(dirname "$0")/..") trials=${TRIALS:-20}
shift
# shellcheck source=scripts/busy.sh
. "$top/scripts/busy.sh"
stage=$(mktemp -d)
trap 'rm -rf "$stage"; stop_busy' EXIT
trap 'exit 130' INT TERM
cd "$stage"

# All pairs, with PERCENT of the work and a sleep of MILLISECONDS in one call of EVERY, as a plug-in and as a program.
cat >mine.c <<'SOURCE'
#include "docs/plugin_example.c"
#include <stdio.h>
#include <sys/random.h>
#include <unistd.h>

static nearlab_status work(const nearlab_call *call, nearlab_index *nearest) {
    for (size_t i = 0; i < call->count * PERCENT / 100; i++)
        nearest[i % call->count] = nearest_to(call, i % call->count);
    unsigned lot = 0;
    if (MILLISECONDS && getrandom(&lot, sizeof lot, 0) > 0 && lot % EVERY == 0)
        usleep(1000 * MILLISECONDS);
    return NEARLAB_OK;
}

static const nearlab_algorithm mine = {.name = "mine", .ann = work};
#undef nearlab_plugin_entry
const nearlab_plugin nearlab_plugin_entry = {NEARLAB_PLUGIN_VERSION, sizeof mine, 1, &mine};

int main(void) {
    static nearlab_point points[10000];
    static nearlab_index nearest[10000];
    nearlab_call call = {points};
    for (scanf("x,y"); scanf("%lf,%lf", &points[call.count].x, &points[call.count].y) == 2;)
        call.count++;
    work(&call, nearest);
    for (size_t i = 0; i < call.count; i++)
        printf("%zu,%u\n", i, nearest[i]);
}
SOURCE
for build in base:100:0:1 same:100:0:1 three:103:0:1 five:105:0:1 twice:200:0:1 eightfold:800:0:1 \
    sleepy:100:200:1 drowsy:100:300:5; do
    set_work=$(echo "$build" |
        awk -F: '{ print "-DPERCENT=" $2, "-DMILLISECONDS=" $3, "-DEVERY=" $4, "-Dnearlab_plugin_entry=unused" }')
    # shellcheck disable=SC2086 # a list of flags
    cc -O2 -w -I"$top" -I"$top/include" $set_work -falign-loops=64 mine.c -o "${build%%:*}"
    # shellcheck disable=SC2086
    cc -O2 -w -I"$top" -I"$top/include" $set_work -falign-loops=64 -shared -fPIC mine.c -o "${build%%:*}.so"
done

# BUILD, as the value of --plugin or --command.
spelt() {
    if [ "$kind" = plugin ]; then echo "$1.so"; else echo "mine=./$1"; fi
}

# BUILD DIR [FLAG]...
store() {
    build=$1 folder=$2
    shift 2
    "$nearlab" bench "--$kind" "$(spelt "$build")" --algo mine -n 2500 --no-plots --force -o "$folder" "$@"
}

# The stored run is from the first half, when the machine was quiet.
stored() {
    [ -n "$busy" ] || store base a || return
    store "$1" b && "$nearlab" compare a b
}

counted() {
    store base a --instructions && store "$1" b --instructions && "$nearlab" compare a b
}

in_turns() {
    "$nearlab" gate "--base-$kind" "$(spelt base)" "--$kind" "$(spelt "$1")" -n 2500 --budget 10 --force -o turns
}

# Status 1 if it names the fifth run and nothing else, or for equal builds anything at all.
eight_runs() {
    for run in 1 2 3 4; do store base "run$run" || return; done
    for run in 5 6 7 8; do store "$1" "run$run" || return; done
    "$nearlab" history run? --no-plots -o trend || return
    named=$(sed 1d trend/changes.csv | cut -d, -f1 | xargs)
    if [ "$1" = same ]; then [ -z "$named" ]; else [ "$named" != 5 ]; fi
}

# METHOD BUILD: how often the status is 1.
tally() {
    for kind in ${KINDS:-plugin command}; do
        quiet=0 loaded=0
        for trial in $(seq "$trials"); do
            [ "$trial" -ne $((trials / 2 + 1)) ] || start_busy "${BUSY:-10}"
            status=0
            "$1" "$2" >log 2>&1 || status=$?
            [ "$status" -le 1 ] || { cat log >&2 && exit 3; }
            if [ -n "$busy" ]; then loaded=$((loaded + status)); else quiet=$((quiet + status)); fi
        done
        stop_busy
        echo "$1, $2, $kind: $((quiet + loaded)) alarms in $trials, $loaded of them on the busy machine"
    done
}

[ $# -gt 0 ] || set -- gross turns rare instructions equal history
for part in "$@"; do
    case $part in
    gross) tally stored eightfold && tally stored sleepy ;;
    turns) tally in_turns five ;;
    rare) tally in_turns drowsy ;;
    instructions) tally counted three ;;
    equal) tally stored same && tally counted same && tally in_turns same ;;
    history) tally eight_runs eightfold && tally eight_runs twice && tally eight_runs same ;;
    *) echo "gate-trials.sh: unknown part '$part'" >&2 && exit 2 ;;
    esac
done
