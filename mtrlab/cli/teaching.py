"""The commands that open the course, or write something from it."""

import argparse
from argparse import ArgumentParser as Parser
from collections.abc import Sequence
from pathlib import Path

from mtrlab import course, words
from mtrlab.cli import launching
from mtrlab.cli.homework import add_exercises, exercises_named
from mtrlab.cli.terminal import number_of
from mtrlab.errors import MtrError


def lab(parser: Parser, argv: Sequence[str]) -> int:
    """Copy the course here and open it in JupyterLab."""
    args, extra = _parse_with_folder(parser, argv)
    _copy_course(args.dir)
    return launching.serve(launching.lab_command(args.dir, extra))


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
    launching.present(_notebook_for(args.lesson, args.dir), extra)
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
    parser.add_argument(
        "--seed", type=number_of(""), default=0, help="the same seed gives the same files"
    )
    parser.add_argument("--variants", type=number_of("sheet"), default=1, help="how many sheets")
    parser.add_argument("--out", type=Path, default=Path("mtrlab-sheets"), metavar="DIR")
    parser.add_argument("--force", action="store_true", help="replace files that exist")
    add_exercises(parser)
    args = parser.parse_args(argv)
    from mtrlab.handouts.sheets import write_sheets

    kinds = exercises_named(args.exercises)
    *sheets, key = write_sheets(args.out, args.seed, args.variants, args.force, kinds)
    print(f"Wrote {words.counted(len(sheets), 'sheet')} to {args.out}. Keep {key} to yourself.")
    return 0


def _parse_with_folder(parser: Parser, argv: Sequence[str]) -> tuple[argparse.Namespace, list[str]]:
    """The options that mtrlab knows, with --dir among them, and the rest for the server."""
    parser.add_argument(
        "--dir", type=Path, default=Path(course.FOLDER), help="where the notebooks go (%(default)s)"
    )
    return parser.parse_known_args(argv)


def _notebook_for(lesson: str, folder: Path) -> Path:
    """The notebook at this path, here or in the folder; or else the folder's copy of a lesson."""
    for notebook in Path(lesson), folder / lesson:
        if notebook.suffix == ".ipynb" and notebook.is_file():
            return notebook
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
