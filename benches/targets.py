#!/usr/bin/env python3
"""Measures the speed targets of docs/performance.md on one thread, and prints CSV.

Each side runs in turn with its baseline, and the least time of each counts. The baseline is an earlier
commit, built under target/, or the fastest packaged peer. `passes` is our time over that of one pass
over the tables concerned. TORAL_KERNEL chooses the kernels of both builds.
"""

import argparse
import csv
import json
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BASELINE = "878f4fa"
# That commit's benchmark has a fixed size. This one takes `FIELD n=SIZE`, and times the product.
BASELINE_BENCH = """include!("engine/mod.rs");
fn main() -> error::Result<()> {
    let words = arguments_or("")?;
    let (field, n): (field::Field, usize) = (words[0].parse()?, words[1][2..].parse().unwrap());
    let mut rng = rng::Rng::new(1, "bench");
    let fresh = || [(); 2].map(|()| linalg::Matrix::random(field, n, n, &mut rng));
    println!("op,seconds\\nmul,{}", median_seconds(fresh, |[a, b]| drop(black_box(a.times(&b)))));
    Ok(())
}
"""

Row = dict[str, str]
Times = dict[str, float]
# The measure, its target, the baseline's seconds, ours, and those of the passes.
Result = tuple[str, float, float, float, float]


def output(*command: object, folder: Path = ROOT) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(
        words, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
    )
    if done.returncode:
        sys.exit(f"{' '.join(words)} failed:\n{done.stderr}")
    return done.stdout


def rows(text: str) -> list[Row]:
    return list(csv.DictReader(text.splitlines()))


def cpu_seconds(*command: object, folder: Path) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output(*command, folder=folder)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


@dataclass
class Build:
    toral: Path
    kernels: Path

    @staticmethod
    def of(folder: Path) -> "Build":
        """Building the benchmark builds the program too."""
        options = ["--no-run", "--bench", "kernels", "--locked", "--message-format=json"]
        messages = map(json.loads, output("cargo", "bench", *options, folder=folder).splitlines())
        built = {m["target"]["name"]: Path(m["executable"]) for m in messages if m.get("executable")}
        return Build(built["toral"], built["kernels"])

    def study(self, config: str) -> tuple[float, list[Row]]:
        """The whole CPU time of a config, and its cells."""
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "c.toml").write_text(config)
            seconds = cpu_seconds(self.toral, "c.toml", "--threads", 1, folder=folder)
            cells = rows(next(folder.glob("results/*/summary.csv")).read_text())
        if any(cell["successes"] != cell["trials"] for cell in cells):
            sys.exit(f"a trial of {self.toral} failed")
        return seconds, cells

    def times(self, *arguments: str) -> Times:
        return {row["op"]: float(row["seconds"]) for row in rows(output(self.kernels, *arguments))}


def baseline() -> Build:
    folder = ROOT / "target" / f"baseline-{BASELINE}"
    bench = folder / "benches" / "kernels.rs"
    if not bench.exists():
        folder.mkdir(parents=True, exist_ok=True)
        output("git", "archive", "-o", folder / "source.tar", BASELINE)
        output("tar", "-xf", "source.tar", folder=folder)
    if bench.read_text() != BASELINE_BENCH:
        bench.write_text(BASELINE_BENCH)
    return Build.of(folder)


