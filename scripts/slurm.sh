#!/usr/bin/env bash
# Submits a config to Slurm as a job array of shards, with a merge job that follows it.
#
#   bash slurm.sh CONFIG SHARDS OUT [SBATCH OPTION ...]
#   bash slurm.sh failure.toml 16 study --cpus-per-task=8 --mem=8G --time=12:00:00
#
# Shard I writes under OUT/shards/I, the merge writes OUT/results and OUT/plots, and logs go to
# OUT/logs. Each shard uses the CPUs and memory that Slurm grants it. If a shard is killed or runs
# out of time, submit the same line again: only the missing trials run.
# TORAL names the binary if it is not on the PATH. The last line printed is the merge job's id.
set -euo pipefail

if (($# < 3)) || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
    echo "usage: $0 CONFIG SHARDS OUT [SBATCH OPTION ...]" >&2
    exit 2
fi
toral=$(command -v "${TORAL:-toral}") || { echo "toral is not on the PATH; set TORAL" >&2; exit 2; }
TORAL=$(realpath "$toral") TORAL_CONFIG=$(realpath "$1") TORAL_SHARDS=$2 TORAL_OUT=$(realpath -m "$3")
shift 3

# A bad config should fail here, not in the queue. Memory is checked on the nodes.
plan=$("$TORAL" run "$TORAL_CONFIG" --dry-run --shard "1/$TORAL_SHARDS" --out "$TORAL_OUT/shards/1" \
    --memory 4000000000)
TORAL_NAME=${plan##*/}
export TORAL TORAL_CONFIG TORAL_SHARDS TORAL_OUT TORAL_NAME
mkdir -p "$TORAL_OUT/logs"
common=(--parsable --export=ALL --nodes=1 --ntasks=1 --chdir="$TORAL_OUT" "$@")

array=$(sbatch --job-name=toral "${common[@]}" --array="1-$TORAL_SHARDS" --output=logs/shard-%A-%a.log <<'JOB'
#!/usr/bin/env bash
exec "$TORAL" run "$TORAL_CONFIG" --shard "$SLURM_ARRAY_TASK_ID/$TORAL_SHARDS" \
    --out "$TORAL_OUT/shards/$SLURM_ARRAY_TASK_ID"
JOB
)
echo "Submitted $TORAL_SHARDS shards as job ${array%%;*}. The merge job is:" >&2

# It runs however the shards end, and names any that are missing.
sbatch --job-name=toral-merge "${common[@]}" --dependency="afterany:${array%%;*}" --output=logs/merge-%j.log <<'JOB'
#!/usr/bin/env bash
shopt -s nullglob
started=("$TORAL_OUT"/shards/*/results/"$TORAL_NAME"/run.json)
exec "$TORAL" merge "${started[@]%/run.json}" --out "$TORAL_OUT"
JOB
