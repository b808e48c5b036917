"""Answers to a figure in the browser. www/widget/kernel.ts asks the questions."""

import json
from collections.abc import Callable
from typing import Any

from ._files import STATIC

# What the browser may ask for.
SCRIPTS = ("llob-figure.js", "llob-gif.js", "llob-pdf.js", "llob-unpack.js")


class Responder:
    """Serves the scripts, and gathers settings that are too long for one message. `apply` takes those."""

    def __init__(self, apply: Callable[[dict[str, Any]], None]) -> None:
        self._apply = apply
        self._gathered = ""

    def answer(self, question: dict[str, Any]) -> tuple[dict[str, Any], list[bytes]] | None:
        """A message and its buffers. A question that asks for nothing shows that the kernel is running."""
        answer = {"id": question.get("id")}
        if "script" in question:
            return (answer, [(STATIC / question["script"]).read_bytes()]) if question["script"] in SCRIPTS else None
        if "piece" in question:
            try:
                self._gather(question["piece"], question["start"], question["length"])
            except ValueError as error:
                answer["error"] = str(error)
        return answer, []

    def _gather(self, piece: str, start: int, length: int) -> None:
        earlier, self._gathered = self._gathered if start else "", ""
        if start != len(earlier):
            raise ValueError("a piece was lost on the way")
        if start + len(piece) < length:
            self._gathered = earlier + piece
        else:
            self._apply(json.loads(earlier + piece))
