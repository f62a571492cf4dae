#!/usr/bin/env bash
# Reads the PDF figures with Poppler, includes them in LaTeX, and compiles the tables alone and inside a document.
# Run from the project's root, with TORAL set.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cat >print.toml <<'TOML'
[[experiment]]
name = 'Ранг 失敗 é α & 100% \input{x}_[1]^~"'
root_data = ["all"]
max_rank = 5
fields = [2, 3, 4]
trials = 1
max_tries = 2
max_attempts = 1

[[experiment]]
name = "wide"
root_data = ["A2ad+T1"]
fields = "2^1..2^20"
trials = 1

[[table]]
by = ["experiment", "root_datum"]
across = "field"

[[figure]]
x = "rank"
y = "failure"
title = "Ранг (a) \\ b"

[[figure]]
x = "rank"
y = "failure"
title = "失敗率 कोटि رتبة"
TOML
"$TORAL" print.toml >/dev/null

for figure in plots/print/*.pdf; do
    pdffonts "$figure" 2>errors | tail -n +3 >fonts
    pdfimages -list "$figure" 2>>errors | tail -n +3 >>errors
    if [[ -s errors || ! -s fonts ]] || grep -qv 'yes yes yes' fonts; then
        echo "$figure is not a vector PDF with embedded fonts"
        exit 1
    fi
done
pdftotext plots/print/figure-1.pdf text
grep -qF 'Ранг (a) \ b' text
pdftotext plots/print/figure-2.pdf text
grep -qF '失敗率' text

printf '%s\n' '\documentclass{article}\usepackage{graphicx}\begin{document}' \
    '\includegraphics{plots/print/figure-1.pdf}\includegraphics{plots/print/figure-2.pdf}\end{document}' >figures.tex
pdflatex -interaction=nonstopmode -halt-on-error figures.tex >log || { tail -n 20 log; exit 1; }
if grep 'PDF inclusion' log; then exit 1; fi

for table in results/print/{tables,failures,tables/table-1}.tex; do
    printf '%s\n' '\documentclass{article}\begin{document}' "\\input{$table}" 'The end\end{document}' >article.tex
    for source in "$table" article.tex; do
        pdflatex -interaction=nonstopmode -halt-on-error "$source" >log || { tail -n 20 log; exit 1; }
    done
    pdftotext article.pdf text
    grep -q 'Rang' text
    grep -q 'The end' text
done
echo "ok PDF and LaTeX"
