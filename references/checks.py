"""This computes each kind of stored case by its method, at the resolution that is set here."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import mpmath as mp
import numpy as np

from . import books, decay, exact, lattice, reactions, volterra
from .meshes import Array, Leg, extrapolate

Case = dict[str, Any]

GAUSS_POINTS = (24, 48)
COLLOCATION_STEPS = (400, 800, 1600)
# Cancellation makes every step of a pause count, and each step dearer.
CANCELLATION_STEPS = (200, 400, 800)
BOOK_STEPS = (200, 400, 800)
PAUSE_SPACINGS = (0.02, 0.01, 0.005)
SECOND_OPINION_SPACINGS = (0.02, 0.01)
# After a rate this high, in units of J, the prices in a pause come from the lattice.
EMPTYING_RATE = 20


@dataclass(frozen=True)
class Comparison:
    """This sets one stored number beside the recomputed one. The two errors are shares of `scale`."""

    name: str
    stored: float
    found: float
    scale: float
    uncertainty: float
    error: float = 0.0
    # A second opinion is coarse. It must agree too, but it is not what the stored number came from.
    second_opinion: bool = False

    @property
    def difference(self) -> float:
        """Returns the distance between the two numbers, as a share of the scale."""
        return float(abs(self.found - self.stored) / self.scale)

    @property
    def agrees(self) -> bool:
        """Tells whether the two errors account for the difference. A number that is not finite never agrees."""
        return self.difference <= self.uncertainty + self.error < math.inf


def rounded(name: str, stored: float, found: mp.mpf, last_place: float) -> Comparison:
    """Compares a number whose only uncertainty is that it was rounded to a multiple of `last_place`."""
    scale = float(abs(found))
    return Comparison(name, stored, found, scale, last_place / 2 / scale)


def place(value: mp.mpf, digits: int) -> float:
    """Returns the unit of the last place of a value that has so many significant digits."""
    return 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)


def legs_of(case: Case, unit: float = 1.0) -> list[Leg]:
    """Returns the legs, with rates in multiples of `unit`, and with a pause until the last time if that is later."""
    legs = [(leg["duration"], leg["rate"] / unit, leg.get("rateEnd", leg["rate"]) / unit) for leg in case["schedule"]]
    rest = max(case["times"]) - sum(duration for duration, _, _ in legs)
    return [*legs, (rest, 0.0, 0.0)] if rest > 1e-12 else legs


def against(case: Case, found: Array, error: Array) -> Iterator[Comparison]:
    """Compares a case with `found`, which holds the prices and then the cost, as `error` does."""
    scale = np.abs(found[:-1]).max()
    for time, stored, price, own in zip(case["times"], case["price"], found[:-1], error[:-1], strict=True):
        yield Comparison(f"price at {time}", stored, price, scale, case["uncertainty"], own / scale)
    scale = abs(found[-1])
    yield Comparison("cost", case["cost"], found[-1], scale, case["costUncertainty"], error[-1] / scale)


def constant_rate(case: Case) -> Iterator[Comparison]:
    """Checks A and Y to the precision of a float, the book to 10 digits, and the quotes to 7 decimals."""
    rate = case["rate"]
    a, residual = exact.amplitude(rate), float(abs(exact.amplitude_residual(rate)))
    yield Comparison("A in Eq. (12)", 0.0, residual, 1.0, 1e-25, second_opinion=True)
    # The stored Y has the root of the rate as a float, which can move its last bit.
    for name, found in (("A", a), ("Y", a / math.sqrt(rate))):
        yield rounded(name, case[name], found, math.ulp(float(found)))
    if "book" in case:
        for y, stored in zip(case["book"]["y"], case["book"]["phi"], strict=True):
            found = exact.book(rate, y)
            yield rounded(f"book at {y}", stored, found, place(found, 10))
    if "quotes" in case:
        for name, found in zip(("bid", "ask"), exact.quotes(rate, case["quotes"]["volume"]), strict=True):
            yield rounded(name, case["quotes"][name], found, 1e-7)


def constant_objective(case: Case) -> Iterator[Comparison]:
    """Checks the objective of a constant rate to 7 digits. No method here remakes `best`."""
    volume = case["volume"]
    found = 2 * exact.amplitude(volume) * volume / 3 + case["risk"] * volume**2 / 3
    yield rounded("constant", case["constant"], found, place(found, 7))


def in_market_units(case: Case, values: Array) -> Array:
    """Converts the prices and the cost from D = J = 1 to the case's market. Time keeps its unit."""
    return math.sqrt(case["market"]["D"]) * np.r_[values[:-1], case["market"]["J"] * values[-1]]


