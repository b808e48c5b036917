"""The options with which an author makes a figure their own, from Python's values to the text that a link has."""

import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import quote

from ._inputs import number, refusal

# The solver reads and checks the text of these.
CUSTOM = ("curves", "labels", "units")

# CSS pixels to each unit of length.
UNITS = {"px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "pt": 96 / 72}


def as_text(name: str, value: Any) -> str | None:
    """Labels and units may be a dict. Curves may be a dict of labels by rate, or a list of rates."""
    if value is None or isinstance(value, str):
        return value or None
    if name != "curves":
        if not isinstance(value, Mapping):
            raise refusal(name, "a dict, or its text as in a link", value)
        return (
            "&".join(f"{quote(str(key), safe='')}={quote(str(item), safe='')}" for key, item in value.items()) or None
        )
    if not hasattr(value, "__iter__"):
        raise refusal(name, "a dict of labels by rate, a list of rates, or their text as in a link", value)
    labels = value if isinstance(value, Mapping) else dict.fromkeys(value, "")
    escaped = {rate: str(label or "").replace("%", "%25").replace("_", "%5F") for rate, label in labels.items()}
    return "_".join(f"{number('a rate in curves', rate)!r}:{label}" for rate, label in escaped.items()) or "none"


def is_on_paper(length: Any) -> bool:
    """Whether a length is in inches or the like, rather than in pixels."""
    return isinstance(length, str) and length.strip().lower().endswith(("in", "cm", "mm", "pt"))


def pixels(name: str, length: Any) -> float:
    """A number of CSS pixels, or a length such as `"3.4in"`."""
    if not isinstance(length, str):
        return number(name, length)
    if found := re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*(px|in|cm|mm|pt)\s*", length.lower()):
        return round(float(found[1]) * UNITS[found[2]], 3)
    raise refusal(name, "a number of pixels, or a length such as 3.4in or 86mm", length)
