"""Times the Python package: python_calls.py EVENTS.csv COUNT. It prints seconds and megabytes for PythonCalls.java."""

import subprocess
import sys
import time
import timeit
from pathlib import Path

import numpy as np

import almin

PASSES = 3
CALLS = 2000
FIRST_CALL = """import time, numpy
start = time.perf_counter()
import almin
almin.mt2(100, 410, 20, 150, -210, -300, -200, 280, 100, 100)
print(time.perf_counter() - start)"""


def peak(process: object = "self") -> float:
    status = Path("/proc", str(process), "status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def single_call() -> float:
    """Returns the microseconds of a call on plain numbers, in the quickest of some passes."""
    passes = timeit.repeat(
        lambda: almin.mt2(100, 410, 20, 150, -210, -300, -200, 280, 100, 100), number=CALLS, repeat=20
    )
    return min(passes) / CALLS * 1e6


def main(file: str, count: int) -> None:
    first = min(float(subprocess.check_output([sys.executable, "-c", FIRST_CALL])) for _ in range(PASSES))
    events = np.genfromtxt(file, delimiter=",", names=True)
    columns = {name: np.resize(events[name], count) for name in events.dtype.names or ()}
    card, before, times, size = almin.Card.read("examples/m2.toml"), peak(), [], 0
    for _ in range(PASSES):
        start = time.perf_counter()
        size = sum(column.nbytes for column in card.compute(columns, "m2cc_ab").values())
        times.append(time.perf_counter() - start)
    java = peak(almin._server._pool.servers[0]._process.pid)
    print(first, min(times), peak() - before - size / 1e6, java, single_call())


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