def by_quadrature(case: Case) -> Iterator[Comparison]:
    """Checks a constant rate that lasts one unit of time and then stops."""
    (duration, rate, last), *rest = legs_of(case, case["market"]["J"])
    if duration != 1 or last != rate or case["market"]["nu"] or any(a or b for _, a, b in rest):
        raise ValueError("The closed form needs one constant rate for one unit of time, and no cancellation.")
    a = float(exact.amplitude(rate))
    rough, found = (
        in_market_units(case, np.array([*(decay.price(a, t, points) for t in case["times"]), 2 * a * rate / 3]))
        for points in GAUSS_POINTS
    )
    return against(case, found, np.abs(found - rough))


def collocated(case: Case) -> tuple[Array, Array]:
    """Returns the prices and the cost by collocation, and their errors, where D = J = 1."""
    legs, nu = legs_of(case, case["market"]["J"]), case["market"]["nu"]
    meshes = CANCELLATION_STEPS if nu else COLLOCATION_STEPS
    return extrapolate([volterra.solve(legs, case["times"], nu, steps) for steps in meshes], order=2)


def by_collocation(case: Case) -> Iterator[Comparison]:
    """Checks a case by collocation alone."""
    return against(case, *(in_market_units(case, values) for values in collocated(case)))


def in_empty_book(legs: list[Leg], time: float) -> bool:
    """Tells whether a time falls in a pause after a rate that empties the book around the price."""
    start, peak = 0.0, 0.0
    for duration, first, last in legs:
        start, peak = start + duration, max(peak, abs(first), abs(last))
        if time <= start + 1e-12:
            return first == last == 0 and peak >= EMPTYING_RATE
    return False


def by_collocation_and_lattice(case: Case) -> Iterator[Comparison]:
    """Checks a case by collocation, or by the lattice where the book is empty. The lattice also checks every price."""
    legs, times, nu = legs_of(case, case["market"]["J"]), case["times"], case["market"]["nu"]
    found, error = collocated(case)
    empty = [k for k, time in enumerate(times) if in_empty_book(legs, time)]
    if empty:
        limit, own = extrapolate([lattice.prices(legs, times, nu, dx) for dx in PAUSE_SPACINGS], order=1)
        found[empty], error[empty] = limit[empty], own[empty]
    yield from against(case, in_market_units(case, found), in_market_units(case, error))
    unit = math.sqrt(case["market"]["D"])
    rough, prices = (unit * lattice.prices(legs, times, nu, dx) for dx in SECOND_OPINION_SPACINGS)
    scale = np.abs(prices).max()
    # The error is of first order, and while trading goes on the price is also known only to a cell.
    errors = (np.abs(prices - rough) + unit * SECOND_OPINION_SPACINGS[-1]) / scale
    for time, stored, price, own in zip(times, case["price"], prices, errors, strict=True):
        yield Comparison(f"lattice at {time}", stored, price, scale, case["uncertainty"], own, second_opinion=True)


def by_finite_differences(case: Case) -> Iterator[Comparison]:
    """Checks several books. A rough run first finds how far the price goes."""
    given = (case["market"], legs_of(case), case["times"])
    reach = np.abs(books.solve(*given, 1.0, 50)[:-1]).max()
    return against(case, *extrapolate([books.solve(*given, reach, steps) for steps in BOOK_STEPS], order=2))


def with_reactions(case: Case) -> Iterator[Comparison]:
    """Checks a market that has a reach, a flight or both."""
    market = case["market"]
    if market["D"] != 1 or market["J"] != 1 or market.get("nu"):
        raise ValueError("The method for reactions needs D = J = 1, and no cancellation.")
    given = (legs_of(case), case["times"], market.get("reach", math.inf), market.get("flight", 0.0))
    return against(case, *extrapolate([reactions.solve(*given, steps) for steps in COLLOCATION_STEPS], order=2))


Check = Callable[[Case], Iterator[Comparison]]

METHODS: dict[str, Check] = {
    "closed form and quadrature": by_quadrature,
    "collocation of Eq. (9)": by_collocation,
    "collocation of Eq. (9) and a lattice for Eq. (7)": by_collocation_and_lattice,
    "finite differences in the frame of the price, extrapolated from three grids": by_finite_differences,
}


def by_named_method(case: Case) -> Iterator[Comparison]:
    """Checks a case by the method that it names."""
    if case["method"] not in METHODS:
        raise ValueError(f"No method is called {case['method']!r}.")
    return METHODS[case["method"]](case)


FILES: dict[str, Check] = {
    "constant-rate": constant_rate,
    "trajectories": by_named_method,
    "books": by_named_method,
    "reactions": with_reactions,
    "best-schedules": constant_objective,
}
