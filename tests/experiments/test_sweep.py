import math
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pandas as pd
import pytest

from mtrlab import MtrError, MtrWarning, close_beams, examples, experiments
from tests import oracle


def sweep(**options):
    def make(rng):  # local, so it cannot be pickled
        return examples.random_network(5, seed=rng)

    return experiments.run(make, **{"runs": 24, "seed": 7} | options).drop(columns="seconds")


def test_the_table_against_brute_force():
    def make(rng):
        return examples.random_network(4, high=2, seed=rng)

    table = experiments.run(make, runs=10, methods=["hwf", "2p"], seed=3)
    assert list(table)[:6] == ["run", "method", "length", "optimum", "penalty", "seconds"]
    assert list(table.run) == sorted([*range(10)] * 2) and table.proven.all()
    for row in table.itertuples():
        assert row.optimum == oracle.fewest_slots(experiments.network_of(make, row.run, seed=3))
        assert row.penalty == pytest.approx(100 * (row.length / row.optimum - 1))


def test_a_seed_fixes_each_run():
    pd.testing.assert_frame_equal(sweep(runs=5), sweep().head(10))
    assert not sweep(seed=8).equals(sweep())


def test_a_process_pool_gives_the_same_table():
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        pd.testing.assert_frame_equal(sweep(executor=pool), sweep())


def test_a_dask_cluster_gives_the_same_table():
    from distributed import Client

    local = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with Client(n_workers=2, threads_per_worker=1, **local) as client:
        methods = ["hwf", lambda link, left: left.degree(link)]
        there = sweep(executor=client.get_executor(), methods=methods)
    pd.testing.assert_frame_equal(there, sweep(methods=methods))


def test_work_is_sent_in_batches():
    class Counting(ThreadPoolExecutor):
        jobs = 0

        def submit(self, *args):
            self.jobs += 1
            return super().submit(*args)

    with Counting(2) as pool:
        assert len(sweep(executor=pool)) == 48 and pool.jobs == 8


def test_an_unproven_optimum_is_marked_and_not_averaged():
    nets = iter([examples.hwf_loses(), examples.fully_connected(7, range(1, 43))])
    table = experiments.run(lambda rng: next(nets), runs=2, methods=["hwf"], time_limit=0)
    assert list(table.proven) == [True, False]
    assert math.isnan(table.optimum[1]) and math.isnan(table.penalty[1])
    summary = experiments.summarise(table).loc["hwf"]
    assert (summary.runs, summary.unproven, summary.penalty) == (1, 1, pytest.approx(100 / 9))


def test_two_rules_of_one_name_stay_apart():
    table = sweep(runs=1, methods=[lambda link, left: 1, lambda link, left: 2])
    assert list(table.method) == ["<lambda>", "<lambda> 2"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"runs": -1}, "runs must be"),
        ({"methods": ["best"]}, "Unknown method 'best'"),
        ({"methods": []}, "methods is empty"),
        ({"executor": 4}, "executor must be"),
        ({"make_network": examples.ring()}, "make_network must be"),
        ({"make_network": lambda rng: 3}, "What make_network returns must be a Network"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(MtrError, match=message):
        experiments.run(**{"make_network": lambda rng: examples.ring()} | options)


@pytest.mark.parametrize("is_shared_out", [False, True])
def test_a_sweep_with_overlapping_beams_against_brute_force(is_shared_out):
    def make(rng):
        return examples.random_network(4, high=2, seed=rng)

    def beams(net):
        return close_beams(net, 60)

    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        executor = pool if is_shared_out else None
        table = experiments.run(make, 8, ["hwf"], executor=executor, conflicts=beams)
    nets = [experiments.network_of(make, run) for run in range(8)]
    assert list(table.optimum) == [oracle.fewest_slots(net, conflicts=beams(net)) for net in nets]
    assert list(table.optimum) != [oracle.fewest_slots(net) for net in nets]
    assert (table.length >= table.optimum).all()


def test_a_list_of_conflicts_is_refused_for_a_sweep():
    with pytest.raises(MtrError, match="conflicts must be a function of the network"):
        sweep(conflicts=[((1, 2), (1, 3))])


def test_a_forgotten_seed_is_pointed_out():
    with pytest.warns(MtrWarning, match="All 3 runs had the same network.*seed=rng"):
        experiments.run(lambda rng: examples.random_network(4), runs=3)
