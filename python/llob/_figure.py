"""A figure as a widget, which also works with no browser."""

import base64
import gzip
import os
import uuid
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

import anywidget
import numpy as np
import traitlets

from . import _files, _native, _options, _output
from ._catalogue import converted, declarations, default, from_browser, to_browser
from ._fills import fill_rows
from ._inputs import Array, check_names, refusal
from ._messages import Responder
from ._publish import is_published

OPTIONS = ("controls", "theme", "size", "pinned", "pins", "panel", *_options.CUSTOM)
MOST_PINS = 6
WORDS = {"theme": ("auto", "light", "dark", "system", "print"), "size": ("normal", "large")}


class Series(NamedTuple):
    """One curve's points."""

    x: Array
    y: Array


def _fill_numbers(params: dict[str, Any]) -> Array:
    return fill_rows(params["fills"]).reshape(-1) if params.get("fills") else np.empty(0)


def _pinned_to_browser(pinned: dict[str, Any] | None, figure: "Figure") -> dict[str, Any] | None:
    return pinned and {name: to_browser(figure._kinds[name], value) for name, value in pinned.items()}


def _pinned_from_browser(pinned: dict[str, Any] | None, figure: "Figure") -> dict[str, Any] | None:
    given = pinned and {name: from_browser(figure._kinds[name], value) for name, value in pinned.items()}
    return figure._checked(given) if given else None


def _pins_to_browser(pins: tuple[dict[str, Any], ...], figure: "Figure") -> list[dict[str, Any] | None]:
    return [_pinned_to_browser(pin, figure) for pin in pins]


def _pins_from_browser(pins: list[dict[str, Any]] | None, figure: "Figure") -> tuple[dict[str, Any] | None, ...]:
    return tuple(_pinned_from_browser(pin, figure) for pin in pins or ())


def _custom_texts(settings: dict[str, Any]) -> list[tuple[str, str]]:
    return [(name, settings[name]) for name in _options.CUSTOM if settings.get(name)]


