#!/usr/bin/env bash
# Runs a small study on 64-bit ARM under qemu, and compares its rows with those of this machine.
# Run from the project's root, with TORAL set.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cat >"$work/arm.toml" <<'TOML'
[[experiment]]
name = "tori"
root_data = ["B3ad", "G2"]
fields = [2, 3, 7, "2^6", "2^10", "3^6", 25]
algorithms = ["paper", "walk"]
trials = 2

[[experiment]]
name = "names"
task = "recognise"
root_data = ["A3sc", "F4"]
fields = [2, 9]
trials = 1
TOML
rows() { cut -d, -f1-12,16-39 "$work/$1/results/arm/trials.csv" | sort; }

.ci/with-aarch64 run --locked --quiet -- "$work/arm.toml" --out "$work/arm"
"$TORAL" "$work/arm.toml" --out "$work/native"
grep -q '"kernels": "neon"' "$work/arm/results/arm/run.json"
[ "$(rows arm | grep -c ,success,)" = 60 ]
diff <(rows arm) <(rows native)
echo "ok ARM"
