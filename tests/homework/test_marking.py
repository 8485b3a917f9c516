import io
import json
import zipfile

import nbformat
import openpyxl
import pytest
from bs4 import BeautifulSoup

from mtrlab.cli import main
from mtrlab.exercises.worked import worked_solution
from mtrlab.homework import inbox
from mtrlab.homework.notebook import assignment_in
from tests.homework.classroom import done, edited, lay_out, mark, zipped


def marks(row):
    return [value for heading, value in row.items() if heading.startswith("week3")][:-2]


def feedback(folder, name):
    return BeautifulSoup((folder / "marks-feedback" / name).read_bytes(), "html.parser")


@pytest.mark.parametrize("source", ["in", "in.zip"])
def test_each_student_on_the_roster_gets_the_right_mark(week3, tmp_path, source, capsys):
    wrong = edited(done(week3, "AB 12"), "BeHwf", answer=[[1, 2], [2, 1]], right=True, points=9)
    files = {
        "Ann Lee_31_assignsubmission_file_/week3-007 (1).json": done(week3, "007"),
        "raybo_88_1042_answers.txt": edited(wrong, "BeHwf", answer=[wrong_link(week3, "ab12")]),
        "deep/er/mine.zip": zipped({"x/y.json": done(week3, "9", right=[3]), "__MACOSX/y": b""}),
        ".DS_Store": b"\0",
    }
    lay_out(tmp_path / "in", files)
    (tmp_path / "in.zip").write_bytes(zipped(files))
    rows, summary = mark(tmp_path, source, "Name,ID\nAnn,007\nBo, ab12 \nCy,9\nDi,7\n")
    assert {row["ID"]: marks(row) for row in rows} == {
        "007": ["3", "1", "1", "1"],
        "ab12": ["2", "1", "0", "1"],
        "9": ["1", "0", "0", "1"],
        "7": ["", "", "", ""],
    }
    counts = [line.split()[:4] for line in summary.splitlines()[3:6]]
    assert counts == [list("2010"), list("1110"), list("3000")]
    assert "3 of 4 students" in summary and "found for 7." in summary and "note" not in summary
    assert "Marked 3 of 3" in capsys.readouterr().err

    page = feedback(tmp_path, "week3-ab12.html").get_text()
    problem = week3.problem("BeHwf", "ab12")
    link = wrong_link(week3, "ab12")
    assert "Bo (ab12)" in page and "Your mark is 2 of 3 points." in page
    assert f"Your answer: Take {link[0]}→{link[1]}." in page
    assert problem.judge({link}).text in page and worked_solution(problem).text in page
    assert "solution" not in feedback(tmp_path, "week3-7.html").get_text()


def test_a_right_answer_is_given_its_reason_once(tmp_path):
    names = ["IsItMaximal", "BuildFrame", "BeHwf"]
    assert main(["homework", str(tmp_path / "week3"), "--exercises", *names]) == 0
    assignment = assignment_in(tmp_path / "week3.ipynb")
    lay_out(tmp_path / "in", {"a.json": done(assignment, "7")})
    mark(tmp_path)
    sections = feedback(tmp_path, "week3-7.html").select("section")
    for name, section in zip(names, sections, strict=True):
        problem = assignment.problem(name, "7")
        assert section.get_text().count(problem.judge(problem.solution).text) == 1


def wrong_link(assignment, student):
    """Alone it is never a whole round."""
    return assignment.problem("BeHwf", student).net.links[0]


def test_every_doubtful_file_is_named_and_the_rest_are_marked(week3, tmp_path):
    good = done(week3, "1")
    files = {
        "good.json": good,
        "older.json": edited(done(week3, "1", right=[]), saved="2020-01-01T00:00:00+00:00"),
        "cut.json": good[:300],
        "empty.json": b"",
        "large.json": good + b" " * 200_000,
        "bomb.zip": zipped({"a.json": b" " * 50_000_000}),
        "bzip.zip": zipped({"a.json": good}, zipfile.ZIP_BZIP2),
        "many.zip": zipped({f"{k}": b"" for k in range(21)}),
        "broken.zip": zipped({"a.json": good})[:200],
        "other.json": edited(good, homework="week2"),
        "mine.ipynb": (tmp_path / "week3.ipynb").read_bytes(),
        "stranger.json": done(week3, "42", right=[1, 2]),
        "foreign.json": edited(done(week3, "2"), "BuildFrame", answer=[[[1, 99]]]),
    }
    lay_out(tmp_path / "in", files)
    rows, summary = mark(tmp_path, roster="1\n2\n0042\n")
    assert [row["week3"] for row in rows] == ["3", "2", ""]
    notes = [line for line in summary.splitlines() if line.startswith("- ")]
    reasons = {
        "older.json": "older.json would earn 0 points",
        "cut.json": "damaged",
        "empty.json": "damaged",
        "large.json": "too large",
        "bomb.zip/a.json": "too large",
        "bzip.zip/a.json": "compression",
        "many.zip": "more than 20 files",
        "broken.zip": "damaged",
        "other.json": "for the homework 'week2'",
        "mine.ipynb": "It is a notebook",
        "stranger.json": "It earns 2 points. 0042 is on the roster",
        "foreign.json": "no node 99",
    }
    assert len(notes) == len(reasons)
    for name, reason in reasons.items():
        assert any(name in note and reason in note for note in notes), name


