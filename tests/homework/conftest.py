import pytest

from mtrlab.cli import main
from mtrlab.homework.notebook import assignment_in


@pytest.fixture
def week3(tmp_path, monkeypatch):
    """Three problems of a point each, whose notebook is in the current folder."""
    monkeypatch.chdir(tmp_path)
    assert main(["homework", "week3", "--exercises", "BuildFrame", "BeHwf", "PriceLinks"]) == 0
    return assignment_in(tmp_path / "week3.ipynb")
