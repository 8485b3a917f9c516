"""What marking writes: the gradebook's CSV, a page for each student, and a summary."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from html import escape
from pathlib import Path

from mtrlab import words
from mtrlab.errors import MtrError
from mtrlab.exercises.worked import Worked, question_picture
from mtrlab.files.cells import to_csv
from mtrlab.files.writing import replace_file
from mtrlab.handouts import sheets
from mtrlab.handouts.shell import check_free, page
from mtrlab.homework.assignment import Assignment, id_key
from mtrlab.homework.marking import OUTCOMES, Judged, Student
from mtrlab.homework.roster import Roster

NO_HAND_IN = "There is no hand-in with this ID that could be read."
STYLE = sheets.STYLE + "div > figure:not(:only-child) svg { height: 34mm !important; }"


class Outputs:
    """All three are named after the CSV: marks.csv, marks-feedback and marks-summary.txt."""

    def __init__(self, gradebook: Path) -> None:
        if gradebook.suffix.lower() != ".csv":
            raise MtrError(f"--out must name a CSV file, such as marks.csv, not {gradebook}.")
        self.gradebook = gradebook
        self.feedback = gradebook.with_name(f"{gradebook.stem}-feedback")
        self.summary = gradebook.with_name(f"{gradebook.stem}-summary.txt")
        self.paths = self.gradebook, self.feedback, self.summary

    def check(self, force: bool, inputs: Iterable[Path | None]) -> None:
        """Refuse to replace anything unasked, and ever to write over or among what is read."""
        for given in filter(None, inputs):
            if self.gradebook.resolve().is_relative_to(given.resolve()):
                raise MtrError(f"{self.gradebook} would change {given}. Choose another --out.")
        if not force:
            check_free(self.paths)

    def write(
        self,
        assignment: Assignment,
        roster: Roster,
        students: Mapping[str, Student],
        notes: list[str],
    ) -> list[str]:
        """Write all three, and return the summary's lines."""
        self.feedback.mkdir(parents=True, exist_ok=True)
        for old in self.feedback.glob(f"{assignment.stem}-*.html"):  # its mark may no longer hold
            old.unlink()
        for student in students.values():
            page_file = self.feedback / assignment.file_name(student.id, ".html")
            replace_file(page_file, _feedback(assignment, student))
        replace_file(self.gradebook, to_csv(_gradebook(assignment, roster, students)))
        summary = list(_summary(assignment, roster, list(students.values()), notes))
        replace_file(self.summary, "\n".join([*summary, ""]).encode(errors="backslashreplace"))
        return summary


def _gradebook(
    assignment: Assignment, roster: Roster, students: Mapping[str, Student]
) -> Iterator[list[object]]:
    """A cell with no mark is empty. The roster's own columns of these headings are replaced."""
    parts = [*(f"problem {assignment.number(x)}" for x in assignment.exercises), "note", "file"]
    headings = [assignment.name, *(f"{assignment.name} {part}" for part in parts)]
    kept = [k for k, heading in enumerate(roster.headings) if heading not in headings]
    yield [*(roster.headings[k] for k in kept), *headings]
    for row in roster.rows:
        student = students.get(id_key(row[roster.id_column]))
        cells = _cells(assignment, student) if student else [""] * len(headings)
        yield [*(row[k] for k in kept), *cells]


def _cells(assignment: Assignment, student: Student) -> list[str]:
    marks = [student.total(assignment)]
    marks += (student.points(assignment, name) for name in assignment.exercises)
    cells = ["" if mark is None else f"{float(mark):.10g}" for mark in marks]
    cells += [
        " ".join(student.notes if student.path else [NO_HAND_IN, *student.notes]),
        student.path,
    ]
    return [cell.encode(errors="replace").decode() for cell in cells]  # a path may be no Unicode


def _summary(
    assignment: Assignment, roster: Roster, students: list[Student], notes: list[str]
) -> Iterator[str]:
    listed = [student for student in students if student.is_on_roster]
    marked = [student for student in listed if student.problems]
    if roster.is_given:
        yield (
            f"{assignment.name}: {len(marked)} of {words.counted(len(listed), 'student')} handed "
            f"in. The roster's IDs are in the column {roster.headings[roster.id_column]!r}."
        )
    else:
        yield f"{assignment.name}: {words.counted(len(marked), 'student')} handed in."
    yield ""
    yield "".join(f"{outcome:>12}" for outcome in OUTCOMES)
    for number, (name, kind) in enumerate(assignment.exercises.items(), 1):
        counts = Counter(student.problems[name].outcome for student in marked)
        yield "".join(f"{counts[x]:>12}" for x in OUTCOMES) + f"   {number}. {kind.title}"
    absent = [student.id for student in listed if not student.problems]
    if absent:
        yield from ("", f"No hand-in was found for {words.listed(absent, len(absent))}.")
    if notes:
        yield from ("", f"{words.counted(len(notes), 'note')} to read before you use the marks:")
        yield from (f"- {note}" for note in notes)


def _feedback(assignment: Assignment, student: Student) -> bytes:
    """One who has handed nothing in may yet do so, and is shown no solutions."""
    who = f"{student.name} ({student.id})" if student.name else student.id
    total = student.total(assignment)
    if not student.problems:
        mark = NO_HAND_IN
    elif total is None:
        mark = "There is no total yet, since a problem could not be marked. Ask your lecturer."
    else:
        mark = f"Your mark is {_out_of(total, sum(assignment.points.values()))}."
    parts = [f"<p><b>{escape(mark)}</b></p>"]
    if student.path:
        parts.append(f"<p>The file that was marked is {escape(Path(student.path).name)}.</p>")
    for name, judged in student.problems.items():
        heading = f"{assignment.number(name)}. {assignment.exercises[name].title}"
        earned = student.points(assignment, name)
        if earned is not None:
            heading += f" ({_out_of(earned, assignment.points[name])})"
        parts.append(f"<section><h2>{escape(heading)}</h2>{_problem(judged)}</section>")
    return page(f"{assignment.name}: feedback for {who}", STYLE, "\n".join(parts))


def _out_of(earned: float, points: float) -> str:
    return f"{words.number(earned)} of {words.counted(points, 'point')}"


def _problem(judged: Judged) -> str:
    exercise = judged.exercise
    if exercise is None:
        return f"<p>{escape(judged.reason)}</p>"
    question = question_picture(exercise)

    def account(heading: str, worked: Worked | None) -> str:
        if worked is None:
            return ""
        figures = (sheets.figure_html(x, solved=True) for x in worked.pictures if x != question)
        return f"<p><b>{heading}</b> {escape(worked.text)}</p><div>{''.join(figures)}</div>"

    parts = [
        sheets.question_html(exercise),
        sheets.figure_html(question, solved=False),
        account("Your answer:", judged.answer),
        f"<p><b>{judged.outcome.capitalize()}.</b> {escape(judged.reason)}</p>",
        account("A solution:", _new_in_solution(judged)),
    ]
    return "".join(parts)


def _new_in_solution(judged: Judged) -> Worked | None:
    """The solution, without what the student's own answer and its verdict have just said."""
    if judged.solution is None:
        return None
    text = judged.solution.text.removesuffix(f" {judged.reason}")
    if judged.answer and text == judged.answer.text:
        return None
    return judged.solution._replace(text=text)
