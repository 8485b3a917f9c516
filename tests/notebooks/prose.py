"""Reading a notebook's text. Each computed result is in bold, so that a test can recompute it."""

import re
from functools import cache

import nbformat

from mtrlab import course
from mtrlab.panels import Step
from tests.lessons.screens import answered


def cells(lesson):
    return nbformat.read(course.notebooks()[lesson], 4).cells


def step_name(cell):
    found = re.search(r'Step\("(.+?)"\)', cell.source)
    return found[1] if found and cell.cell_type == "code" else None


def sections(lesson):
    """The text from each heading to the next, under its step's name, or else under its heading."""
    found = []
    for cell in cells(lesson):
        if cell.cell_type == "markdown" and cell.source.startswith("#"):
            found.append([cell.source.splitlines()[0].lstrip("# "), ""])
        if cell.cell_type == "markdown":
            found[-1][1] += f"{cell.source}\n"
        found[-1][0] = step_name(cell) or found[-1][0]
    return dict(found)


def bold_numbers(text):
    """A run-in heading, such as **R1.**, ends with a full stop and is no result."""
    bold = [x for x in re.findall(r"\*\*(.+?)\*\*", text) if not x.endswith(".")]
    return [float(x.replace(",", "")) for x in re.findall(r"\d(?:[\d,.]*\d)?", " ".join(bold))]


def results(lesson):
    """The bold numbers of each section that has any."""
    numbers = {name: bold_numbers(text) for name, text in sections(lesson).items()}
    return {name: found for name, found in numbers.items() if found}


@cache
def example(name):
    return Step(name).network


def shown(name, net=None):
    """The step after Show me, on its own example or on this network."""
    return answered(name, example(name) if net is None else net)


def answer(name, net=None):
    return shown(name, net).posed.answer
