"""The `mtrlab` command."""

import argparse
import json
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

from mtrlab import course
from mtrlab.files.exports import schedule_json
from mtrlab.files.reading import read
from mtrlab.model import words
from mtrlab.model.argument import argument
from mtrlab.model.errors import MtrError, MtrWarning
from mtrlab.model.network import in_whole_slots
from mtrlab.solvers import METHODS, solve

Parser = argparse.ArgumentParser


def lab(parser: Parser, argv: Sequence[str]) -> int:
    """Copy the course here and open it in JupyterLab."""
    others = "".join(f"\n  mtrlab {name:<9}{run.__doc__}" for name, run in COMMANDS.items())
    parser.epilog = f"Other options, such as --port=8890, go to JupyterLab.\n\ncommands:{others}"
    if argv and not argv[0].startswith("-"):
        raise MtrError(f"Unknown command {argv[0]!r}. Choose from {', '.join(COMMANDS)}.")
    parser.add_argument(
        "--dir", type=Path, default=Path(course.FOLDER), help="where the notebooks go (%(default)s)"
    )
    args, extra = parser.parse_known_args(argv)
    for path in course.copy_course(args.dir):
        print(f"Keeping your {path}. Delete it to get a fresh copy.")
    return course.serve(course.lab_command(args.dir, extra))


def solve_file(parser: Parser, argv: Sequence[str]) -> int:
    """Print a network file's frame, bound and bottleneck."""
    parser.add_argument("file", help="CSV, TSV, plain text, xlsx, GraphML, GML or JSON")
    parser.add_argument("--method", default="optimal", help=f"one of {', '.join(METHODS)}")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.add_argument("--time-limit", type=float, default=30, metavar="SECONDS")
    parser.add_argument("--layout", choices=("links", "matrix"), help="how to read a table")
    parser.add_argument("--encoding", help="of a file that is not UTF-8 or UTF-16, such as cp1250")
    args = parser.parse_args(argv)
    with warnings.catch_warnings(record=True) as decisions:  # held back, so an error stands alone
        warnings.simplefilter("always", MtrWarning)
        given = read(args.file, layout=args.layout, encoding=args.encoding)
        frame, net = solve(given, args.method, time_limit=args.time_limit), in_whole_slots(given)
    notes = [str(decision.message) for decision in decisions]
    for note in notes + ["Fractional demands were rounded up to whole slots."] * (net != given):
        print(_printable(f"mtrlab: note: {note}"), file=sys.stderr)
    if args.json:
        print(json.dumps(schedule_json(net, frame)))
        return 0
    verdict = "proven optimal" if frame.is_optimal else "not proven optimal"
    lines = [
        f"{words.size(net)}.",
        f"Frame by {frame.method}: {words.slots(frame.length)}, {verdict}.",
    ]
    for links, duration in frame.phases:
        lines.append(f"  {words.slots(duration)}: {words.link_list(net, links, 12)}")
    lines.append(f"Lower bound: {words.slots(frame.lower_bound)}.")
    lines.append(f"Bottleneck: {argument(net, frame)}")
    print("\n".join(map(_printable, lines)))
    return 0


COMMANDS = {"solve": solve_file}


def main(argv: Sequence[str] | None = None) -> int:
    rest = list(sys.argv[1:] if argv is None else argv)
    name = rest.pop(0) if rest and rest[0] in COMMANDS else ""
    command = COMMANDS.get(name, lab)
    parser = Parser(
        prog=f"mtrlab {name}".strip(),
        description=command.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    try:
        return command(parser, rest)
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (MtrError, OSError) as error:
        print(_printable(f"mtrlab: {error}"), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _printable(line: str) -> str:
    """A node's name must not steer the terminal, nor an arrow upset an old one."""
    encoding = sys.stdout.encoding or "ascii"
    if not encoding.lower().startswith("utf"):
        line = line.replace("→", "->")
    escaped = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)
    return escaped.encode(encoding, "backslashreplace").decode(encoding)
