#!/usr/bin/env python3
"""Replays a random sample of an experiment's failed first attempts, and counts the verdicts.

Prints a Markdown table, with a row for each field.
"""

import argparse
import csv
import os
import random
import shutil
import subprocess
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

Row = dict[str, str]

CAPTION = "Verdicts of `toral replay` on a random sample of the failed first attempts."
# Each heading, and the words of `toral replay` that it counts.
VERDICTS = {
    "Rank not lost": "the rank was not lost",
    "Lost by H": "after it, H lies in none",
    "Lost by M": "after it, they hold none|after it, a maximal toral subalgebra of M",
    "Loss not proved": "after it, none was found|no step is to blame",
    "H extends": "? yes",
    "H does not": "? no,",
    "Not found": "? not found",
}


def failed_rows(results: Path, experiments: list[str]) -> dict[tuple[int, int], list[Row]]:
    by_field: dict[tuple[int, int], list[Row]] = {}
    with (results / "trials.csv").open(newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            if row["experiment"] in experiments and row["failed_attempts"]:
                by_field.setdefault((int(row["p"]), int(row["k"])), []).append(row)
    return by_field


def replay(program: str, results: Path, row: Row) -> str:
    """A folder with this one row spares the reading of all the others."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(results / "run.json", folder)
        if (results / "algebras").exists():
            shutil.copytree(results / "algebras", Path(folder, "algebras"))
        with Path(folder, "trials.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(row))
            writer.writeheader()
            writer.writerow(row)
        command = [program, "replay", folder, "--row", "1", "--attempt", "1"]
        return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def verdicts(text: str) -> list[str]:
    return [name for name, words in VERDICTS.items() if any(w in text for w in words.split("|"))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="a results/NAME folder")
    parser.add_argument("experiments", nargs="+")
    parser.add_argument("--sample", type=int, default=200, help="attempts for each field")
    parser.add_argument("--toral", default="toral", help="the program")
    options = parser.parse_args()
    print("| Field | Replayed |", " | ".join(VERDICTS), "|")
    print("|---|--:|" + "--:|" * len(VERDICTS))
    for (p, k), rows in sorted(failed_rows(options.results, options.experiments).items()):
        # Rows are stored in the order that they finished, which varies.
        rows.sort(key=lambda row: (int(row["seed"]), row["root_datum"]))
        sample = random.Random(1).sample(rows, min(options.sample, len(rows)))
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            texts = pool.map(lambda row: replay(options.toral, options.results, row), sample)
        counts = Counter(verdict for text in texts for verdict in verdicts(text))
        field = f"GF({p})" if k == 1 else f"GF({p}^{k})"
        print(f"| {field} | {len(sample)} |", " | ".join(str(counts[v]) for v in VERDICTS), "|")
    print(f"\n{CAPTION} Experiments: {', '.join(options.experiments)}.")


if __name__ == "__main__":
    main()
