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

from . import _files, _native, _output
from ._catalogue import converted, declarations, default, from_browser, to_browser
from ._fills import fill_rows
from ._inputs import Array, check_names, number, refusal
from ._messages import Responder
from ._publish import is_published

OPTIONS = ("controls", "theme", "size", "pinned")
WORDS = {"theme": ("auto", "light", "dark", "system"), "size": ("normal", "large")}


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
    """`auto` follows the notebook. It may also be `light`, `dark` or `system`."""
    size = traitlets.Any("normal").tag(sync=True)
    """`large` is for a lecture hall."""
    pinned = traitlets.Any(None).tag(sync=True, to_json=_pinned_to_browser, from_json=_pinned_from_browser)
    """The parameters of a curve that is kept for comparison, or None."""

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
        return partial(figure, self._figure, **self.params, **{name: getattr(self, name) for name in OPTIONS}), ()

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
        _native.check(self._declaration["id"], checked, _fill_numbers(checked))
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
        return value

    def _answer(self, _widget: object, message: Any, _buffers: object) -> None:
        if isinstance(message, dict) and (answer := self._responder.answer(message)):
            self.send(*answer)

    def _receive(self, state: dict[str, Any]) -> None:
        """Takes settings that came in pieces. The browser's model has not seen them, so it is told in turn."""
        check_names("this figure's settings", state, [*self._kinds, *OPTIONS])
        readers = {name: self.trait_metadata(name, "from_json", self._trait_from_json) for name in state}
        self.update(**{name: readers[name](value, self) for name, value in state.items()})

    def _picture(self) -> _native.Picture:
        def solved(params: dict[str, Any], under: _native.Picture | None = None) -> _native.Picture:
            return _native.plot(self._figure, params, _fill_numbers(params), under)

        state = (self.params, self.pinned)
        if self._solved is None or self._solved[0] != state:
            self._solved = (state, solved(self.params, solved(self.pinned) if self.pinned else None))
        return self._solved[1]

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

    def svg(self, width: float = 680, height: float | None = None) -> str:
        """The picture, which is light unless the figure's theme is `dark`."""
        width = number("width", width)
        height = None if height is None else number("height", height)
        return self._picture().svg(width, height, _files.FONT_SIZE, self.theme == "dark")

    def save(
        self, path: str | os.PathLike[str], width: float = 680, height: float | None = None, *, parameters: bool = False
    ) -> Path:
        """Writes a file, whose name ends in .svg, .csv, .html, .pdf or .png. The last two need vl-convert.

        With `parameters`, a CSV is the command's: it starts with rows that hold them, each marked by `#`.
        """
        path = Path(path).expanduser()
        match suffix := path.suffix.lower():
            case ".svg":
                content = self.svg(width, height).encode()
            case ".pdf" | ".png":
                content = _files.as_print(self.svg(width, height), suffix)
            case ".csv":
                content = self._picture().csv(bool(parameters)).encode()
            case ".html":
                content = _files.as_page(self._declaration, self.get_state(list(self._kinds)), self.get_state(OPTIONS))
            case _:
                raise refusal("path", "a name that ends in .svg, .csv, .html, .pdf or .png", path.name)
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

    The settings are its parameters, and any of `controls`, `theme`, `size` and `pinned`.

    >>> decay = figure("decay", rate=30)
    >>> decay.rate = 100
    >>> round(decay.values["atTwo"], 2)
    0.54
    """
    if not isinstance(name, str) or name not in declarations():
        raise refusal("figure", f"one of {', '.join(declarations())}", name)
    return _class_of(name)(**settings)
