"""These are the closed forms for a constant rate, where D = J = T = 1. They work in 60 digits."""

from collections.abc import Callable
from functools import cache

import mpmath as mp

mp.mp.dps = 60


def ierfc(x: mp.mpf) -> mp.mpf:
    """Returns the integral of erfc from x to infinity."""
    return mp.exp(-x * x) / mp.sqrt(mp.pi) - x * mp.erfc(x)


def i2erfc(x: mp.mpf) -> mp.mpf:
    """Returns the integral of ierfc from x to infinity."""
    return (mp.erfc(x) - 2 * x * ierfc(x)) / 4


def bisect(f: Callable[[mp.mpf], mp.mpf], lo: mp.mpf, hi: mp.mpf) -> mp.mpf:
    """Returns the root of f between lo and hi, to 45 digits of the distance between them."""
    low_sign = f(lo) > 0
    if (f(hi) > 0) == low_sign:
        raise ArithmeticError("The function has the same sign at both ends.")
    for _ in range(150):
        mid = (lo + hi) / 2
        lo, hi = (mid, hi) if (f(mid) > 0) == low_sign else (lo, mid)
    return (lo + hi) / 2


@cache
def amplitude(rate: float) -> mp.mpf:
    """Returns A in y = A sqrt(t), from the Wronskian of the two ierfc solutions of Appendix C."""

    def gap(a: mp.mpf) -> mp.mpf:
        """Returns what is left of the condition that the book's kink absorbs the rate."""
        return rate * mp.sqrt(mp.pi) * mp.exp(a * a / 4) * ierfc(a / 2) * ierfc(-a / 2) - a

    return bisect(gap, mp.mpf(0), mp.sqrt(2 * rate) + 1)


def amplitude_residual(rate: float) -> mp.mpf:
    """Returns the relative residual of the paper's Eq. (12) at `amplitude(rate)`, which did not use it."""
    a = amplitude(rate)

    def integrand(s: mp.mpf) -> mp.mpf:
        """Returns the integrand of Eq. (12), where u = 1 - s^2."""
        return mp.exp(-a * a * s * s / (4 * (1 + mp.sqrt(1 - s * s)) ** 2)) / mp.sqrt(mp.pi)

    cuts = sorted({mp.mpf(0), mp.mpf(1)} | {min(1, k / a) for k in (1, 4, 16, 64)})
    return rate * mp.quad(integrand, cuts) / a - 1


def book(rate: float, level: float) -> mp.mpf:
    """Returns phi at a price level at t = 1. The bid side is written so that nothing cancels."""
    a, y = amplitude(rate), mp.mpf(level)
    if y >= a:
        return a * ierfc(y / 2) / ierfc(a / 2) - y
    return ierfc(y / 2) - ierfc(-y / 2) * ierfc(a / 2) / ierfc(-a / 2)


def quotes(rate: float, volume: float) -> tuple[mp.mpf, mp.mpf]:
    """Returns the bid and the ask of Eq. (11) for `volume` at t = 1."""
    a = amplitude(rate)

    def shortfall(y: mp.mpf) -> mp.mpf:
        """Returns `volume` less the integral of |phi| between the price and y."""
        near = 2 * (i2erfc(y / 2) - i2erfc(a / 2))
        if y >= a:
            return volume - (y * y - a * a) / 2 - a * near / ierfc(a / 2)
        return volume - near - 2 * (i2erfc(-y / 2) - i2erfc(-a / 2)) * ierfc(a / 2) / ierfc(-a / 2)

    reach = 2 * mp.sqrt(2 * volume) + 1
    return bisect(shortfall, -reach, a), bisect(shortfall, a, a + reach)
