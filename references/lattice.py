"""This steps Eq. (7) on a lattice, where D = J = 1. The book diffuses, and then the order eats the opposite side.

Every weight is positive, so an exponentially empty book keeps its relative accuracy. In a pause the error is of first
order in the spacing. While trading goes on the price jumps from cell to cell, and cannot be extrapolated.
"""

import math
from collections.abc import Sequence

import numpy as np
from numba import njit

from .meshes import Array, Leg


@njit
def run(schedule: Array, times: Array, dx: float, lo: float, hi: float, nu: float) -> Array:
    """Returns the prices at `times`, on a lattice from lo to hi. The schedule must last until the last time."""
    first = int(lo / dx)
    y = (np.arange(first, int(hi / dx)) + 0.5) * dx
    gamma = math.sqrt(nu)
    phi = -y if nu == 0 else np.sign(y) * np.expm1(-gamma * np.abs(y)) / gamma
    new = phi.copy()
    dt, i = dx * dx / 6, -first - 1
    out, seen, now, leg, leg_start = np.zeros(len(times)), 0, 0, 0, 0.0
    while seen < len(times):
        for k in range(1, len(y) - 1):
            new[k] = (phi[k - 1] + 4 * phi[k] + phi[k + 1]) * (1 / 6)
        if nu > 0:
            for k in range(1, len(y) - 1):
                new[k] += dt * ((gamma if k <= i else -gamma) - nu * new[k])
        phi, new = new, phi
        mid = (now + 0.5) * dt
        while leg < len(schedule) - 1 and mid > leg_start + schedule[leg, 0]:
            leg_start += schedule[leg, 0]
            leg += 1
        duration, rate, rate_end = schedule[leg]
        volume = (rate + (rate_end - rate) * (mid - leg_start) / duration) * dt / dx
        while phi[i] < 0:
            i -= 1
        while phi[i + 1] > 0:
            i += 1
        while volume > 0:
            bite = min(volume, -phi[i + 1])
            phi[i + 1] += bite
            volume -= bite
            i += volume > 0
        while volume < 0:
            bite = min(-volume, phi[i])
            phi[i] -= bite
            volume += bite
            i -= volume < 0
        now += 1
        while seen < len(times) and (now + 1) * dt > times[seen] + 1e-12:
            span = phi[i] - phi[i + 1]
            out[seen] = y[i] + dx * (phi[i] / span if span > 0 else 0.5)
            seen += 1
    return out


def prices(schedule: Sequence[Leg], times: Sequence[float], nu: float, dx: float) -> Array:
    """Returns the prices at `times`, on a lattice of spacing dx whose ends are far from the price."""
    bought = sum(d * (max(a, 0) + max(b, 0)) / 2 for d, a, b in schedule)
    sold = sum(d * (max(-a, 0) + max(-b, 0)) / 2 for d, a, b in schedule)
    margin = 7 * math.sqrt(max(times))
    lo, hi = -math.sqrt(2 * sold) - margin, math.sqrt(2 * bought) + margin
    return run(np.array(schedule, float), np.array(times, float), dx, lo, hi, float(nu))
