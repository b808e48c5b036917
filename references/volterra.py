"""This solves Eq. (9) by collocation on a graded mesh, with or without cancellation, where D = J = 1.

Prices are right while trading goes on, at any rate. In a pause after a rate above about 20, the book is emptier than
this method's error, and its prices are wrong however fine the mesh is.
"""

import math
from collections.abc import Sequence

import numpy as np
from numba import njit

from .meshes import Array, Leg, graded, prices_and_cost

NODES, WEIGHTS = np.polynomial.legendre.leggauss(4)
FINE_NODES, FINE_WEIGHTS = np.polynomial.legendre.leggauss(48)


@njit
def book(y: float, n: int, t: Array, path: Array, start: Array, end: Array, nu: float) -> float:
    """Returns phi(y, t[n]) for a path that is linear between mesh points and ends at y."""
    gamma = math.sqrt(nu)
    total = -y if nu == 0 else math.copysign(1, y) * math.expm1(-gamma * abs(y)) / gamma
    for k in range(n):
        if start[k] == 0 and end[k] == 0 and nu == 0:
            continue
        left, right = path[k], (y if k == n - 1 else path[k + 1])
        lo, hi = math.sqrt(t[n] - t[k + 1]), math.sqrt(t[n] - t[k])
        if k == n - 1 and nu == 0 and abs(right - left) > 14 * hi:
            hi = 14 * hi * hi / abs(right - left)
        # Just after a leg starts, the wide steps before it are recent too, however many short ones have followed.
        sharp = n - k < 4 or hi > 1.2 * lo or abs(right - left) > 0.5 * lo
        nodes, weights = (FINE_NODES, FINE_WEIGHTS) if sharp else (NODES, WEIGHTS)
        for j in range(len(nodes)):
            s = lo + (hi - lo) * (nodes[j] + 1) / 2
            back = (s - lo) * (s + lo) / (t[k + 1] - t[k])
            gap = right + (left - right) * back - y
            term = (end[k] + (start[k] - end[k]) * back) * math.exp(-gap * gap / (4 * s * s)) / math.sqrt(math.pi)
            if nu > 0:
                term += 2 * s * gamma * (math.erf(gap / (2 * s)) + math.erf(y / (2 * s)))
                term *= math.exp(-nu * s * s)
            total += term * weights[j] * (hi - lo) / 2
    return total


@njit
def march(t: Array, start: Array, end: Array, nu: float) -> Array:
    """Returns the price at each time of the mesh, which is the root of `book` by the Illinois method."""
    path = np.zeros(len(t))
    for n in range(1, len(t)):
        a = path[n - 1]
        fa = book(a, n, t, path, start, end, nu)
        step = math.copysign(max(abs(path[n - 1] - path[max(n - 2, 0)]) * 1.2, 1e-9), fa)
        b = a + step
        fb = book(b, n, t, path, start, end, nu)
        while fa * fb > 0:
            a, fa, step = b, fb, 2 * step
            b = a + step
            fb = book(b, n, t, path, start, end, nu)
        for _ in range(100):
            if fb == 0 or abs(b - a) < 1e-12 * (abs(b) + 1e-3) or abs(fb) < 1e-13 * abs(b):
                break
            c = b - fb * (b - a) / (fb - fa)
            fc = book(c, n, t, path, start, end, nu)
            if fc * fb < 0:
                a, fa = b, fb
            else:
                fa /= 2
            b, fb = c, fc
        path[n] = b
    return path


def solve(legs: Sequence[Leg], times: Sequence[float], nu: float, steps: int) -> Array:
    """Returns the prices at `times` and then the cost. Each leg has `steps` steps."""
    mesh = graded(legs, steps)
    return prices_and_cost(mesh, march(*mesh, float(nu)), times, steps)
