import pytest

from mtrlab import MtrError, experiments
from mtrlab.experiments.summary import Estimate


def test_an_interval_and_its_verdicts():
    estimate = Estimate.of([0, 10] * 500 + [float("nan")])
    assert (estimate.mean, estimate.runs) == (5, 1000)
    assert estimate.margin == pytest.approx(0.3104, abs=1e-4)
    verdicts = [estimate.verdict(printed, 1000) for printed in (5.4, 5.6, 5.8)]
    assert verdicts == ["agrees", "borderline", "differs"]
    assert Estimate.of([5, 6]).verdict(5.5, 1000) == "too few runs"


def test_tables_1_to_3_reproduce_exactly():
    table = experiments.reproduce("tables 1-3")
    assert table.attrs["conclusion"] == "Against 21 printed values: ✓ agrees on 21."
    assert table.loc["grid, row 2", "hybrid"] == "21"


@pytest.mark.parametrize("result", ["table 4", "table 5", "table 6"])
def test_the_random_tables_reproduce(result):
    conclusion = experiments.reproduce(result, runs=150).attrs["conclusion"]
    assert "agrees" in conclusion and "differs" not in conclusion


def test_a_few_runs_decide_nothing():
    assert "Too few runs" in experiments.reproduce("demand range", runs=3).attrs["conclusion"]


def test_the_rise_with_the_demand_range_does_not_reproduce():
    conclusion = experiments.reproduce("demand range", runs=200).attrs["conclusion"]
    assert "does not reproduce" in conclusion


def test_runtimes_are_set_beside_the_papers_ratios():
    assert experiments.reproduce("runtimes", runs=3).loc["symmetric", "HWF: paper"] == "1,168×"


def test_an_unknown_result():
    with pytest.raises(MtrError, match="Unknown result 'table 7'"):
        experiments.reproduce("table 7")
