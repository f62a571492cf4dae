#!/usr/bin/env bash
# Opens report.html in headless Chromium, then sorts and filters its table.
# Run from the project's root, with TORAL set.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cat >"$work/page.toml" <<'TOML'
[[experiment]]
name = "<img src=x onerror=document.title='hacked'>"
root_data = ["G2", "A1ad", "B3ad"]
fields = [2, 3]
trials = 5
max_tries = 1
max_attempts = 1
TOML
"$TORAL" "$work/page.toml" --out "$work"

cat "$work/results/page/report.html" - >"$work/driven.html" <<'HTML'
<script>
  const visible = () => [...document.querySelectorAll("#cell-table tbody tr")]
    .filter(row => row.offsetHeight > 0).map(row => row.cells[1].textContent).join(" ");
  const box = document.getElementById("filter"), dim = document.querySelectorAll("#cell-table th button")[4];
  box.value = "gf(3)";
  box.dispatchEvent(new Event("input"));
  const seen = [visible()];
  for (const _ of [1, 2]) { dim.click(); seen.push(visible()); }
  seen.push(document.title, document.images.length, performance.getEntriesByType("resource").length);
  seen.push(document.querySelector("figure svg").getBoundingClientRect().height > 100);
  document.body.textContent = seen.join(" | ");
</script>
HTML
flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --user-data-dir="$work/profile")
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
chromium "${flags[@]}" --dump-dom "file://$work/driven.html" 2>"$work/log" >"$work/dom"
expected='<body>G2 A1ad B3ad | A1ad G2 B3ad | B3ad G2 A1ad | toral: page | 0 | 0 | true'
grep -qF "$expected" "$work/dom" || { tail -n 5 "$work/dom" "$work/log"; exit 1; }
echo "ok report.html"
