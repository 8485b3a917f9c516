"""The paired difference, and a sweep's figure."""

import pandas as pd
import plotly.graph_objects as go
import pytest
from scipy import stats

from mtrlab import MtrError, examples
from mtrlab.experiments import difference, plot, run, summarise


def sweep(nodes=6, seed=0, methods=("hwf", "mdf")):
    return run(lambda rng: examples.random_network(nodes, seed=rng), 40, methods, seed)


@pytest.fixture(scope="module")
def table():
    return sweep()


def test_the_difference_is_scipys_paired_t_interval(table):
    hwf, mdf = (table.penalty[table.method == name] for name in ("hwf", "mdf"))
    gap = difference(table.sample(frac=1, random_state=0), "HWF", "mdf")
    assert gap.interval == pytest.approx(tuple(stats.ttest_rel(hwf, mdf).confidence_interval()))
    assert (gap.mean, gap.runs) == (pytest.approx(hwf.mean() - mdf.mean()), 40)


def test_only_runs_that_both_have_with_a_proof_count(table):
    some = table.assign(proven=table.run != 7).drop(index=0)
    assert difference(some, "hwf", "mdf").runs == 38


def test_tables_that_cannot_be_paired_are_refused(table):
    apart = pd.concat([sweep(methods="hwf"), sweep(seed=1, methods="mdf")])
    for given, second, reason in [
        (table, "max-cut", "no method 'max-cut'. It has 'hwf' and 'mdf'"),
        (pd.concat([table, table]), "mdf", "several sweeps"),
        (apart, "mdf", "did not run on the same networks"),
        (summarise(table), "mdf", "must be what experiments.run returns"),
    ]:
        with pytest.raises(MtrError, match=reason):
            difference(given, "hwf", second)


def test_the_figure_shows_the_summary(table):
    figure = plot(table, title="<b>")
    summary = summarise(table)
    assert isinstance(figure, go.Figure) and "&lt;b&gt;" in figure.layout.title.text
    assert figure.layout.xaxis.ticktext == ("HWF", "MDF")
    assert [trace.x for trace in figure.data] == [(0,), (1,)]
    assert [trace.y[0] for trace in figure.data] == pytest.approx(list(summary.penalty))
    assert [x.error_y.array[0] for x in figure.data] == pytest.approx(list(summary.margin))


def test_the_figure_takes_any_column():
    tables = {n: sweep(n) for n in (7, 4)}
    both = pd.concat(table.assign(nodes=n, kind=f"<i>{n}") for n, table in tables.items())
    _, mdf = plot(both, by="nodes").data
    assert mdf.x == (4, 7)
    assert mdf.y == pytest.approx([summarise(tables[n]).penalty["mdf"] for n in (4, 7)])
    assert plot(both, by="kind").layout.xaxis.ticktext == ("&lt;i&gt;7", "&lt;i&gt;4")
    assert all(x == round(x) for x in plot(both, by="link_degree").data[0].x)
    with pytest.raises(MtrError, match="no column 'size'"):
        plot(both, by="size")
    with pytest.raises(MtrError, match="nothing to plot"):
        plot(both.assign(proven=False))
