#!/usr/bin/env bash
# Installs the Python module in each way, in fresh environments, and tests it with and without Sage.
# Run from the project's root, with TORAL set.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$PWD/target/install PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1
for name in checkout wheel git; do python3 -m venv "$work/$name"; done
smoke='import toral; assert toral.Algebra.chevalley("G2", 4).on_random_basis().recognise().root_datum == "G2"'

"$work/checkout/bin/pip" install -q ./python pytest pandas mypy \
    "passagemath-modules~=10.8.13" "passagemath-pari~=10.8.13" "passagemath-graphs~=10.8.13"
# Without this, the tests for Sage would be skipped.
"$work/checkout/bin/python" -c 'import sage.all__sagemath_modules, sage.algebras.lie_algebras.examples'
"$work/checkout/bin/pytest" -q -p no:cacheprovider python/tests
project=$PWD
(cd "$work" && checkout/bin/stubtest --mypy-config-file "$project/python/pyproject.toml" toral._native)

"$work/checkout/bin/pip" wheel -q --wheel-dir "$work/wheels" ./python
PATH=$work/wheel/bin pip install -q --no-index "$work"/wheels/toral-*.whl
PATH=$work/wheel/bin python -c "$smoke"

# This build shows only that the clone is complete, so it need not be optimised.
MATURIN_PEP517_ARGS="--config profile.release.package.toral.opt-level=0" \
    "$work/git/bin/pip" install -q "git+file://$PWD#subdirectory=python"
"$work/git/bin/python" -c "$smoke"
echo "ok Python"
