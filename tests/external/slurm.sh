#!/usr/bin/env bash
# Tests scripts/slurm.sh on a running Slurm. Run from the project's root, with TORAL set.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cat >"$work/my study.toml" <<'TOML'
[[experiment]]
name = "e"
root_data = ["A3", "G2"]
fields = [2, 9]
trials = 20
TOML

# Submits with the given options, and waits for the merge job.
submit() {
    local merge
    merge=$(bash scripts/slurm.sh "$work/my study.toml" 3 "$work/$1" "${@:2}" | tail -n 1)
    for _ in $(seq 180); do
        [ -n "$(squeue --noheader --jobs "$merge")" ] || return 0
        sleep 1
    done
    echo "the merge job did not end" >&2
    return 1
}
rows() { cut -d, -f1-12,16- "$1/results/my study/trials.csv" | sort; }

submit "array out" --cpus-per-task=1 --mem=500
"$TORAL" "$work/my study.toml" --out "$work/single"
diff <(rows "$work/array out") <(rows "$work/single")
grep -q '"threads": 1,' "$work/array out/shards/2/results/my study/run.json"
test -s "$work/array out/results/my study/report.html"

# A grant too small for a trial is refused, not exceeded.
submit small --cpus-per-task=1 --mem=20
grep -q 'only 20 MiB is available' "$work"/small/logs/shard-*-1.log
echo "ok Slurm"
