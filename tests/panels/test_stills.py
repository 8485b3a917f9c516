"""What a still shows. tests/browser/test_stills.py checks when it shows."""

import base64
import re
from html import escape
from xml.etree import ElementTree

import nbclient
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from mtrlab import Network
from mtrlab.lessons.catalogue import course_steps
from mtrlab.panels import FourNode, Question, Step
from mtrlab.widgets.still import is_still


def pictures(still):
    files = re.findall(r'base64,([^"]+)', still)
    return [ElementTree.fromstring(base64.b64decode(file)) for file in files]


@pytest.mark.parametrize("kind", list(course_steps()), ids=lambda kind: kind.title)
def test_a_step_shows_its_question_and_a_picture_but_never_its_result(kind):
    step = Step(kind.title)
    page = step._page
    question = escape(page.prompt.state["text"])
    before = step._still(0)
    assert question in before and pictures(before) and len(before) < 60_000
    assert ("A mast on a hill" in before) == kind.title.startswith(("0:", "9: the order"))
    page.prompt.receive({"do": "show"})
    assert step._still(0) == before
    step.close()


def test_names_and_questions_stay_text():
    still = Step(net=Network({("<i>", "&"): 1}), ask=Question("Is <i> big?", 1))._still(0)
    assert "<i>" not in still and "Is &lt;i&gt; big?" in still
    assert {"<i>", "&"} <= set(pictures(still)[0].itertext())


def test_hidden_results_stay_hidden():
    panel = FourNode(tab="Compare")
    assert "slots" in panel._still(0)
    panel._hide.value = True
    assert "slots" not in panel._still(0)


def test_voila_gets_none():
    show = "mtrlab.panels.FourNode()"
    in_voila = f"import os\nos.environ['VOILA_KERNEL_ID'] = 'x'\n{show}"
    cells = [new_code_cell(f"import mtrlab\n{show}"), new_code_cell(in_voila)]
    nbclient.execute(new_notebook(cells=cells), kernel_name="python3", store_widget_state=False)
    assert [list(map(is_still, cell.outputs)) for cell in cells] == [[False, True], [False]]
