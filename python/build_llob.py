"""pip's way to a wheel: it builds the widget's scripts, and hands over to maturin."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

import maturin

HERE = Path(__file__).resolve().parent


def _prepare() -> None:
    for command, name in [("node", "Node 20.19"), ("cargo", "Rust 1.89")]:
        if not shutil.which(command):
            raise SystemExit(f"Building llob from its source needs {name} or later. Its wheel needs neither.")
    subprocess.run(["node", HERE.parent / "tools" / "run.mjs", "widget"], check=True)
    os.chdir(HERE)


def build_wheel(wheel_directory: str, config_settings: Any = None, metadata_directory: str | None = None) -> str:
    """Builds the wheel, and returns its name."""
    folder = os.path.abspath(wheel_directory)
    _prepare()
    return str(maturin.build_wheel(folder, config_settings))


def build_editable(wheel_directory: str, config_settings: Any = None, metadata_directory: str | None = None) -> str:
    """The same, for `pip install -e`."""
    folder = os.path.abspath(wheel_directory)
    _prepare()
    return str(maturin.build_editable(folder, config_settings))
