"""The `mtrlab` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from mtrlab import course
from mtrlab.model.errors import MtrError


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="mtrlab",
        description="Copy the course here and open it in JupyterLab.",
        epilog="Other options, such as --no-browser or --port=8890, go to JupyterLab.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "--dir", type=Path, default=Path(course.FOLDER), help="where the notebooks go (%(default)s)"
    )
    args, extra = parser.parse_known_args(argv)
    try:
        for path in course.copy_course(args.dir):
            print(f"Keeping your {path}. Delete it to get a fresh copy.")
        return course.serve(course.lab_command(args.dir, extra))
    except (MtrError, OSError) as error:
        print(f"mtrlab: {error}", file=sys.stderr)
        return 1
