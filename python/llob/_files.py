"""A solved figure as a file."""

import io
import json
import re
from html import escape
from pathlib import Path
from typing import Any

STATIC = Path(__file__).with_name("static")

FONT_SIZE = 13
# These sizes and limits are those of www/params/size.ts.
PRINT_FONT_SIZE = 10.5
GIF_WIDTH, GIF_FONT_SIZE = 1280, 23
MOST_PIXELS = {".png": 40_000_000, ".gif": 4_000_000}


def script(name: str) -> str:
    """The text of one of the package's scripts."""
    return (STATIC / name).read_text(encoding="utf-8")


def script_tag(name: str) -> str:
    """That script, safe to write into a page."""
    text = script(name)
    for opening in ("<script", "</script", "<!--"):
        text = text.replace(opening, "\\x3c" + opening[1:])
    return f"<script>{text}</script>"


def as_page(figure: dict[str, Any], params: dict[str, Any], options: dict[str, Any]) -> bytes:
    """A page that holds the live figure, and needs nothing else."""
    state = json.dumps([params, options]).replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(figure["title"])}</title>
<body style="max-width: 50rem; margin: 1rem auto"><llob-figure figure="{figure["id"]}"></llob-figure>
{script_tag("llob-figure.js")}
<script>Object.assign(document.querySelector("llob-figure"), ...{state});</script></html>
""".encode()


def as_print(svg: str, suffix: str, scale: float = 1) -> bytes:
    """A PDF with its fonts embedded, or else a PNG with `scale` pixels to each unit."""
    try:
        import vl_convert
    except ImportError as error:
        raise ImportError(f"saving a {suffix} file needs vl-convert: pip install vl-convert-python") from error
    if suffix == ".pdf":
        return vl_convert.svg_to_pdf(svg)
    across, down = (round(scale * float(side)) for side in re.findall(r' (?:width|height)="([^"]+)"', svg)[:2])
    if across * down > MOST_PIXELS[suffix]:
        most = MOST_PIXELS[suffix] // 1_000_000
        raise ValueError(
            f"a {suffix} file may have at most {most} million pixels, but this would be {across} by {down}"
        )
    return vl_convert.svg_to_png(svg, scale=scale)


def as_gif(frames: list[str], delays: list[int]) -> bytes:
    """A looping GIF of some SVGs, each of which shows for its delay in milliseconds."""
    try:
        from PIL import Image
    except ImportError as error:
        raise ImportError("saving a .gif file needs Pillow: pip install pillow") from error
    first, *rest = (Image.open(io.BytesIO(as_print(svg, ".gif"))).convert("RGB").quantize(128) for svg in frames)
    file = io.BytesIO()
    first.save(file, "GIF", save_all=True, append_images=rest, duration=delays, loop=0)
    return file.getvalue()
