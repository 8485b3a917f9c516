"""The commands that open the course, or write something from it."""

import argparse
from argparse import ArgumentParser as Parser
from collections.abc import Sequence
from pathlib import Path

from mtrlab import course, words
from mtrlab.cli import launching
from mtrlab.cli.homework import REPLACE_NOTEBOOK, add_exercises, exercises_named
from mtrlab.cli.terminal import complain, noting_decisions, number_of, show
from mtrlab.errors import MtrError


def lab(parser: Parser, argv: Sequence[str]) -> int:
    """Copy the course here and open it in JupyterLab."""
    args, extra = _parse_with_folder(parser, argv)
    _open_course(args.dir)
    return launching.serve(launching.lab_command(args.dir, extra))


def copy(parser: Parser, argv: Sequence[str]) -> int:
    """Only copy the course. No file that exists is replaced."""
    args = _parse_strictly(parser, argv, "Give the folder as --dir FOLDER.")
    added = course.missing(args.dir)
    course.copy_course(args.dir)
    _announce_newer_edition(args.dir)
    show(
        [
            f"Copied {words.counted(len(added), 'notebook')}, and replaced none.",
            f"The course is in {args.dir.resolve()}. Start with {course.notebooks()[0].name}.",
        ]
    )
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
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("talk.ipynb"),
        metavar="NOTEBOOK",
        help=f"%(default)s; to edit it in JupyterLab, choose {course.FOLDER}/talk.ipynb",
    )
    parser.add_argument("--force", action="store_true", help=REPLACE_NOTEBOOK)
    args = _parse_strictly(parser, argv, "Give one plan.")
    from mtrlab.handouts.saving import save_notebook
    from mtrlab.handouts.talk import Talk, check_out
    from mtrlab.panels.keeping import edits

    _open_course(args.dir)
    check_out(args.out, args.dir, args.force)
    with noting_decisions():
        gathered = Talk(args.plan, args.dir, args.out)
    if gathered.faults:
        for fault in gathered.faults:
            complain(fault)
        return 1
    with noting_decisions():
        kept = save_notebook(gathered.notebook(), args.out, "talk")
    if kept:
        edits.carry_over(args.out, kept)
    for lesson in gathered.sources:
        edits.carry_over(lesson, args.out)
    show(
        [
            f"Wrote {words.counted(gathered.count, 'slide')} from the lessons in {args.dir}.",
            f"To give them, run: mtrlab lecture {args.out}",
        ]
    )
    return 0


def page(parser: Parser, argv: Sequence[str]) -> int:
    """Write lessons as web pages, which judge guesses with no server and no internet."""
    parser.add_argument("lesson", nargs="?", help="a number, a name, or a notebook; all if omitted")
    parser.add_argument("--out", type=Path, default=Path("mtrlab-pages"), metavar="FOLDER")
    parser.add_argument("--force", action="store_true", help="replace files that exist")
    parser.add_argument(
        "--notebooks-at", default="", metavar="URL", help="where your students run the notebooks"
    )
    args = _parse_strictly(parser, argv, "Give one lesson, or none for them all.")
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
        "--dir",
        type=Path,
        default=course.default_folder(),
        help=f"the course's folder (the current one if it holds the course, else {course.FOLDER})",
    )
    return parser.parse_known_args(argv)


def _parse_strictly(parser: Parser, argv: Sequence[str], advice: str) -> argparse.Namespace:
    """The same for a command that starts no server, and so refuses the rest with this advice."""
    args, extra = _parse_with_folder(parser, argv)
    if extra:
        raise MtrError(f"Unknown argument {extra[0]!r}. {advice}")
    return args


def _notebooks_for(lesson: str | None, folder: Path) -> list[Path]:
    """The notebook at this path, here or in the folder; or the folder's lesson, or all of them."""
    if lesson is not None:
        for notebook in Path(lesson), folder / lesson, folder / f"{lesson}.ipynb":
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
        show(
            [
                f"Made a fresh copy of the course in {folder.resolve()}.",
                "If you have changed the lessons in another folder, name it with --dir FOLDER.",
            ]
        )
    elif missing:
        names = words.listed(original.name for original in missing)
        print(f"{folder} lacks {names}. To add what it lacks, run: mtrlab copy --dir {folder}")
    _announce_newer_edition(folder)


def _announce_newer_edition(folder: Path) -> None:
    outdated = [path.name for path in course.lessons(folder) if course.is_outdated(path)]
    if outdated:
        print(
            f"A newer edition of the course exists. Keeping your older "
            f"{words.listed(outdated, 9)} in {folder}.\n"
            f"To open the new one beside them, run: mtrlab --dir {course.unused_folder(Path())}"
        )
