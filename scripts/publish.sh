#!/usr/bin/env bash
# Regenerates results/published and plots/published: scripts/publish.sh [NAME ...]
#
# Runs are kept in target/published, so an interrupted call resumes. Remove that folder to measure
# afresh, and keep the machine otherwise idle. All of it takes about two hours on two cores.
set -euo pipefail
cd "$(dirname "$0")/.."

# The figures of each config that are worth their size in the repository.
declare -A figures=(
    [char2]='tables-p.-(runtime-rank|versus-paper)|fields-p.-runtime-degree'
    [char3]='tables-p.-(runtime-rank|versus-paper)|fields-p.-runtime-degree'
    [full]='all-runtime-map'
    [growth]='exponents'
    [failure]='rank|map|field-size'
    [compare]='char.-p.-runtime-(algorithms|distribution)'
    [replication]='claim-(rank-[23]-6|field-size-p.)'
    [rivals]='against-paper-ratio'
    [reliability]='small-p.-runtime-distribution'
    [recognise]='tables-runtime-map'
    [recognise-full]='exponents'
    [twist]='none'
)
(($#)) || set -- "${!figures[@]}"

cargo build --release --locked
for name in "$@"; do
    pattern=${figures[$name]:?is not a published config}
    target/release/toral "configs/$name.toml" --out target/published
    rm -rf "results/published/$name" "plots/published/$name"
    mkdir -p "results/published/$name" "plots/published/$name"
    cp target/published/results/"$name"/{summary.csv,run.json} "results/published/$name"
    if [[ $name == char? ]]; then
        cp target/published/results/"$name"/tables.{md,tex} "results/published/$name"
    fi
    if [[ -d target/published/results/$name/tables ]]; then
        cp -r "target/published/results/$name/tables" "results/published/$name"
    fi
    if [[ $name == failure ]]; then
        scripts/diagnose.py target/published/results/failure single large --toral target/release/toral \
            >results/published/failure/tables/diagnoses.md
    fi
    if [[ $name == rivals ]]; then
        scripts/exact_table.py target/published/results/rivals --toral target/release/toral \
            >results/published/rivals/tables/exact.md
    fi
    for figure in target/published/plots/"$name"/*; do
        if [[ ${figure##*/} =~ ^($pattern)\.(pdf|png)$ ]]; then
            cp "$figure" "plots/published/$name"
        fi
    done
done
