#!/usr/bin/env bash
# Tests the GAP package, its manual page and the GAP files. Run from the project's root, with TORAL set.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/pkg"
ln -s "$PWD/gap" "$work/pkg/toral"
run() { gap -q -b -A -l "$work;" --quitonbreak "$@" </dev/null; }

grep -qF "Version := \"$("$TORAL" --version | cut -d" " -f2)\"" gap/PackageInfo.g
run gap/tst/testall.g
sed -n '/^```gap/,/^```$/{/^```/!p}' docs/gap.md >"$work/page.tst"
grep -q RootDatumName "$work/page.tst"
run -c "QuitGap(Test(\"$work/page.tst\"));"

# Loading says nothing, and the package and the loose file may be read in either order.
cp gap/toral.g "$work/copy.g"
[ -z "$(run -c "Read(\"$work/copy.g\"); LoadPackage(\"toral\", false); QuitGap(0);" 2>&1)" ]
TORAL_COPY=$work/copy.g run tests/external/loading.g
run tests/external/wrapper.g
run tests/external/bases.g
run tests/external/structure.g
python3 tests/external/scripts.py "$work"
echo "ok GAP"
