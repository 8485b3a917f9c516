"""The `mtrlab` command. The docstring of each subcommand is also its line in `--help`."""

import argparse
import json
import os
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path

from mtrlab import course, words
from mtrlab.errors import MtrError, MtrWarning
from mtrlab.files.exports import schedule_json
from mtrlab.files.reading import read
from mtrlab.model.network import Network, in_whole_slots
from mtrlab.model.schedule import Schedule
from mtrlab.solvers import METHODS, solve
from mtrlab.text import naming
from mtrlab.text.proofs import why_no_shorter

Parser = argparse.ArgumentParser

MAX_LISTED_LINKS = 12  # in each phase; --json gives them all
INTERRUPTED = 130  # the exit status by which a shell knows Ctrl-C


def lab(parser: Parser, argv: Sequence[str]) -> int:
    """Copy the course here and open it in JupyterLab."""
    others = "".join(f"\n  mtrlab {name:<9}{run.__doc__}" for name, run in COMMANDS.items())
    parser.epilog = f"Other options, such as --port=8890, go to JupyterLab.\n\ncommands:{others}"
    if argv and not argv[0].startswith("-"):
        raise MtrError(f"Unknown command {argv[0]!r}. Choose from {', '.join(COMMANDS)}.")
    args, extra = _parse_with_folder(parser, argv)
    _copy_course(args.dir)
    return course.serve(course.lab_command(args.dir, extra))


def copy(parser: Parser, argv: Sequence[str]) -> int:
    """Only copy the course. No file that exists is replaced."""
    args, extra = _parse_with_folder(parser, argv)
    if extra:
        raise MtrError(f"Unknown argument {extra[0]!r}. Give the folder as --dir FOLDER.")
    _copy_course(args.dir)
    print(f"The course is in {args.dir}. Start with {course.notebooks()[0].name}.")
    return 0


def lecture(parser: Parser, argv: Sequence[str]) -> int:
    """Project the lessons through Voilà, with the code hidden."""
    parser.epilog = "Other options, such as --theme=dark or --port=8890, go to Voilà."
    parser.add_argument("lesson", nargs="?", default="0", help="a number, a name, or a notebook")
    # These are Voilà's, and are declared here only so that 8890 in `--port 8890` is no lesson.
    parser.add_argument("--port", help=argparse.SUPPRESS)
    parser.add_argument("--theme", help=argparse.SUPPRESS)
    args, extra = _parse_with_folder(parser, argv)
    if args.port:
        extra.append(f"--port={args.port}")
    if args.theme:
        extra.append(f"--theme={args.theme}")
    notebook = _notebook_for(args.lesson, args.dir)
    from mtrlab.lecture import present  # Voilà is slow to import

    present(notebook, extra)
    return 0


def page(parser: Parser, argv: Sequence[str]) -> int:
    """Write lessons as web pages that read offline, with pictures and formulas."""
    parser.add_argument("lesson", nargs="?", help="a number, a name, or a notebook; all if omitted")
    parser.add_argument("--out", type=Path, default=Path("mtrlab-pages"), metavar="FOLDER")
    parser.add_argument("--force", action="store_true", help="replace files that exist")
    args, extra = _parse_with_folder(parser, argv)
    if extra:
        raise MtrError(f"Unknown argument {extra[0]!r}. Give one lesson, or none for them all.")
    if args.lesson is None:
        _copy_course(args.dir)
        notebooks = [args.dir / original.name for original in course.notebooks()]
    else:
        notebooks = [_notebook_for(args.lesson, args.dir)]
    from mtrlab.handouts.lesson_pages import write_pages

    pages = write_pages(notebooks, args.out, args.force, lambda path: print(f"Running {path}"))
    print(f"Wrote {words.counted(len(pages), 'page')} to {args.out}. Start with {pages[0].name}.")
    return 0


def sheet(parser: Parser, argv: Sequence[str]) -> int:
    """Write a different printable problem sheet for each student, and a key."""
    parser.add_argument("--seed", type=int, default=0, help="the same seed gives the same files")
    parser.add_argument("--variants", type=int, default=1, help="how many sheets")
    parser.add_argument("--out", type=Path, default=Path("mtrlab-sheets"), metavar="DIR")
    parser.add_argument("--force", action="store_true", help="replace files that exist")
    args = parser.parse_args(argv)
    from mtrlab.handouts.sheets import write_sheets

    *sheets, key = write_sheets(args.out, args.seed, args.variants, args.force)
    print(f"Wrote {words.counted(len(sheets), 'sheet')} to {args.out}. Keep {key} to yourself.")
    return 0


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
        frame = solve(given, args.method, time_limit=args.time_limit)
        net = in_whole_slots(given)
    notes = [str(decision.message) for decision in decisions]
    if net != given:
        notes.append("Fractional demands were rounded up to whole slots.")
    for note in notes:
        print(_printable(f"mtrlab: note: {note}"), file=sys.stderr)

    if args.json:
        print(json.dumps(schedule_json(net, frame)))
    else:
        print("\n".join(map(_printable, _description(net, frame))))
    return 0


def _description(net: Network, frame: Schedule) -> list[str]:
    verdict = "proven optimal" if frame.is_optimal else "not proven optimal"
    lines = [
        f"{naming.size(net)}.",
        f"Frame by {frame.method}: {words.slots(frame.length)}, {verdict}.",
    ]
    for links, duration in frame.phases:
        lines.append(f"  {words.slots(duration)}: {naming.link_list(net, links, MAX_LISTED_LINKS)}")
    lines.append(f"Lower bound: {words.slots(frame.lower_bound)}.")
    lines.append(f"Bottleneck: {why_no_shorter(net, frame)}")
    return lines


COMMANDS = {"copy": copy, "lecture": lecture, "page": page, "sheet": sheet, "solve": solve_file}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the subcommand that the arguments name, or else `lab`. Returns the exit status."""
    if argv is None:
        argv = sys.argv[1:]
    rest = list(argv)
    name = ""
    if rest and rest[0] in COMMANDS:
        name = rest.pop(0)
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
        # Python flushes its output as it exits, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (MtrError, OSError) as error:
        print(_printable(f"mtrlab: {error}"), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED


def _parse_with_folder(parser: Parser, argv: Sequence[str]) -> tuple[argparse.Namespace, list[str]]:
    """The options that mtrlab knows, with --dir among them, and the rest for the server."""
    parser.add_argument(
        "--dir", type=Path, default=Path(course.FOLDER), help="where the notebooks go (%(default)s)"
    )
    return parser.parse_known_args(argv)


def _notebook_for(lesson: str, folder: Path) -> Path:
    """The notebook at this path, or else the folder's copy of the lesson of this number or name."""
    notebook = Path(lesson)
    if not (notebook.suffix == ".ipynb" and notebook.is_file()):
        notebook = course.find_lesson(folder, lesson)
        _copy_course(folder)
    return notebook


def _copy_course(folder: Path) -> None:
    kept = course.copy_course(folder)
    outdated = [path for path in kept if course.is_outdated(path)]
    for path in kept:
        if path not in outdated:
            print(f"Keeping your {path}. Delete it to get a fresh copy.")
    if outdated:
        print(
            f"A newer edition of the course exists. Keeping your older "
            f"{words.listed((path.name for path in outdated), 9)} in {folder}.\n"
            f"To open the new one beside them, run: mtrlab --dir {course.unused_folder(Path())}"
        )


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
