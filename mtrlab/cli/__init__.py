"""The `mtrlab` command. The docstring of each subcommand is also its line in `--help`."""

import argparse
import io
import os
import sys
from argparse import ArgumentParser as Parser
from collections.abc import Sequence
from importlib.metadata import version

from mtrlab.cli.homework import homework, mark
from mtrlab.cli.solving import plan_file, solve_file
from mtrlab.cli.teaching import copy, lab, lecture, page, sheet, talk
from mtrlab.cli.terminal import complain
from mtrlab.errors import MtrError

INTERRUPTED = 130  # the exit status by which a shell knows Ctrl-C

COMMANDS = {
    "copy": copy,
    "lecture": lecture,
    "talk": talk,
    "page": page,
    "sheet": sheet,
    "homework": homework,
    "mark": mark,
    "solve": solve_file,
    "plan": plan_file,
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the subcommand that the arguments name, or else `lab`. Returns the exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a pipe's encoding may lack the à of Voilà
        sys.stdout.reconfigure(errors="backslashreplace")
    if argv is None:
        argv = sys.argv[1:]
    rest = list(argv)
    name = ""
    if rest and rest[0] in COMMANDS:
        name = rest.pop(0)
    command = COMMANDS.get(name, _lab)
    parser = Parser(
        prog=f"mtrlab {name}".strip(),
        description=(command if name else lab).__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    try:
        return command(parser, rest)
    except BrokenPipeError:  # as after `| head`
        # Python flushes its output as it exits, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (MtrError, OSError) as error:
        complain(error)
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED


def _lab(parser: Parser, argv: Sequence[str]) -> int:
    """With no subcommand, the help lists them all."""
    others = "".join(f"\n  mtrlab {name:<10}{run.__doc__}" for name, run in COMMANDS.items())
    parser.epilog = f"Other options, such as --port=8890, go to JupyterLab.\n\ncommands:{others}"
    parser.add_argument("--version", action="version", version=f"mtrlab {version('mtrlab')}")
    if argv and not argv[0].startswith("-"):
        raise MtrError(f"Unknown command {argv[0]!r}. Choose from {', '.join(COMMANDS)}.")
    return lab(parser, argv)
