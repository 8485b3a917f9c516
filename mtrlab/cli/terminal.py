"""The terminal's text: numbers that are typed there, and what a user's file holds."""

import sys
import warnings
from argparse import ArgumentTypeError
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress

from mtrlab.errors import MtrError, MtrWarning
from mtrlab.text import typed


def number_of(unit: str, label: str = "it") -> Callable[[str], float]:
    """The `type` of an option that takes a number, which is read as a panel's field reads it."""

    def read(text: str) -> float:
        try:
            return typed.number(text, label, unit)
        except MtrError as slip:
            with suppress(ValueError):
                return float(text)  # a script may say inf or 1_000
            raise ArgumentTypeError(str(slip)) from None

    return read


def show(lines: Iterable[str]) -> None:
    """Print a command's result."""
    print("\n".join(map(_printable, lines)))


def complain(message: object) -> None:
    """Print an error or a note, apart from the result."""
    print(_printable(f"mtrlab: {message}"), file=sys.stderr)


def progress(doing: str, done: int, total: int) -> None:
    """Count on one line of a terminal. A log gets a line for every tenth."""
    if sys.stderr.isatty():
        print(f"\r{doing} {done} of {total}", end="\n" if done == total else "", file=sys.stderr)
    elif done == total or done % 10 == 0:
        print(f"{doing} {done} of {total}", file=sys.stderr)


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
