"""This finds the price after a constant rate on [0, 1] has stopped, by quadrature, where D = J = 1.

The bids and the asks that the order left diffuse on their own, and the price is where they are equal. Both can be far
smaller than the smallest float there, so the sums are over logarithms.
"""

import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import erfc, erfcx, logsumexp

from .meshes import Array


def log_ierfc(x: Array | float) -> Array:
    """Returns the logarithm of the integral of erfc from x to infinity."""
    right, left = np.maximum(x, 0), np.minimum(x, 0)
    falling = np.log(1 / math.sqrt(math.pi) - right * erfcx(right)) - right * right
    return np.where(x > 0, falling, np.log(np.exp(-left * left) / math.sqrt(math.pi) - left * erfc(left)))


def log_bids(a: float, y: Array) -> Array:
    """Returns the logarithm of the density of bids at t = 1, below the price a."""
    mirrored = log_ierfc(-y / 2) - log_ierfc(y / 2) + log_ierfc(a / 2) - log_ierfc(-a / 2)
    return log_ierfc(y / 2) + np.log(-np.expm1(mirrored))


def log_asks(a: float, y: Array) -> Array:
    """Returns the logarithm of the density of asks at t = 1, above the price a."""
    return np.log(y - a * np.exp(log_ierfc(y / 2) - log_ierfc(a / 2)))


def price(a: float, t: float, points: int) -> float:
    """Returns the price at t of an order that reaches a at t = 1. Each panel has `points` Gauss points."""
    if t <= 1:
        return a * math.sqrt(t)
    wait = t - 1
    width = math.sqrt(2 * wait)
    nodes, weights = np.polynomial.legendre.leggauss(points)

    def balance(y: float) -> float:
        """Returns the logarithm of the ratio of the bids to the asks that have diffused to y."""
        around = [z for k in range(-12, 13, 2) for z in (y / t + k * width / math.sqrt(t), y + k * width)]
        layer = min(width, 2 * wait / (a - y), 2 / a)
        bid = {a} | {z for z in around if z < a}
        ask = {a} | {a + layer * 2**k for k in range(-1, 7)} | {a + k * width for k in (3, 6, 12)}
        sides = []
        for cuts, density in ((sorted(bid), log_bids), (sorted(ask), log_asks)):
            half = np.diff(cuts)[:, None] / 2
            z = np.array(cuts)[:-1, None] + half * (nodes + 1)
            sides.append(logsumexp(density(a, z) - (y - z) ** 2 / (4 * wait), b=half * weights))
        return sides[0] - sides[1]

    return brentq(balance, a * 1e-4, a * (1 - 1e-6), xtol=1e-14 * a)
