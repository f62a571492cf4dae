#!/usr/bin/env python3
"""Sets the value of `toral exact` beside each sampled rate of the experiments named exact-*.

Each of their cells must have one basis. Prints a Markdown table.
"""

import argparse
import csv
import json
import subprocess
from collections.abc import Iterator
from pathlib import Path

Row = dict[str, str]

CELL = ("experiment", "root_datum", "p", "k", "algorithm", "max_tries")
HEAD = """| Root datum | Field | Basis seed | Try limit | Exact (%) | Sampled (%) | 95% interval | Inside |
|---|---|---|---|--:|--:|--:|--:|"""
CAPTION = "First attempts of paper that fail. In odd characteristic the basis plays no part."


def rows(path: Path) -> Iterator[Row]:
    with path.open(newline="", encoding="utf-8") as file:
        yield from (row for row in csv.DictReader(file) if row["experiment"].startswith("exact-"))


def cell_of(row: Row) -> tuple[str, ...]:
    return tuple(row[column] for column in CELL)


def exact_value(program: str, cell: Row, field: int, seed: str) -> float:
    options = {
        "field": field,
        "algorithm": cell["algorithm"],
        "max-tries": cell["max_tries"],
        "seed": seed,
    }
    words = [f"--{name}={value}" for name, value in options.items()]
    output = subprocess.check_output([program, "exact", cell["root_datum"], *words, "-o", "-"])
    answer = json.loads(output)
    if answer["high"] - answer["low"] > 1e-9:
        raise SystemExit(f"{cell['root_datum']} over GF({field}) has only wide bounds")
    return float(answer["high"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument("--toral", default="toral", help="the program")
    arguments = parser.parse_args()
    trials = rows(arguments.results / "trials.csv")
    seeds = {cell_of(row): row["seed"] for row in trials if row["trial"] == "1"}
    print(HEAD)
    for cell in rows(arguments.results / "summary.csv"):
        field, seed = int(cell["p"]) ** int(cell["k"]), seeds[cell_of(cell)]
        exact = exact_value(arguments.toral, cell, field, seed)
        rate, low, high = (float(cell[f"failure_{name}"]) for name in ("rate", "ci_low", "ci_high"))
        names = [
            cell["root_datum"],
            f"GF({field})",
            seed if cell["p"] == "2" else "any",
            cell["max_tries"],
        ]
        numbers = [f"{100 * exact:.4g}", f"{100 * rate:.4g}", f"{100 * low:.4g}–{100 * high:.4g}"]
        print("|", " | ".join([*names, *numbers, "yes" if low <= exact <= high else "no"]), "|")
    print(f"\n{CAPTION}")


if __name__ == "__main__":
    main()
