"""This solves several latent books that share one price, by finite differences in the frame of the price.

Each side of each book obeys rho_t = D rho'' +- v rho' - nu rho + lambda, with rho = 0 at the price. The price moves so
that the asks' fluxes less the bids' add up to the meta-order's rate.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numba import njit
from scipy.optimize import brentq

from .meshes import Array, Leg, graded, prices_and_cost


@dataclass(frozen=True)
class Side:
    """This is one side of one book. The sign is 1 for the asks, and x holds distances from the price."""

    D: float
    J: float
    nu: float
    sign: int
    x: Array

    def resting(self, x: Array) -> Array:
        """Returns the density of orders at the distances x, before any trade."""
        slope, gamma = self.J / self.D, np.sqrt(self.nu / self.D)
        return slope * x if gamma == 0 else -slope * np.expm1(-gamma * x) / gamma


@njit
def implicit_step(
    x: Array, known: Array, weight: float, D: float, drift: float, nu: float, far: float
) -> tuple[Array, float]:
    """Solves weight rho - (D rho'' + drift rho' - nu rho) = known, and returns rho and its flux at x = 0."""
    n = len(x)
    upper, rho = np.zeros(n), np.zeros(n)
    for i in range(1, n - 1):
        a, b = x[i] - x[i - 1], x[i + 1] - x[i]
        below, above = (2 * D - drift * b) / (a * (a + b)), (2 * D + drift * a) / (b * (a + b))
        pivot = weight + nu + below + above - below * upper[i - 1]
        upper[i], rho[i] = above / pivot, (known[i] + below * rho[i - 1]) / pivot
    rho[n - 1] = far
    for i in range(n - 2, 0, -1):
        rho[i] += upper[i] * rho[i + 1]
    return rho, D * (rho[1] * x[2] ** 2 - rho[2] * x[1] ** 2) / (x[1] * x[2] * (x[2] - x[1]))


def attempt(
    price: float, sides: list[Side], known: list[Array], weight: float, past: float
) -> list[tuple[Array, float]]:
    """Returns each side's density and flux after a step to `price`, whose speed is weight * price - past."""
    speed = weight * price - past
    return [
        implicit_step(s.x, rhs, weight, s.D, s.sign * speed, s.nu, s.resting(s.x[-1] + s.sign * price))
        for s, rhs in zip(sides, known, strict=True)
    ]


def excess(price: float, rate: float, sides: list[Side], known: list[Array], weight: float, past: float) -> float:
    """Returns by how much the net flux exceeds the rate after a step to `price`."""
    stepped = attempt(price, sides, known, weight, past)
    return sum(side.sign * flux for side, (_, flux) in zip(sides, stepped, strict=True)) - rate


def solve(
    books: Sequence[dict[str, float]], legs: Sequence[Leg], times: Sequence[float], reach: float, steps: int
) -> Array:
    """Returns the prices at `times` and then the cost.

    The price must stay within about `reach` of zero. Each leg has `steps` steps, and each side has twice as many cells.
    """
    t, _, rates = mesh = graded(legs, steps)
    sides = []
    for book in books:
        width = 2 * reach + 12 * np.sqrt(book["D"] * t[-1])
        x = width * np.sinh(9 * np.linspace(0, 1, 2 * steps + 1)) / np.sinh(9)
        sides += [Side(float(book["D"]), float(book["J"]), float(book["nu"]), sign, x) for sign in (1, -1)]
    older = state = [side.resting(side.x) for side in sides]
    path = np.zeros(len(t))
    for n in range(1, len(t)):
        dt, last, before = t[n] - t[n - 1], path[n - 1], path[max(n - 2, 0)]
        # Each leg starts with three Euler steps, and goes on with BDF2.
        ratio = dt / (t[n - 1] - t[n - 2]) if (n - 1) % steps >= 3 else 0.0
        now, one, two = (1 + 2 * ratio) / (1 + ratio) / dt, (1 + ratio) / dt, ratio**2 / (1 + ratio) / dt
        known = [one * a - two * b + s.J * np.sqrt(s.nu / s.D) for a, b, s in zip(state, older, sides, strict=True)]
        step = (sides, known, now, one * last - two * before)
        given = (rates[n - 1], *step)
        guess = last + ratio * (last - before)
        span = 1e-9 * reach + 0.05 * abs(guess - last)
        while excess(guess - span, *given) > 0 or excess(guess + span, *given) < 0:
            span *= 3
        path[n] = brentq(excess, guess - span, guess + span, args=given, xtol=1e-14 * reach)
        older, state = state, [rho for rho, _ in attempt(path[n], *step)]
    return prices_and_cost(mesh, path, times, steps)
