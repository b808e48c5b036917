"""The methods share these types, a mesh in time, and one way to extrapolate."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicSpline

Array = NDArray[np.float64]
# A leg is its duration, its rate and its final rate.
Leg = tuple[float, float, float]


def graded(legs: Sequence[Leg], steps: int) -> tuple[Array, Array, Array]:
    """Returns times that crowd at the start of each leg, and the rates at the start and the end of each step."""
    share = np.linspace(0, 1, steps + 1) ** 3
    t, start, end = [0.0], [], []
    for duration, first, last in legs:
        rates = first + (last - first) * share
        t += list(t[-1] + duration * share[1:])
        start += list(rates[:-1])
        end += list(rates[1:])
    return np.array(t), np.array(start), np.array(end)


def prices_and_cost(mesh: tuple[Array, Array, Array], path: Array, times: Sequence[float], steps: int) -> Array:
    """Returns the prices at `times` and then the cost of Eq. (20), given the prices on a graded mesh."""
    t, start, end = mesh
    prices = []
    for time in times:
        first = (np.searchsorted(t, time - 1e-12) - 1) // steps * steps
        spline = CubicSpline(np.linspace(0, 1, steps + 1), path[first : first + steps + 1])
        prices.append(spline(np.cbrt((time - t[first]) / (t[first + steps] - t[first]))))
    cost = np.sum(np.diff(t) * (start * (2 * path[:-1] + path[1:]) + end * (path[:-1] + 2 * path[1:])) / 6)
    return np.array([*prices, cost])


def extrapolate(results: Sequence[Array], order: int) -> tuple[Array, Array]:
    """Returns the limit of three results, each on a mesh twice as fine as the last, and the error of that limit.

    The limit comes from the two finer meshes. Its error is its distance from the limit of the two coarser ones.
    """
    coarse, middle, fine = results
    rough, limit = middle + (middle - coarse) / (2**order - 1), fine + (fine - middle) / (2**order - 1)
    return limit, np.abs(limit - rough)
