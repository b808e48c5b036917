"""`npm run references -- books` computes `tests/data/books.json` again, and compares. With no name it does them all."""

import json
import sys
import time
from pathlib import Path

from .checks import FILES, Case, Check, Comparison

DATA = Path(__file__).parent.parent / "tests" / "data"


def locate(word: str) -> Path:
    """Returns the file that a word means. It is the name of a stored file, or the path of a copy with that name."""
    path = Path(word)
    if path.stem not in FILES:
        sys.exit(f"There is no method for {word}. The names are {', '.join(FILES)}.")
    if path.name == word:
        path = DATA / f"{path.stem}.json"
    if not path.is_file():
        sys.exit(f"There is no file {path}.")
    return path


def describe(value: Comparison) -> str:
    """Returns a difference, and the stored uncertainty and the recomputation's error that it is allowed."""
    return f"{value.difference:.1e} of {value.uncertainty:.1e} + {value.error:.1e}  {value.name}"


def report(check: Check, case: Case) -> bool:
    """Prints the value of a case that is nearest its limit and every mismatch, and tells whether all agree."""
    name = case.get("name") or ", ".join(f"{key} {case[key]}" for key in ("rate", "volume", "risk") if key in case)
    try:
        values = list(check(case))
    except (ArithmeticError, KeyError, ValueError) as error:
        print(f"  FAILED    {name:36} {error!r}", flush=True)
        return False
    wrong = [value for value in values if not value.agrees]
    first = [value for value in values if not value.second_opinion]
    worst = max(first, key=lambda value: value.difference / max(value.uncertainty + value.error, sys.float_info.min))
    print(f"  {'MISMATCH' if wrong else 'ok':9} {name:36} {describe(worst)}", flush=True)
    for value in wrong:
        print(f"{'':12}{describe(value)} is stored as {value.stored}, and came out as {float(value.found)}.")
    return not wrong


def main(words: list[str]) -> int:
    """Checks the files that the words name, or all of them, and returns the exit status."""
    paths, started, outcomes = [locate(word) for word in words or FILES], time.monotonic(), []
    print("Each line has a relative difference, of the stored uncertainty + the recomputation's error.")
    for path in paths:
        print(path.name, flush=True)
        outcomes += [report(FILES[path.stem], case) for case in json.loads(path.read_text(encoding="utf-8"))]
    print(f"{sum(outcomes)} of {len(outcomes)} cases agree. That took {time.monotonic() - started:.0f} s.")
    return 0 if outcomes and all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
