"""The commands that set homework and mark it."""

import contextlib
from argparse import ArgumentParser as Parser
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from mtrlab import course, exercises, words
from mtrlab.cli.terminal import noting_decisions, progress, show
from mtrlab.errors import MtrError

REPLACE_NOTEBOOK = "replace the notebook; one that you have changed is kept under another name"
EXERCISES: dict[str, type[exercises.Exercise]] = {
    name: getattr(exercises, name)
    for name in exercises.__all__
    if name not in ("Exercise", "Verdict")
}


def homework(parser: Parser, argv: Sequence[str]) -> int:
    """Write a notebook in which each student gets problems of their own."""
    parser.add_argument(
        "name",
        type=Path,
        help=f"such as {course.FOLDER}/week3, which writes week3.ipynb beside the lessons",
    )
    add_exercises(parser, required=True)
    parser.add_argument("--check", action="store_true", help="offer Check, which judges at once")
    parser.add_argument("--hints", action="store_true", help="offer the hints")
    parser.add_argument("--force", action="store_true", help=REPLACE_NOTEBOOK)
    args = parser.parse_args(argv)
    from mtrlab.homework.notebook import write_notebook

    name = args.name.name.removesuffix(".ipynb")
    path = args.name.parent / f"{name}.ipynb"
    if path.exists() and not args.force:
        raise MtrError(f"{path} exists. Choose another name, or add --force to replace it.")
    with noting_decisions():
        write_notebook(path, exercises_named(args.exercises), args.check, args.hints)
    show([f"Wrote {path}. Give it to the whole class, and keep a copy for `mtrlab mark`."])
    return 0


def mark(parser: Parser, argv: Sequence[str]) -> int:
    """Mark the files that a class has handed in."""
    parser.add_argument("notebook", type=Path, help="your own copy of the homework, which is run")
    parser.add_argument("handed_in", type=Path, metavar="handed-in", help="a folder or a zip")
    parser.add_argument("--roster", type=Path, help="a CSV or xlsx file with the students' IDs")
    parser.add_argument("--out", type=Path, default=Path("marks.csv"), help="(%(default)s)")
    parser.add_argument("--force", action="store_true", help="replace files that exist")
    args = parser.parse_args(argv)
    from mtrlab.homework import inbox, marking, notebook, reports, roster

    if args.handed_in.suffix == ".ipynb" and args.notebook.suffix != ".ipynb":
        raise MtrError(
            f"Give your notebook first, and then the students' files: "
            f"mtrlab mark {args.handed_in} {args.notebook}"
        )
    if args.notebook.resolve().is_relative_to(args.handed_in.resolve()):
        raise MtrError(
            f"{args.notebook} lies among the students' files, and none of those is ever run. "
            f"Put their files in a folder of their own."
        )
    outputs = reports.Outputs(args.out)
    outputs.check(args.force, inputs=[args.notebook, args.handed_in, args.roster])
    notes: list[str] = []
    assignment = notebook.assignment_in(args.notebook)
    received = inbox.read_inbox(args.handed_in, assignment.name)
    class_list = roster.read_roster(args.roster, received, notes)
    with contextlib.chdir(args.notebook.parent):  # a lecturer's exercise may read a file there
        students = marking.mark_class(
            assignment, received, class_list, notes, partial(progress, "Marked")
        )
    summary = outputs.write(assignment, class_list, students, notes)
    show([*summary, "", f"Wrote {words.listed(outputs.paths)}."])
    return 0


def add_exercises(parser: Parser, required: bool = False) -> None:
    """Give a command the option --exercises, and list them in its help."""
    parser.add_argument(
        "--exercises", nargs="+", default=[], required=required, metavar="NAME", help="see below"
    )
    lines = (f"\n  {name:<14}{kind.title}" for name, kind in EXERCISES.items())
    parser.epilog = "exercises:" + "".join(lines)


def exercises_named(names: Sequence[str]) -> list[type[exercises.Exercise]]:
    """The built-in exercises of these names, in any case. Commas may part the names."""
    by_name = {name.lower(): kind for name, kind in EXERCISES.items()}
    kinds = []
    for name in " ".join(names).replace(",", " ").split():
        if name.lower() not in by_name:
            raise MtrError(f"Unknown exercise {name!r}. Choose from {', '.join(EXERCISES)}.")
        kinds.append(by_name[name.lower()])
    return kinds
