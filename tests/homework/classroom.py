"""A homework in a folder, and students who hand in without a panel."""

import csv
import io
import json
import zipfile
from pathlib import Path

from mtrlab.cli import main
from mtrlab.homework import hand_in
from mtrlab.homework.work import Work


def done(assignment, student, right=None):
    """The file of a student who has solved the problems with these numbers, by default all."""
    work = Work(assignment, student, Path("nowhere"))
    for name, problem in work.problems.items():
        if right is None or assignment.number(name) in right:
            work.answers[name] = hand_in.stored(problem, problem.solution)
    return work.as_file()


def edited(data, problem=None, **changes):
    document = json.loads(data)
    (document["problems"][problem] if problem else document).update(changes)
    return json.dumps(document).encode()


def zipped(files, compression=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", compression) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def lay_out(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def mark(folder, source="in", roster=None, notebook="week3.ipynb"):
    """The gradebook's rows, and the summary."""
    options = []
    if roster is not None:
        (folder / "roster").write_bytes(roster.encode() if isinstance(roster, str) else roster)
        options = ["--roster", folder / "roster"]
    command = ["mark", folder / notebook, folder / source, "--out", folder / "marks.csv", *options]
    assert main([*map(str, command), "--force"]) == 0
    with open(folder / "marks.csv", encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    return rows, (folder / "marks-summary.txt").read_text(encoding="utf-8")
