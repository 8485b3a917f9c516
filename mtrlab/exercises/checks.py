"""Reading a posed exercise that may be a lecturer's own. Each error says what to write instead."""

from collections.abc import Sequence
from typing import get_args

from mtrlab.errors import MtrError
from mtrlab.exercises.exercise import AnswerType, Exercise, Kind, Verdict


def check_posed(exercise: Exercise) -> None:
    """Refuse an exercise that a student could not answer."""
    name = type(exercise).__name__
    if exercise.kind not in get_args(Kind):
        kinds = ", ".join(map(repr, get_args(Kind)))
        raise MtrError(f"{name}.kind must be one of {kinds}, not {exercise.kind!r}.")
    if not isinstance(getattr(exercise, "question", None), str):
        raise MtrError(f"{name}.pose must set self.question to some text.")
    if exercise.kind == "choice" and len(exercise.choices) == 0:
        raise MtrError(
            f"{name} has no choices. List them in the class, or set self.choices in pose."
        )
    if exercise.kind == "choice" and not _can_be_answered(exercise):
        raise MtrError(
            f"{name}'s solution, {exercise.solution!r}, is not among its choices, "
            f"{list(exercise.choices)!r}."
        )
    says_its_kind = "kind" in vars(exercise) or any(
        "kind" in vars(base) for base in type(exercise).__mro__ if base is not Exercise
    )
    if not says_its_kind and _has_plain_choices(exercise):
        raise MtrError(f'{name} has choices, so give the class a line: kind = "choice"')


def hints_of(exercise: Exercise) -> Sequence[str]:
    """The hints as a list, even if there is only one and it was given as text."""
    if isinstance(exercise.hints, str):
        return [exercise.hints] if exercise.hints else []
    return exercise.hints or []


def solution_of(exercise: Exercise[AnswerType]) -> AnswerType:
    """The solution, which only the Solution button needs."""
    if not hasattr(exercise, "solution"):
        raise MtrError(
            f"There is no solution: {type(exercise).__name__}.pose sets no self.solution."
        )
    return exercise.solution


def verdict_on(exercise: Exercise[AnswerType], answer: AnswerType) -> Verdict:
    """What the exercise's judge makes of the answer."""
    verdict = exercise.judge(answer)
    if not all(hasattr(verdict, field) for field in Verdict._fields):
        raise MtrError(
            f"{type(exercise).__name__}.judge must return a Verdict, such as "
            f'Verdict(True, "That is why."), not {verdict!r}.'
        )
    if isinstance(verdict.right, str) and not isinstance(verdict.text, str):
        raise MtrError(
            f"{type(exercise).__name__}.judge has its Verdict the wrong way round. "
            f'True or False comes first, as in Verdict(True, "That is why.").'
        )
    if isinstance(verdict, Verdict):
        return verdict
    return Verdict(verdict.right, verdict.text, verdict.links, verdict.nodes)


def _can_be_answered(exercise: Exercise) -> bool:
    if not hasattr(exercise, "solution") or exercise.solution in list(exercise.choices):
        return True
    return any(verdict_on(exercise, choice).right for choice in exercise.choices)


def _has_plain_choices(exercise: Exercise) -> bool:
    """An exercise on links may use the name `choices` for sets of links of its own."""
    choices = exercise.choices
    return isinstance(choices, Sequence) and any(isinstance(x, str | int | float) for x in choices)
