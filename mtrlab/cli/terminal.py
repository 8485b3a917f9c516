"""Printing what a user's file holds."""

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from mtrlab.errors import MtrWarning


def show(lines: Iterable[str]) -> None:
    """Print a command's result."""
    print("\n".join(map(_printable, lines)))


def complain(message: object) -> None:
    """Print an error or a note, apart from the result."""
    print(_printable(f"mtrlab: {message}"), file=sys.stderr)


@contextmanager
def noting_decisions() -> Iterator[None]:
    """Print each warning as a note. They are held back to the end, so an error stands alone."""
    with warnings.catch_warnings(record=True) as decisions:
        warnings.simplefilter("always", MtrWarning)
        yield
    for decision in decisions:
        complain(f"note: {decision.message}")


def _printable(line: str) -> str:
    """A node's name must not steer the terminal, nor an arrow upset an old one."""
    encoding = sys.stdout.encoding or "ascii"
    if not encoding.lower().startswith("utf"):
        line = line.replace("→", "->")
    escaped = "".join(map(_escaped, line))
    return escaped.encode(encoding, "backslashreplace").decode(encoding)


def _escaped(character: str) -> str:
    if character.isprintable():
        return character
    return ascii(character)[1:-1]  # without the quotes
