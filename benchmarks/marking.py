"""Marking a class: python -m benchmarks.marking"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.report import line, timed
from mtrlab.cli.homework import EXERCISES
from mtrlab.handouts.running import read_notebook, run_notebook
from mtrlab.homework import hand_in
from mtrlab.homework.notebook import assignment_in, write_notebook
from mtrlab.homework.work import Work

STUDENTS = 80
PROBLEMS = "IsItMaximal", "NotInduced", "BuildFrame", "BeHwf", "HwfLoses", "PriceLinks"


def main(folder: Path) -> None:
    notebook = folder / "week.ipynb"
    write_notebook(notebook, [EXERCISES[name] for name in PROBLEMS], check=False, hints=False)
    # A grader that runs each student's notebook needs at least this long for each.
    peer, _ = timed(lambda: run_notebook(read_notebook(notebook), notebook), repeats=5)

    assignment = assignment_in(notebook)
    for number in range(STUDENTS):
        work = Work(assignment, f"{number:05}", folder)
        for name, problem in work.problems.items():
            work.answers[name] = hand_in.stored(problem, problem.solution)
        work.save()
    command = [sys.executable, "-m", "mtrlab", "mark", notebook, "mtrlab-answers", "--force"]
    ours, _ = timed(lambda: subprocess.run(command, cwd=folder, capture_output=True, check=True), 3)
    rows = (folder / "marks.csv").read_text().splitlines()[1:]
    assert [row.split(",")[1] for row in rows] == [str(len(PROBLEMS))] * STUDENTS

    what = f"{STUDENTS} students in {ours:.1f} s: speed-up over {peer:.1f} s for each notebook"
    line(what, STUDENTS * peer / ours, at_least=10)


if __name__ == "__main__":
    with TemporaryDirectory() as name:
        main(Path(name))
