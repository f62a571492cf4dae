#!/usr/bin/env bash
# Races the example programs in Python and GAP. Run from the project's root, with TORAL set.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$TORAL" examples/programs/race.toml --allow-programs --out "$work" >/dev/null 2>"$work/errors"
! grep "dimension 1" "$work/errors" || exit 1
for name in greedy-python greedy-gap; do
    [ "$(grep -c ",$name,[0-9]*,[0-9]*,success," "$work/results/race/trials.csv")" = 8 ]
    grep -q "The times of $name include its start-up" "$work/errors"
done
echo "ok outside programs"
