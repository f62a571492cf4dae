#!/usr/bin/env bash
# Submits a config to Slurm as a job array of shards, with a merge job that follows it.
#
#   bash slurm.sh CONFIG SHARDS[%AT_ONCE] OUT [OPTION FOR THE SHARDS ...] [-- OPTION FOR THE MERGE ...]
#   bash slurm.sh failure.toml 16%4 study --cpus-per-task=8 --mem=8G --time=12:00:00
#
# Shard I writes under OUT/shards/I, the merge writes OUT/results and OUT/plots, and logs go to
# OUT/logs. Each shard uses the CPUs and memory that Slurm grants it. If a shard is killed or runs
# out of time, submit the same line again: only the missing trials run.
#
# The options are sbatch's. Of --array only the limit after % is taken, since every shard must run.
# The merge asks for 1 CPU, 2 GiB and 30 minutes. It shares only the shards' cluster, account,
# partition, QOS, reservation, wckey, constraint and mail options, and --wait.
# TORAL names the binary if it is not on the PATH. The last line printed is the merge job's id.
set -euo pipefail

refuse() {
    echo "$1" >&2
    exit 2
}

if (($# < 3)) || [[ ! $2 =~ ^([1-9][0-9]*)(%[1-9][0-9]*)?$ ]]; then
    refuse "usage: $0 CONFIG SHARDS[%AT_ONCE] OUT [SBATCH OPTION ...] [-- OPTION FOR THE MERGE ...]"
fi
shards=${BASH_REMATCH[1]}
throttle=${BASH_REMATCH[2]}
toral=$(command -v "${TORAL:-toral}") || refuse "toral is not on the PATH; set TORAL"
toral=$(realpath "$toral")
config=$(realpath "$1")
out=$(realpath -m "$3")
shift 3

for_shards=()
for_both=()
users_array=${SBATCH_ARRAY_INX:-}
while (($#)) && [[ $1 != -- ]]; do
    option=$1
    shift
    # The options that matter here are brought to one word. sbatch takes their abbreviations too.
    case $option in
        --*=*) ;;
        -[aApqC] | --arr* | --acco* | --part* | --qo* | --res* | --wc* | --const* | --mail-*)
            (($#)) || refuse "$option needs a value"
            [[ $option != --* ]] || option+="="
            option+=$1
            shift
            ;;
    esac
    case $option in
        -a?* | --arr*) users_array=$option ;;
        -[ApqC]?* | --acco* | --part* | --qo* | --res* | --wc* | --const* | --mail-* | -W | --wait)
            for_both+=("$option")
            ;;
        *) for_shards+=("$option") ;;
    esac
done
if [[ -z $throttle && $users_array == *%* ]]; then
    throttle=%${users_array##*%}
fi

# sbatch refuses two ways to ask for memory, and a --time-min would cut the user's --time short.
merge_memory=(--mem=2G)
merge_time=(--time=30 --time-min=10)
for option in "${@:2}"; do
    case $option in
        --mem-per-*) merge_memory=() ;;
        -t* | --time*) merge_time=() ;;
    esac
done
for_merge=(--cpus-per-task=1 ${merge_memory[@]+"${merge_memory[@]}"} ${merge_time[@]+"${merge_time[@]}"} "${@:2}")

# If this script runs inside a job, the new jobs must not inherit that one's size.
unset SLURM_CPUS_PER_TASK SLURM_CPUS_ON_NODE SLURM_TRES_PER_TASK "${!SLURM_MEM_PER_@}" "${!SLURM_ARRAY_@}"

# A bad config should fail here, not in the queue. Memory is checked on the nodes.
plan=$("$toral" run "$config" --dry-run --shard "1/$shards" --out "$out/shards/1" --memory 4000000000)
name=${plan##*/}
mkdir -p "$out/logs"
common=(--parsable --export=ALL --nodes=1 --ntasks=1 --chdir="$out" ${for_both[@]+"${for_both[@]}"})

# The values are written into the job, so that they arrive whatever --export says.
job_script() {
    echo '#!/usr/bin/env bash'
    printf 'toral=%q config=%q shards=%q out=%q name=%q\n' "$toral" "$config" "$shards" "$out" "$name"
    cat
}

# With --wait, sbatch exits as the worst shard did. It has printed no id only if it submitted nothing.
shards_status=0
array=$(
    job_script <<'JOB' | sbatch --job-name=toral "${common[@]}" ${for_shards[@]+"${for_shards[@]}"} \
        --array="1-$shards$throttle" --output=logs/shard-%A-%a.log
exec "$toral" run "$config" --shard "$SLURM_ARRAY_TASK_ID/$shards" --out "$out/shards/$SLURM_ARRAY_TASK_ID"
JOB
) || shards_status=$?
[[ -n $array ]] || exit $((shards_status ? shards_status : 2))
echo "Submitted $shards shards as job ${array%%;*}. The merge job is:" >&2

# sbatch also takes options from its variables.
for variable in "${!SBATCH_@}"; do
    [[ $variable =~ ^SBATCH_(ACCOUNT|PARTITION|QOS|RESERVATION|WCKEY|CONSTRAINT|WAIT)$ ]] || unset "$variable"
done
# A dependency holds within one cluster, so the merge goes to the one that took the shards.
[[ $array != *\;* ]] || common+=(--clusters="${array#*;}")

# It runs however the shards end, and names any that are missing.
job_script <<'JOB' | sbatch --job-name=toral-merge "${common[@]}" "${for_merge[@]}" \
    --dependency="afterany:${array%%;*}" --output=logs/merge-%j.log
shopt -s nullglob
started=("$out"/shards/*/results/"$name"/run.json)
exec "$toral" merge "${started[@]%/run.json}" --out "$out"
JOB
exit "$shards_status"
