"""Prints the seconds that `llob.solve` takes from Python, and that the crate takes beneath it."""

import json
import timeit

import llob
from llob import _native


def compare(count: int) -> tuple[float, float]:
    """The least of nine tries of each, on a schedule of `count` legs."""
    legs = [(1.0, 10.0 * (-1) ** i) for i in range(count)]
    flat = [number for duration, rate in legs for number in (duration, rate, rate)]
    times, repeats = [count / 2, count + 1.0], 200 // count
    tries = [
        (
            timeit.timeit(lambda: llob.solve(legs, times), number=repeats) / repeats,
            _native.time_solve(flat, times, repeats),
        )
        for _ in range(9)
    ]
    return min(whole for whole, _ in tries), min(native for _, native in tries)


print(json.dumps({count: compare(count) for count in (1, 20)}))