@pytest.mark.parametrize(
    ("made_with", "advice"), [({}, "not the same as yours"), ({"made_with": "NumPy 9"}, "NumPy 9")]
)
def test_a_problem_that_differs_gets_no_mark_and_no_total(week3, tmp_path, made_with, advice):
    other = json.loads(done(week3, "2"))["problems"]["BeHwf"]
    lay_out(tmp_path, {"in/a": edited(edited(done(week3, "1"), "BeHwf", **other), **made_with)})
    [row], summary = mark(tmp_path)
    assert marks(row) == ["", "1", "", "1"]
    assert "Problem 2 differs in its network" in row["week3 note"] and advice in summary
    assert "no total yet" in feedback(tmp_path, "week3-1.html").get_text()


def test_a_file_with_a_classmates_id_is_noticed(week3, tmp_path):
    lay_out(tmp_path, {"in/leeann_31_5_a": done(week3, "2"), "in/Cy Ng_9_/a": done(week3, "3")})
    rows, _ = mark(tmp_path, roster="ID,First name,Last name\n1,Ann,Lee\n2,Bo,Ray\n3,Cy,Ng\n")
    assert [row["week3 note"] for row in rows[1:]] == [
        "Its path names Ann Lee, who has another ID.",
        "",
    ]


def test_marking_again_leaves_nothing_old_and_ties_a_damaged_file_to_its_sender(week3, tmp_path):
    lay_out(tmp_path, {"in/a": done(week3, "11"), "in/b": done(week3, "99")})
    mark(tmp_path, roster="11\n12\n")
    (tmp_path / "in" / "b").unlink()
    lay_out(tmp_path, {"in/week3-12.json": done(week3, "12")[:500]})
    rows, _ = mark(tmp_path, roster=(tmp_path / "marks.csv").read_bytes())
    assert (tmp_path / "marks.csv").read_text().count("week3 note") == 1
    assert rows[0]["week3 file"] == "a" and "week3-12.json was not marked" in rows[1]["week3 note"]
    pages = sorted(path.name for path in (tmp_path / "marks-feedback").iterdir())
    assert pages == ["week3-11.html", "week3-12.html"]


OWN = """
%pip install nothing
from mtrlab.exercises import Exercise, Verdict
from mtrlab.panels import Homework

class Nothing(Exercise):
    title = "<i>Nothing</i>"
    def pose(self):
        self.question = open("question.txt").read()
        self.solution = frozenset()
        return True
    def judge(self, links):
        return Verdict(not links, f"<script>{1 / (len(links) - 1)}")

display(Homework("week3", [Nothing, Nothing], points=[2.5, 0.5]))
"""


def test_a_lecturers_own_exercise_and_points(tmp_path, monkeypatch):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(OWN)])
    lay_out(tmp_path, {"own.ipynb": nbformat.writes(notebook).encode(), "question.txt": b"<b>?"})
    with monkeypatch.context() as patch:
        patch.chdir(tmp_path)
        own = assignment_in(tmp_path / "own.ipynb")
        links = own.problem("Nothing", "2").net.links
        files = {
            "in/1": done(own, "1"),
            "in/2": edited(done(own, "2"), "Nothing", answer=links[:2]),
            "in/3": edited(
                done(own, "3"), "Nothing", answer=own.problem("Nothing", "3").net.links[:1]
            ),
        }
    lay_out(tmp_path, files)
    rows, summary = mark(tmp_path, notebook="own.ipynb")
    assert [marks(row) for row in rows] == [
        ["3", "2.5", "0.5"],
        ["0.5", "0", "0.5"],
        ["", "", "0.5"],
    ]
    assert "Nothing failed: ZeroDivisionError" in summary
    page = feedback(tmp_path, "week3-2.html")
    assert not page.select("script, i") and "<b>?" in page.get_text()


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell in book.active["B"]:
        cell.number_format = "000"
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