class Figure(anywidget.AnyWidget):
    """One of llob's figures. Make it with `figure`.

    Each parameter is an attribute, and a trait that can be observed or linked. Setting it redraws the figure,
    and moving its slider sets it.
    """

    # This only asks for the element's script. A saved notebook would otherwise hold that for every figure.
    _esm = _files.script("widget.js")
    _declaration: ClassVar[dict[str, Any]]
    _kinds: ClassVar[dict[str, dict[str, Any]]]

    _figure = traitlets.Unicode().tag(sync=True)
    _key = traitlets.Unicode().tag(sync=True)
    _long_sends = traitlets.Int().tag(sync=True)
    _names = traitlets.List(traitlets.Unicode()).tag(sync=True)
    _still = traitlets.Unicode().tag(sync=True)

    controls = traitlets.Any("all").tag(sync=True)
    """`all`, `none`, or names of parameters, with `tools` for Share and the menu."""
    theme = traitlets.Any("auto").tag(sync=True)
    """`auto` follows the notebook. It may also be `light`, `dark`, `system`, or `print` for black and white."""
    size = traitlets.Any("normal").tag(sync=True)
    """`large` is for a lecture hall."""
    pinned = traitlets.Any(None).tag(sync=True, to_json=_pinned_to_browser, from_json=_pinned_from_browser)
    """The parameters of a curve that is kept for comparison, or None."""
    pins = traitlets.Any(()).tag(sync=True, to_json=_pins_to_browser, from_json=_pins_from_browser)
    """The parameters of up to five more such curves."""
    panel = traitlets.Any(None).tag(sync=True)
    """The one panel to show, counted from 1, or None for all."""
    curves = traitlets.Any(None).tag(sync=True)
    """Your own rates in place of the built-in ones, such as `{2: "patient", 200: "panic"}`. It reads back as text."""
    labels = traitlets.Any(None).tag(sync=True)
    """Your own words and symbols, such as `{"m0/J": "η"}`. It reads back as text."""
    units = traitlets.Any(None).tag(sync=True)
    """Your own units, such as `{"D": 0.02, "J": 5000, "T": 30, "price": "$"}`. It reads back as text."""

    def __init__(self, **settings: Any) -> None:
        self._solved: tuple[Any, _native.Picture] | None = None
        checked = self._checked(settings)
        super().__init__(_figure=self._declaration["id"], _key=uuid.uuid4().hex, _names=list(self._kinds), **checked)
        self._responder = Responder(self._receive)
        self.on_msg(self._answer)

    def __setattr__(self, name: str, value: Any) -> None:
        if name in self._kinds or name in OPTIONS:
            value = self._checked({name: value})[name]
        elif not name.startswith("_") and not hasattr(type(self), name) and self.comm is not None:
            # A misspelt parameter would otherwise be kept, and change nothing.
            check_names("this figure's settings", [name], [*self._kinds, *OPTIONS])
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        shown = [f"{name}={value!r}" for name, value in self.params.items() if not isinstance(value, tuple)]
        return f"llob.figure({', '.join([repr(self._figure), *shown])})"

    def __reduce__(self) -> tuple[Callable[[], "Figure"], tuple[()]]:
        # A copy is a new figure with the same settings. Observers and views stay with the original.
        return partial(figure, self._figure, **self.params, **self._settings()), ()

    def __copy__(self) -> "Figure":
        return self.__reduce__()[0]()

    def __deepcopy__(self, _memo: object) -> "Figure":
        return self.__copy__()

    def _checked(self, settings: dict[str, Any]) -> dict[str, Any]:
        check_names("this figure's settings", settings, [*self._kinds, *OPTIONS])
        checked = {
            name: converted(name, self._kinds[name], value) if name in self._kinds else self._option(name, value)
            for name, value in settings.items()
        }
        _native.check(self._declaration["id"], checked, _fill_numbers(checked), _custom_texts(checked))
        return checked

    def _option(self, name: str, value: Any) -> Any:
        if name in WORDS and not (isinstance(value, str) and value in WORDS[name]):
            raise refusal(name, f"one of {', '.join(WORDS[name])}", value)
        if name == "controls" and not (isinstance(value, str) and value in ("all", "none")):
            names = value.replace(",", " ").split() if isinstance(value, str) else value
            if not isinstance(names, list | tuple):
                raise refusal(name, "all, none, or names of parameters", value)
            check_names(name, names, [*self._kinds, "tools"])
            return ",".join(names) or "none"
        if name == "pinned" and value is not None:
            if not isinstance(value, dict):
                raise refusal(name, "a dict of parameters, or None", value)
            check_names(name, value, list(self._kinds))
            return {name: default(kind) for name, kind in self._kinds.items()} | self._checked(value)
        if name == "pins":
            if not isinstance(value, list | tuple) or len(value) >= MOST_PINS or None in value:
                raise refusal(name, f"a list of at most {MOST_PINS - 1} dicts of parameters", value)
            return tuple(self._option("pinned", pin) for pin in value)
        if name == "panel" and value is not None:
            if not isinstance(value, int | np.integer) or value < 1:
                raise refusal(name, "a whole number from 1, or None", value)
            # Only the solved figure knows how many it has.
            _native.plot(self._declaration["id"], [({}, _fill_numbers({}))], [], int(value))
            return int(value)
        return _options.as_text(name, value) if name in _options.CUSTOM else value

    def _answer(self, _widget: object, message: Any, _buffers: object) -> None:
        if isinstance(message, dict) and (answer := self._responder.answer(message)):
            self.send(*answer)

    def _receive(self, state: dict[str, Any]) -> None:
        """Takes settings that came in pieces. The browser's model has not seen them, so it is told in turn."""
        check_names("this figure's settings", state, [*self._kinds, *OPTIONS])
        readers = {name: self.trait_metadata(name, "from_json", self._trait_from_json) for name in state}
        self.update(**{name: readers[name](value, self) for name, value in state.items()})

    def _solve(self, params: dict[str, Any]) -> _native.Picture:
        cases = [(case, _fill_numbers(case)) for case in [params, self.pinned, *self.pins] if case]
        return _native.plot(self._figure, cases, _custom_texts(self._settings()), self.panel)

    def _settings(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in OPTIONS}

    def _picture(self) -> _native.Picture:
        state = (self.params, self._settings())
        if self._solved is None or self._solved[0] != state:
            self._solved = (state, self._solve(self.params))
        return self._solved[1]

    def _still_params(self) -> dict[str, Any]:
        """A still picture has no slider, so a default rate gives way to the first of the author's own."""
        rate = self._picture().still_rate()
        return self.params if rate is None else self.params | {"rate": rate}

    def _gif(self, sweep: str, width: float, height: float | None) -> bytes:
        name, values, delays = _native.plan_sweep(self._figure, sweep)
        base = self._still_params()
        frames = _native.steady(sweep, [self._solve(base | {name: value}) for value in values])
        font_size = max(_files.PRINT_FONT_SIZE, min(100, _files.GIF_FONT_SIZE * width / _files.GIF_WIDTH))
        return _files.as_gif([frame.svg(width, height, font_size, self.theme) for frame in frames], delays)

    @property
    def params(self) -> dict[str, Any]:
        """A copy of the present parameters."""
        return {name: getattr(self, name) for name in self._kinds}

    @property
    def values(self) -> dict[str, float]:
        """The figure's named results."""
        return dict(self._picture().values())

    @property
    def description(self) -> str:
        """What the figure shows, in sentences."""
        return self._picture().description()

    def update(self, **settings: Any) -> None:
        """Changes several parameters at once. If one is refused, none is changed."""
        checked = self._checked(settings)
        with self.hold_sync():
            for name, value in checked.items():
                super().__setattr__(name, value)

    def data(self) -> dict[str, Series]:
        """Every curve as drawn, by its name."""
        return {name: Series(x, y) for name, x, y in self._picture().series()}

    def svg(self, width: float | str = 680, height: float | str | None = None) -> str:
        """The picture, which is light unless the figure's theme is `dark` or `print`. A length may be `"3.4in"`."""
        across, down = _options.pixels("width", width), None if height is None else _options.pixels("height", height)
        params = self._still_params()
        picture = self._picture() if params == self.params else self._solve(params)
        return picture.svg(
            across, down, _files.PRINT_FONT_SIZE if self.theme == "print" else _files.FONT_SIZE, self.theme
        )

    def save(
        self,
        path: str | os.PathLike[str],
        width: float | str | None = None,
        height: float | str | None = None,
        *,
        parameters: bool = False,
        sweep: str = "",
    ) -> Path:
        """Writes a file, whose name ends in .svg, .csv, .html, .pdf, .png or .gif. The last three need `llob[print]`.

        A GIF plays a `sweep`, such as `"rate=0.1:1000"`.
        With `parameters`, a CSV is the command's: it starts with rows that hold them, each marked by `#`.
        """
        path = Path(path).expanduser()
        suffix = path.suffix.lower()
        if sweep and suffix != ".gif":
            raise refusal("path", "a name that ends in .gif, since there is a sweep", path.name)
        if width is None:
            width = _files.GIF_WIDTH if suffix == ".gif" else 680
        match suffix:
            case ".gif":
                down = None if height is None else _options.pixels("height", height)
                content = self._gif(sweep, _options.pixels("width", width), down)
            case ".svg":
                content = self.svg(width, height).encode()
            case ".pdf" | ".png":
                content = _files.as_print(
                    self.svg(width, height), suffix, 600 / 96 if _options.is_on_paper(width) else 2
                )
            case ".csv":
                content = self._picture().csv(bool(parameters)).encode()
            case ".html":
                content = _files.as_page(self._declaration, self.get_state(list(self._kinds)), self.get_state(OPTIONS))
            case _:
                raise refusal("path", "a name that ends in .svg, .csv, .html, .pdf, .png or .gif", path.name)
        path.write_bytes(content)
        return path

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        still = self.svg()
        plain = {"image/svg+xml": still, "text/plain": repr(self)}
        if is_published() or _output.suits_front_end():
            settings = self.get_state([*self._kinds, *OPTIONS]) if is_published() else None
            return plain | {
                "text/html": _output.as_html(self._figure, self._key, still, self.description, settings)
            }, {}
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        # One copy is for viewers with no widgets, and the other for a widget with no kernel.
        self._still = base64.b64encode(gzip.compress(still.encode(), mtime=0)).decode()
        return data | plain, metadata


@cache
def _class_of(name: str) -> type[Figure]:
    def trait(kind: dict[str, Any]) -> Any:
        return traitlets.Any(default(kind)).tag(
            sync=True,
            to_json=lambda value, _: to_browser(kind, value),
            from_json=lambda value, _: converted("a value", kind, from_browser(kind, value)),
        )

    declaration = declarations()[name]
    traits = {name: trait(kind) for name, kind in declaration["kinds"].items()}
    return type("Figure", (Figure,), {"_declaration": declaration, "_kinds": declaration["kinds"], **traits})


def figure(name: str, /, **settings: Any) -> Figure:
    """The figure with this name, which is live in a notebook. `figures()` lists the names.

    The settings are its parameters, and any of `controls`, `theme`, `size`, `pinned`, `pins`, `panel`, `curves`,
    `labels` and `units`.

    >>> decay = figure("decay", rate=30)
    >>> decay.rate = 100
    >>> round(decay.values["atTwo"], 2)
    0.54
    """
    if not isinstance(name, str) or name not in declarations():
        raise refusal("figure", f"one of {', '.join(declarations())}", name)
    return _class_of(name)(**settings)
