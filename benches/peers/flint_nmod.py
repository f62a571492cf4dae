"""python-flint over a prime field. Usage: flint_nmod.py P N"""

import random
import statistics
import sys
import time

import flint

p, n = map(int, sys.argv[1:])
peer = f"flint{flint.__FLINT_VERSION__.split('.')[0]}-nmod"
random.seed(1)


def fresh() -> flint.nmod_mat:
    return flint.nmod_mat(n, n, [random.randrange(p) for _ in range(n * n)], p)


for op, work in [
    ("mul", lambda a, b: a * b),
    ("echelon", lambda a, b: a.rref(inplace=True)),
    ("charpoly", lambda a, b: a.charpoly()),
]:
    times = []
    for _ in range(9 if n < 500 else 3):
        a, b = fresh(), fresh()
        start = time.perf_counter()
        work(a, b)
        times.append(time.perf_counter() - start)
    print(f"{peer},{p},{op},{n},{statistics.median(times):.3g}")
