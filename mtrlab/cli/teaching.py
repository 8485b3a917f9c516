"""The commands that open the course, or write something from it."""

import argparse
from argparse import ArgumentParser as Parser
from collections.abc import Sequence
from pathlib import Path

from mtrlab import course, words
from mtrlab.cli import launching
from mtrlab.cli.homework import add_exercises, exercises_named
from mtrlab.cli.terminal import noting_decisions, number_of
from mtrlab.errors import MtrError


def lab(parser: Parser, argv: Sequence[str]) -> int:
    """Copy the course here and open it in JupyterLab."""
    args, extra = _parse_with_folder(parser, argv)
    _open_course(args.dir)
    return launching.serve(launching.lab_command(args.dir, extra))


def copy(parser: Parser, argv: Sequence[str]) -> int:
    """Only copy the course. No file that exists is replaced."""
    args, extra = _parse_with_folder(parser, argv)
    if extra:
        raise MtrError(f"Unknown argument {extra[0]!r}. Give the folder as --dir FOLDER.")
    course.copy_course(args.dir)
    _open_course(args.dir)
    print(f"The course is in {args.dir}. Start with {course.notebooks()[0].name}.")
    return 0


def lecture(parser: Parser, argv: Sequence[str]) -> int:
    """Project the lessons through Voilà, with the code hidden."""
    parser.epilog = "Other options, such as --theme=dark or --port=8890, go to Voilà."
    parser.add_argument("lesson", nargs="?", help="a number, a name, or a notebook")
    # These are Voilà's, and are declared here only so that 8890 in `--port 8890` is no lesson.
    parser.add_argument("--port", help=argparse.SUPPRESS)
    parser.add_argument("--theme", help=argparse.SUPPRESS)
    args, extra = _parse_with_folder(parser, argv)
    if args.port:
        extra.append(f"--port={args.port}")
    if args.theme:
        extra.append(f"--theme={args.theme}")
    launching.present(_notebooks_for(args.lesson, args.dir)[0], extra)
    return 0


def talk(parser: Parser, argv: Sequence[str]) -> int:
    """Gather chosen slides from the lessons into one notebook."""
    parser.add_argument(
        "plan",
        help="paper (45 minutes), long (90 minutes), or a text file that has a step's name or a "
        "slide's heading on each line",
    )
    parser.add_argument("--out", type=Path, default=Path("talk.ipynb"), metavar="NOTEBOOK")
    parser.add_argument("--force", action="store_true", help="replace the notebook if it exists")
    args, extra = _parse_with_folder(parser, argv)
    if extra:
        raise MtrError(f"Unknown argument {extra[0]!r}. Give one plan.")
    from mtrlab.handouts.talk import write_talk
    from mtrlab.panels.keeping import edits

    lessons = _notebooks_for(None, args.dir)
    with noting_decisions():
        count, sources = write_talk(args.plan, lessons, args.out, args.force)
    for lesson in sources:
        edits.carry_over(lesson, args.out)
    print(f"Wrote {words.counted(count, 'slide')}. To give them, run: mtrlab lecture {args.out}")
    return 0


def page(parser: Parser, argv: Sequence[str]) -> int:
    """Write lessons as web pages, which judge guesses with no server and no internet."""
    parser.add_argument("lesson", nargs="?", help="a number, a name, or a notebook; all if omitted")
    parser.add_argument("--out", type=Path, default=Path("mtrlab-pages"), metavar="FOLDER")
    parser.add_argument("--force", action="store_true", help="replace files that exist")
    parser.add_argument(
        "--notebooks-at", default="", metavar="URL", help="where your students run the notebooks"
    )
    args, extra = _parse_with_folder(parser, argv)
    if extra:
        raise MtrError(f"Unknown argument {extra[0]!r}. Give one lesson, or none for them all.")
    notebooks = _notebooks_for(args.lesson, args.dir)
    from mtrlab.handouts.lesson_pages import write_pages

    with noting_decisions():
        pages = write_pages(
            notebooks, args.out, args.force, args.notebooks_at, lambda x: print(f"Running {x}")
        )
    print(f"Wrote {words.counted(len(pages), 'page')} to {args.out}. Start with index.html.")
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
    with noting_decisions():
        *sheets, key = write_sheets(args.out, args.seed, args.variants, args.force, kinds)
    print(f"Wrote {words.counted(len(sheets), 'sheet')} to {args.out}. Keep {key} to yourself.")
    return 0


def _parse_with_folder(parser: Parser, argv: Sequence[str]) -> tuple[argparse.Namespace, list[str]]:
    """The options that mtrlab knows, with --dir among them, and the rest for the server."""
    parser.add_argument(
        "--dir", type=Path, default=Path(course.FOLDER), help="where the notebooks go (%(default)s)"
    )
    return parser.parse_known_args(argv)


def _notebooks_for(lesson: str | None, folder: Path) -> list[Path]:
    """The notebook at this path, here or in the folder; or the folder's lesson, or all of them."""
    if lesson is not None:
        for notebook in Path(lesson), folder / lesson:
            if notebook.suffix == ".ipynb" and notebook.is_file():
                return [notebook]
    _open_course(folder)
    if lesson is None:
        return course.lessons(folder)
    return [course.find_lesson(folder, lesson)]


def _open_course(folder: Path) -> None:
    """Copy the course only the first time, so that a lesson that was moved away stays away."""
    missing = course.missing(folder)
    if missing == course.notebooks():
        course.copy_course(folder)
    elif missing:
        names = words.listed(original.name for original in missing)
        print(f"{folder} lacks {names}. To add what it lacks, run: mtrlab copy --dir {folder}")
    kept = course.changed(folder)
    outdated = [path for path in kept if course.is_outdated(path)]
    for path in kept:
        if path not in outdated:
            print(f"Keeping your {path}. For a fresh copy, delete it and run mtrlab copy.")
    if outdated:
        print(
            f"A newer edition of the course exists. Keeping your older "
            f"{words.listed((path.name for path in outdated), 9)} in {folder}.\n"
            f"To open the new one beside them, run: mtrlab --dir {course.unused_folder(Path())}"
        )