@dataclass
class Comparison:
    old: Build
    new: Build
    rounds: int

    def least(self, *sides: Callable[[], Times]) -> list[Times]:
        least: list[Times] = [{} for _ in sides]
        for _ in range(self.rounds):
            for times, side in zip(least, sides):
                for key, seconds in side().items():
                    times[key] = min(seconds, times.get(key, seconds))
        return least

    def builds(self, measure: Callable[[Build], Times]) -> tuple[float, float]:
        old, new = self.least(lambda: measure(self.old), lambda: measure(self.new))
        return sum(old.values()), sum(new.values())

    def one_pass(self, field: str, dim: object) -> float:
        return self.new.times(field, f"n={dim}", "op=pass")["pass"]

    def passes(self, cells: list[Row]) -> float:
        tables = Counter((f"{cell['p']}^{cell['k']}", cell["dim"]) for cell in cells)
        return sum(count * self.one_pass(*table) for table, count in tables.items())

    def walk(self) -> Iterator[Result]:
        parts = [self.walk_over(field) for field in ["2", "2^6", "2^10", "3", "3^6", "3^10"]]
        old, new, passes = (sum(column) for column in zip(*parts))
        yield "walk on 456 cells", 3, old, new, passes

    def walk_over(self, field: str) -> tuple[float, float, float]:
        config = f"""[[experiment]]
            name = 'e'
            root_data = ['all']
            fields = ['{field}']
            algorithms = ['walk']
            trials = 10
            trials_per_basis = 10"""
        cells: list[Row] = []

        def means(build: Build) -> Times:
            cells[:] = build.study(config)[1]
            return {cell["root_datum"]: float(cell["solve_mean_s"]) for cell in cells}

        return *self.builds(means), self.passes(cells)

    def char3(self) -> Iterator[Result]:
        config = (ROOT / "configs" / "char3.toml").read_text()
        cells: list[Row] = []

        def whole(build: Build) -> Times:
            seconds, cells[:] = build.study(config)
            return {"": seconds}

        old, new = self.builds(whole)
        yield "char3.toml", 2, old, new, int(cells[0]["trials"]) * self.passes(cells)

    def products(self) -> Iterator[Result]:
        for n, target, fields in [(248, 2, "3^6 3^10 3^40"), (1000, 2.5, "2^10 3^6 3^10")]:
            for field in fields.split():
                old, new = self.product(field, n)
                yield f"mul GF({field}) n={n}", target, old, new, self.one_pass(field, n)

    def product(self, field: str, n: int) -> tuple[float, float]:
        return self.builds(lambda build: build.times(field, f"n={n}", "op=mul"))

    def reading(self) -> Iterator[Result]:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            output(self.new.toral, "algebra", "E8", "--field", "2^6", "-o", folder / "e8.json")
            old, new = self.builds(
                lambda build: {"": cpu_seconds(build.toral, "solve", "e8.json", folder=folder)}
            )
        yield "solve E8 GF(2^6) from JSON", 4, old, new, self.one_pass("2^6", 248)

    def peers(self) -> Iterator[Result]:
        doubled = {"mul": 2, "echelon": 2, "charpoly": 2}
        targets = {"5": doubled, "7": doubled, "251": doubled, "2": {"echelon": 2}}
        targets |= {"3^10": {"echelon": 20, "charpoly": 20}, "3^40": {"mul": 20}}
        for field, ops in targets.items():
            peers, ours = self.against_peers(field)
            one_pass = self.one_pass(field, 248)
            for op, target in ops.items():
                peer = min((key for key in peers if key.endswith(f" {op}")), key=peers.__getitem__)
                yield f"{peer} GF({field})", target, peers[peer], ours[op], one_pass

    def against_peers(self, field: str) -> list[Times]:
        def peers() -> Times:
            found = rows(output(ROOT / "benches" / "peers" / "run", field))
            return {f"{row['peer']} {row['op']}": float(row["seconds"]) for row in found}

        return self.least(peers, lambda: self.new.times(field))


def main() -> None:
    parts = ["walk", "char3", "products", "reading", "peers"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"among {', '.join(parts)}; peers needs root")
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    if arguments.rounds < 1 or not set(arguments.parts) <= set(parts):
        parser.error(f"give at least 1 round, and parts among {', '.join(parts)}")
    comparison = Comparison(baseline(), Build.of(ROOT), arguments.rounds)
    print("measure,baseline_s,toral_s,ratio,target,passes")
    for part in arguments.parts or parts:
        for measure, target, old, new, passes in getattr(comparison, part)():
            figures = f"{old:.4g},{new:.4g},{old / new:.3g},{target},{new / passes:.3g}"
            print(f"{measure},{figures}", flush=True)


if __name__ == "__main__":
    main()
