#!/bin/sh
# Submits a benchmark to Slurm as a job array, with a job that then merges the shards.
# Usage: slurm-bench.sh SHARDS DIR [ARGUMENT OF nearlab bench...]
#
# Shard I goes to DIR/shard-I, the whole to DIR/merged and the logs to DIR/logs. Submitting the same
# again completes whatever was cut short. sbatch reads SBATCH_PARTITION, SBATCH_TIMELIMIT and their
# like; NEARLAB names the program, which every node must see. Prints the merge job's id.
set -eu

# The two jobs are this script again, which spares the arguments any quoting.
case ${1:-} in
--run-shard)
    nearlab=$2 shard=$SLURM_ARRAY_TASK_ID/$3 folder=$4/shard-$SLURM_ARRAY_TASK_ID
    shift 4
    exec "$nearlab" bench --shard "$shard" --resume --no-plots -o "$folder" "$@"
    ;;
--merge)
    nearlab=$2 folder=$3
    set --
    for runs in "$folder"/shard-*/runs.csv; do
        set -- "$@" "${runs%/runs.csv}"
    done
    exec "$nearlab" report --force -o "$folder/merged" "$@"
    ;;
'' | 0* | *[!0-9]*) set -- ;;
esac

if [ $# -lt 2 ]; then
    echo "Usage: slurm-bench.sh SHARDS DIR [ARGUMENT OF nearlab bench...]" >&2
    exit 2
fi
built=$(dirname "$0")/../build/nearlab
[ -x "$built" ] || built=nearlab
for tool in sbatch "${NEARLAB:=$built}"; do
    command -v "$tool" >/dev/null || { echo "slurm-bench.sh: cannot find $tool" >&2 && exit 3; }
done
nearlab=$(realpath "$(command -v "$NEARLAB")")
mkdir -p "$2/logs"
shards=$1 folder=$(realpath "$2")
shift 2

# A whole node each, since a neighbour would disturb the times.
array=$(sbatch --parsable --job-name nearlab --array "1-$shards" --exclusive \
    --output "$folder/logs/shard-%a.txt" "$0" --run-shard "$nearlab" "$shards" "$folder" "$@")
# After any ending, so that the report can name the shards that failed.
sbatch --parsable --job-name nearlab-merge --dependency "afterany:${array%%;*}" \
    --output "$folder/logs/merge.txt" "$0" --merge "$nearlab" "$folder"
