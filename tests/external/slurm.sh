#!/usr/bin/env bash
# Tests scripts/slurm.sh on a running Slurm. Run from the project's root, with TORAL set.
set -euo pipefail
trap 'echo "slurm.sh: line $LINENO failed" >&2' ERR
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cat >"$work/my study.toml" <<'TOML'
[[experiment]]
name = "e"
root_data = ["A3", "G2"]
fields = [2, 9]
trials = 20
TOML

# Takes SHARDS, OUT and options, and prints the id of the merge job.
submit() { bash scripts/slurm.sh "$work/my study.toml" "$1" "$work/$2" "${@:3}" | tail -n 1; }
await() {
    for _ in $(seq 180); do
        [ -n "$(squeue --noheader)" ] || return 0
        sleep 1
    done
    echo "the jobs did not end" >&2
    return 1
}
rows() { cut -d, -f1-12,16-39 "$1/results/my study/trials.csv" | sort; }
# Checks that Slurm's record of a job has each of the given entries.
shows() {
    local record entry
    record=$(scontrol --oneliner show job "$1")
    for entry in "${@:2}"; do
        [[ "$record " == *" $entry "* ]] || { echo "no $entry in: $record" >&2; return 1; }
    done
}
shards_of() { squeue --noheader --jobs "$1" --format %E | sed 's/afterany:\([0-9]*\).*/\1/'; }

"$TORAL" "$work/my study.toml" --out "$work/single"
submit 3%2 "array 'out" --cpus-per-task=1 --mem=500 --export=NONE
await
diff <(rows "$work/array 'out") <(rows "$work/single")
grep -q '"threads": 1,' "$work/array 'out/shards/2/results/my study/run.json"
test -s "$work/array 'out/results/my study/report.html"

# A grant too small for a trial is refused, not exceeded.
submit 1 small --cpus-per-task=1 --mem=20
await
grep -q 'only 20 MiB is available' "$work"/small/logs/shard-*-1.log

# With --wait that failure is the script's, but only after the merge has run.
if submit 1 waited --wait --cpus-per-task=1 --mem=20; then false; fi
ls "$work"/waited/logs/merge-*.log >/dev/null
submit 2 waited --wait --cpus-per-task=1 --mem=500
diff <(rows "$work/waited") <(rows "$work/single")
if submit 1 refused --partition=none; then false; fi
[ -z "$(squeue --noheader)" ]

# The script is run from inside a job that has a smaller grant, and a larger one.
sbatch --mem=20 --cpus-per-task="$(nproc)" --output="$work/outer.log" \
    --wrap "bash scripts/slurm.sh '$work/my study.toml' 1 '$work/nested' --mem-per-cpu=400"
await
diff <(rows "$work/nested") <(rows "$work/single")
grep -q '"threads": 1,' "$work/nested/shards/1/results/my study/run.json"

# A user's own job script inherits the larger grant.
SLURM_CPUS_PER_TASK=64 SLURM_MEM_PER_NODE=9000 sbatch --mem-per-cpu=20 --output="$work/own.log" \
    --wrap "'$TORAL' '$work/my study.toml' --out '$work/own'"
await
grep -q 'only 20 MiB is available' "$work/own.log"

# The merge has its own request, in the shards' account and partition.
scontrol create PartitionName=other Nodes=localhost
merge=$(SBATCH_MEM_PER_NODE=9G submit 5 held --hold --exclusive --time 12:00:00 -A lie -pother \
    --cpus-per-task="$(nproc)" --array=1-5%3)
shows "$(shards_of "$merge")" ArrayTaskId=1-5%3 TimeLimit=12:00:00 OverSubscribe=NO Account=lie Partition=other
shows "$merge" TimeLimit=00:30:00 CPUs/Task=1 MinMemoryNode=2G OverSubscribe=OK Account=lie Partition=other
merge=$(submit 5%2 held --hold --account lie -- --time=90 --mem-per-cpu=3G)
shows "$(shards_of "$merge")" ArrayTaskThrottle=2
shows "$merge" TimeLimit=01:30:00 TimeMin=N/A MinMemoryCPU=3G Account=lie
shows "$(submit 1 held --hold -- -t 5)" TimeLimit=00:05:00 TimeMin=N/A
merge=$(submit 5 held --hold -a %4)
shows "$(shards_of "$merge")" ArrayTaskId=1-5%4
scancel --user="$(id -un)"
await

# The merge also starts in a partition that allows less than it asks for.
scontrol update PartitionName=other MaxTime=15
submit 1 short --partition=other
await
diff <(rows "$work/short") <(rows "$work/single")

# Several clusters need Slurm's accounting database, so a stand-in records what sbatch is asked.
mkdir "$work/bin"
printf '#!/bin/sh\ncat >/dev/null\necho "$*" >>"%s/asked"\necho "7;beta"\n' "$work" >"$work/bin/sbatch"
chmod +x "$work/bin/sbatch"
PATH=$work/bin:$PATH submit 2 far --clusters=alpha,beta
[[ $(head -n 1 "$work/asked") == *--clusters=alpha,beta* ]]
[[ $(tail -n 1 "$work/asked") == *"--clusters=beta "*afterany:7" "* ]]
[[ $(tail -n 1 "$work/asked") != *alpha* ]]
echo "ok Slurm"
