"""The paper's tables and result figures as studies. reports.py judges each against the print."""

from functools import partial

import numpy as np
import pandas as pd

from mtrlab import examples
from mtrlab.errors import MtrError
from mtrlab.experiments import printed, reports
from mtrlab.experiments.study import Study, Sweep, results
from mtrlab.experiments.sweep import Maker
from mtrlab.model.network import Network
from mtrlab.solvers.task import by_name
from mtrlab.validation import as_count

RULES = by_name(reports.RULES)
TIMED_METHODS = by_name(["enumerate", *RULES])
TIMED_RUNS = 100  # the paper's method is slow, and a ratio of times settles early


def reproduce(result: str, runs: int = printed.RUNS, seed: int = 0) -> pd.DataFrame:
    """One of the paper's results, measured afresh and set beside the print. `result` is one of:

    - "tables 1-3": frame lengths for fixed demands. `runs` and `seed` change nothing here.
    - "table 4": mean penalties on regular networks with random demands.
    - "table 5" or "table 6": penalties on random networks, with symmetric or asymmetric demands.
    - "runtimes": how many times as fast as enumeration the rules are, over at most 100 runs.
    - "demand range": the figure of penalty against the range of the demands.

    `runs` is how many networks each case gets, and `seed` decides which. A measured value is
    marked ✓ if it agrees with the print, ≈ if borderline, ✗ if it differs, and ? if it has fewer
    than 30 runs. The verdict in words is in the table's `attrs["conclusion"]`.

    >>> table = reproduce("tables 1-3")
    >>> table.attrs["conclusion"]
    'Against 21 printed values: ✓ agrees on 21.'
    """
    known = studies(as_count(runs, "runs", 1), as_count(seed, "seed"))
    if result not in list(known):  # a list, since what the caller gave may not be hashable
        raise MtrError(f"Unknown result {result!r}. Choose from {', '.join(map(repr, known))}.")
    study = known[result]
    rows = [row for one_run in study.measure() for row in one_run]
    report = study.report(results(rows))
    table = pd.DataFrame(report.rows, columns=report.header).set_index(report.header[0])
    table.attrs["conclusion"] = report.conclusion
    return table


def studies(runs: int = printed.RUNS, seed: int = 0) -> dict[str, Study]:
    """Each of the paper's results as a study yet to be run, under its name in `reproduce`."""
    fixed = [
        Sweep(case, partial(_always, net), RULES, 1) for case, (net, _) in printed.FIXED.items()
    ]
    regular = [
        Sweep(case, new_demands(net), RULES, runs) for case, (net, _) in printed.REGULAR.items()
    ]
    symmetric = Sweep("symmetric", random_networks(symmetric=True), RULES, runs)
    asymmetric = Sweep("asymmetric", random_networks(symmetric=False), RULES, runs)
    timed = [
        Sweep(sweep.case, sweep.make_network, TIMED_METHODS, min(runs, TIMED_RUNS))
        for sweep in (symmetric, asymmetric)
    ]
    ranges = [
        Sweep(reports.range_name(top), random_networks(high=top), RULES, runs)
        for top in printed.RANGES
    ]
    return {
        "tables 1-3": Study(
            "Tables 1–3: fixed demands", fixed, reports.fixed_demands, "case", seed
        ),
        "table 4": Study(
            "Table 4: regular networks", regular, reports.regular_topologies, "case", seed
        ),
        "table 5": Study(
            "Table 5 and its figure: symmetric",
            [symmetric],
            reports.random_topologies,
            "degree",
            seed,
        ),
        "table 6": Study(
            "Table 6 and its figure: asymmetric",
            [asymmetric],
            reports.random_topologies,
            "degree",
            seed,
        ),
        "runtimes": Study("Tables 5 and 6: runtimes", timed, reports.runtimes, "time", seed),
        "demand range": Study(
            "Figure: penalty against demand range", ranges, reports.demand_ranges, "case", seed
        ),
    }


def random_networks(**options: object) -> Maker:
    """A new topology and new demands for each run. `options` go to `examples.random_network`."""
    return lambda rng: examples.random_network(seed=rng, **options)  # type: ignore[arg-type]


def new_demands(net: Network, **options: object) -> Maker:
    """The same links with new demands for each run. `options` go to `examples.random_demands`."""
    return lambda rng: examples.random_demands(net, seed=rng, **options)  # type: ignore[arg-type]


def _always(net: Network, rng: np.random.Generator) -> Network:
    return net
