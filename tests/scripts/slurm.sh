#!/bin/sh
# Tries scripts/slurm-bench.sh on a one-node Slurm that lives in a private network namespace.
# Usage: slurm.sh NEARLAB
set -eu

if [ -z "${INSIDE_NAMESPACE:-}" ]; then
    [ "$(id -u)" -eq 0 ] || exec sudo "$0" "$@"
    INSIDE_NAMESPACE=1 exec unshare --net "$0" "$@"
fi

NEARLAB=$(realpath "$1")
submit=$(realpath "$(dirname "$0")/../../scripts/slurm-bench.sh")
site=$(mktemp -d)
daemons=
export NEARLAB SLURM_CONF="$site/slurm.conf"
PATH=$PATH:/usr/sbin

stop() {
    status=$?
    [ $status -eq 0 ] || tail -n 20 "$site"/*.log "$site"/run*/logs/* >&2 || true
    for daemon in $daemons; do
        if kill "$daemon"; then wait "$daemon" || true; fi
    done
    rm -rf "$site"
    exit $status
}
trap stop EXIT
trap 'exit 130' INT TERM

start() {
    "$@" >"$site/$1.log" 2>&1 &
    daemons="$! $daemons"
}

await() {
    for _ in $(seq 240); do
        ! "$@" 2>/dev/null || return 0
        sleep 0.5
    done
    echo "gave up waiting for: $*" >&2
    return 1
}

is_idle() { [ "$(sinfo --noheader --format %T)" = idle ]; }
is_queue_empty() { jobs=$(squeue --noheader) && [ -z "$jobs" ]; }
cells() { cut -d, -f1-8,10,11,15,18 "$1/runs.csv" | sort && sort "$1/counts.csv"; }

# Name look-ups fail while the only address is 127.0.0.1.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

cd "$site"
chmod 755 .
mkdir state spool
(umask 077 && head -c 128 /dev/urandom >munge.key)
cat >slurm.conf <<END
ClusterName=test
SlurmctldHost=$(uname -n | cut -d. -f1)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$site/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
StateSaveLocation=$site/state
SlurmdSpoolDir=$site/spool
SlurmctldPidFile=$site/slurmctld.pid
SlurmdPidFile=$site/slurmd.pid
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName=node NodeAddr=127.0.0.1 CPUs=1
PartitionName=all Nodes=node Default=YES State=UP
END
start munged --foreground --key-file="$site/munge.key" --socket="$site/munge.socket" \
    --pid-file="$site/munge.pid" --seed-file="$site/munge.seed"
await test -S munge.socket
start slurmctld -D
start slurmd -D -N node
await is_idle

set -- --algo fast,sweep --dataset uniform,lattice -n 200,400 --repeats 2
"$submit" 3 'run one' "$@" >/dev/null
await is_queue_empty
"$NEARLAB" bench "$@" --no-plots -o plain >/dev/null
test -s 'run one/merged/report.html'
test "$(cells 'run one/merged')" = "$(cells plain)"
echo "slurm: three shards and their merge match a plain run"