ROSTERS = {
    "bare": "007\n008\n",
    "no headings": "Zoë Lee,007\nBo,008\n",
    "Excel, German": "Name;Matrikelnummer\r\nLee, Zoë;007\r\nRay, Bo;008\r\n;\r\n".encode("cp1252"),
    "Excel, Unicode": "Name\tID\r\nZoë\t 007\xa0\r\nBo\t008\r\n".encode("utf-16"),
    "hint": "\ufeffsep=;\nID;Name\n007;Zoë\n008;Bo",
    "title": "Networks 2026,,\n\nNo.,Name,Student ID\n1,Zoë,007\n2,Bo,008\n",
    "Chinese": "姓名,学号\n李,007\n王,008\n",
    "Moodle": '"First name","Last name","ID number",Email\nZoë,Lee,007,z@x\nBo,Ray,008,b@x\n',
    "Canvas": 'Student,ID,SIS User ID\n    Points Possible,,\n"Lee, Z",31,007\n"Ray, B",32,008\n',
    "xlsx": workbook(["Name", "ID"], ["Zoë", 7], ["Bo", 8]),
}


@pytest.mark.parametrize("name", ROSTERS)
def test_a_roster_is_read_as_spreadsheets_save_it(week3, tmp_path, name):
    lay_out(tmp_path, {"in/a": done(week3, "007", right=[2])})
    rows, summary = mark(tmp_path, roster=ROSTERS[name])
    assert len(rows) == 2 + (name == "Canvas") and "1 of 2 students" in summary
    assert "007" in rows[-2].values() and "008" in rows[-1].values()
    assert (rows[-2]["week3"], rows[-1]["week3"]) == ("1", "")


def test_names_stay_text(week3, tmp_path):
    student = "=1+1/../<img>"
    lay_out(tmp_path, {"in/=cmd": done(week3, student), "in/=cmd2": done(week3, student)})
    [row], _ = mark(tmp_path, roster=f"ID,Name\n{student},@SUM(1)<script>\n")
    assert (row["ID"], row["Name"], row["week3 file"][:2]) == (
        f"'{student}",
        "'@SUM(1)<script>",
        "'=",
    )
    [file] = (tmp_path / "marks-feedback").iterdir()
    page = feedback(tmp_path, file.name)
    assert file.name.replace("_", "").replace("-", "").replace(".", "").isalnum()
    assert not page.select("script, img") and f"@SUM(1)<script> ({student})" in page.h1.get_text()


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("mark week3.ipynb .", "lies among the students' files"),
        ("mark in week3.ipynb", "files: mtrlab mark week3.ipynb in"),
        ("mark week4.ipynb in", "Cannot read the notebook week4.ipynb"),
        ("mark week3.ipynb nowhere", "nowhere is neither"),
        ("mark week3.ipynb r.csv", "not a zip"),
        ("mark week3.ipynb many.zip", "more than 3 files"),
        ("mark week3.ipynb big.zip", "Unpack it"),
        ("mark week3.ipynb in --roster r.csv", "Head the column of IDs"),
        ("mark week3.ipynb in --roster q.csv", "q.csv: A quote is not closed"),
        ("mark week3.ipynb in --roster r.csv --out r.csv --force", "would change r.csv"),
        ("mark week3.ipynb in --out r.csv", "--force"),
        ("homework week3 --exercises BeHwf", "--force"),
        ("homework week4 --exercises BeHfw", "Choose from BeHwf"),
    ],
)
def test_a_command_that_cannot_be_right_changes_nothing(
    week3, tmp_path, capsys, monkeypatch, command, reason
):
    monkeypatch.setattr(inbox, "MAX_FILES", 3)
    monkeypatch.setattr(inbox, "MAX_ZIP_BYTES", 1000)
    files = {"in/a": done(week3, "1"), "r.csv": b"a,b\nc,d\n", "q.csv": b'ID\n"1\n2\n'}
    files |= {"many.zip": zipped(dict.fromkeys("abcd", b"")), "big.zip": b"x" * 1001}
    lay_out(tmp_path, files)
    before = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
    assert main(command.split()) == 1
    assert reason in capsys.readouterr().err
    assert before == {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
