"""This collocates the integral equation of a convex book whose orders flee a meta-order, where D = J = 1.

The book rests at -reach sinh(y / reach), and each unit that is traded thins it by the factor exp(-flight). The method
is sound while trading goes on, and in a pause after rates up to 10.
"""

import math
from collections.abc import Sequence

import numpy as np
from numba import njit
from scipy.optimize import brentq

from .meshes import Array, Leg, graded, prices_and_cost

COARSE, FINE = np.polynomial.legendre.leggauss(4), np.polynomial.legendre.leggauss(48)


@njit
def book(
    y: float, n: int, t: Array, path: Array, start: Array, end: Array, traded: Array, reach: float, flight: float
) -> float:
    """Returns phi(y, t[n]), but for a positive factor, for a path that is linear in each step and ends at y."""
    total = -y if math.isinf(reach) else -reach * math.sinh(y / reach)
    for k in range(n):
        if start[k] == 0 and end[k] == 0:
            continue
        left, right, dt = path[k], (y if k == n - 1 else path[k + 1]), t[k + 1] - t[k]
        lo, hi = math.sqrt(t[n] - t[k + 1]), math.sqrt(t[n] - t[k])
        if k == n - 1 and abs(right - left) > 14 * hi:
            hi = 14 * hi * hi / abs(right - left)
        # Just after a leg starts, the wide steps before it are recent too, however many short ones have followed.
        sharp = n - k < 4 or hi > 1.2 * lo or abs(right - left) > 0.5 * lo
        nodes, weights = FINE if sharp else COARSE
        for j in range(len(nodes)):
            s = lo + (hi - lo) * (nodes[j] + 1) / 2
            back = (s - lo) * (s + lo) / dt
            gap, rate = right + (left - right) * back - y, end[k] + (start[k] - end[k]) * back
            volume = traded[k + 1] - abs(rate + end[k]) / 2 * back * dt
            exponent = flight * volume - s * s / reach**2 - gap * gap / (4 * s * s)
            total += rate * math.exp(exponent) / math.sqrt(math.pi) * weights[j] * (hi - lo) / 2
    return total


def solve(legs: Sequence[Leg], times: Sequence[float], reach: float, flight: float, steps: int) -> Array:
    """Returns the prices at `times` and then the cost. Each leg has `steps` steps, and must keep its sign."""
    if any(first * last < 0 for _, first, last in legs):
        raise ValueError("A leg changes its sign.")
    t, start, end = mesh = graded(legs, steps)
    traded, y = np.r_[0, np.cumsum(np.abs(start + end) / 2 * np.diff(t))], np.zeros(len(t))
    for n in range(1, len(t)):
        known = (n, t, y, start, end, traded, float(reach), float(flight))
        near, sign = y[n - 1], math.copysign(1, book(y[n - 1], *known))
        step = sign * max(1.2 * abs(near - y[max(n - 2, 0)]), 1e-9)
        while book(near + step, *known) * sign > 0:
            near, step = near + step, 2 * step
        y[n] = brentq(book, near, near + step, args=known, xtol=1e-14)
    return prices_and_cost(mesh, y, times, steps)
