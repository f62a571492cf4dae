"""An outside algorithm for prime fields: greedy.py ALGEBRA TORUS SEED.

It centralises random split elements until none is left outside the centre.
"""

import json
import random
import sys
from pathlib import Path

Vector = list[int]
Matrix = list[Vector]

TRIES = 2000


def combine(coefficients: Vector, rows: Matrix, p: int) -> Vector:
    columns = zip(*rows, strict=True)
    return [sum(c * a for c, a in zip(coefficients, column, strict=True)) % p for column in columns]


def times(left: Matrix, right: Matrix, p: int) -> Matrix:
    return [combine(row, right, p) for row in left]


def is_split(ad: Matrix, p: int) -> bool:
    power = ad
    for _ in range(p - 1):
        power = times(power, ad, p)
    return power == ad


def kernel(space: Matrix, ad: Matrix, p: int) -> Matrix:
    """The vectors in the span of `space` that `ad` kills."""
    rows = [image + vector for image, vector in zip(times(space, ad, p), space, strict=True)]
    for column in range(len(ad)):
        pivot = next((row for row in rows if row[column]), None)
        if pivot is not None:
            rows.remove(pivot)
            scale = -pow(pivot[column], -1, p)
            rows = [combine([1, scale * row[column]], [row, pivot], p) for row in rows]
    return [row[len(ad) :] for row in rows]


def search(products: Matrix, dim: int, p: int, rng: random.Random) -> Matrix | None:
    def ad_of(x: Vector) -> Matrix:
        ad = [[0] * dim for _ in range(dim)]
        for i, j, k, c in products:
            ad[j - 1][k - 1] = (ad[j - 1][k - 1] + c * x[i - 1]) % p
            ad[i - 1][k - 1] = (ad[i - 1][k - 1] - c * x[j - 1]) % p
        return ad

    space = [[int(i == j) for j in range(dim)] for i in range(dim)]
    for _ in range(TRIES):
        ad = ad_of(combine([rng.randrange(p) for _ in space], space, p))
        if is_split(ad, p):
            space = kernel(space, ad, p)
            if all(len(kernel(space, ad_of(x), p)) == len(space) for x in space):
                return space
    return None


def main(algebra_file: str, torus_file: str, seed: str) -> int:
    algebra = json.loads(Path(algebra_file).read_text())
    field, dim = algebra["field"], algebra["dim"]
    if field["k"] > 1:
        print("only prime fields are supported", file=sys.stderr)
        return 1
    basis = search(algebra["products"], dim, field["p"], random.Random(int(seed)))
    if basis is None:
        return 1
    Path(torus_file).write_text(json.dumps({"field": field, "dim": dim, "basis": basis}))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
