"""Run methods on many random networks, and compare each with the proven optimum."""

import math
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from mtrlab.errors import MtrError
from mtrlab.model.network import Network, as_network
from mtrlab.model.schedule import cost_penalty
from mtrlab.solvers import run_task, solver
from mtrlab.solvers.method_names import by_name
from mtrlab.solvers.priorities import Backlog, Rule
from mtrlab.solvers.task import Task
from mtrlab.validation import as_count, as_seconds

Maker = Callable[[np.random.Generator], Network]
Method = str | Rule
Row = dict[str, Any]

COLUMNS = {
    "run": int,
    "method": str,
    "length": int,
    "optimum": float,
    "penalty": float,
    "seconds": float,
    "proven": bool,
    "lower_bound": int,
    "link_degree": float,
}
MAX_BATCH = 25  # runs; enough to hide the cost of sending them
MAX_WAITING = 256  # batches sent and not yet collected


def run(
    make_network: Maker,
    runs: int = 1000,
    methods: Sequence[Method] = ("hwf", "mdf"),
    seed: int = 0,
    executor: Executor | None = None,
    time_limit: float = 30,
) -> pd.DataFrame:
    """A table with a row for each run and method. `penalty` is in % of the optimum.

    Where `time_limit` leaves the optimum unproven, `proven` is False and both `optimum` and
    `penalty` are NaN. Apart from `seconds`, the table does not depend on the executor.
    """
    if not callable(make_network):
        raise MtrError(f"make_network must be a function of a generator, not {make_network!r}.")
    if executor is not None and not hasattr(executor, "submit"):
        raise MtrError(f"executor must be a concurrent.futures.Executor, not {executor!r}.")
    runs, seed, limit = as_count(runs, "runs"), as_count(seed, "seed"), as_seconds(time_limit)
    named = by_name(methods)
    for method in named.values():
        solver(method)
    # Networks are made here, so a lambda works even where the executor cannot pickle one.
    numbered = ((k, network_of(make_network, k, seed)) for k in range(runs))
    if executor is None:
        return table(measure_batch(numbered, named, limit))
    size = max(1, min(MAX_BATCH, runs // 8))
    return table(_farm_out(executor, iter(lambda: list(islice(numbered, size)), []), named, limit))


def network_of(make_network: Maker, run: int, seed: int = 0) -> Network:
    """The network of one run. Each run has its own stream of random numbers."""
    stream = np.random.SeedSequence(as_count(seed, "seed"), spawn_key=[as_count(run, "run")])
    return as_network(make_network(np.random.default_rng(stream)), "What make_network returns")


def measure(
    run: int,
    net: Network,
    methods: Mapping[str, Method],
    time_limit: float = 30,
    stop: threading.Event | None = None,
) -> list[Row]:
    def task() -> Task:
        return Task(net, time_limit=time_limit, stop=stop or threading.Event())

    best, rows = run_task(task()), []
    optimum = best.length if best.is_optimal else math.nan
    everything = Backlog(dict.fromkeys(net.links, 1))
    degree = sum(map(everything.degree, net.links)) / max(1, len(net.links))
    for name, method in methods.items():
        start = time.perf_counter()
        length = run_task(task(), method).length
        seconds = time.perf_counter() - start
        penalty = cost_penalty(length, optimum)
        values = run, name, length, optimum, penalty, seconds, best.is_optimal, best.lower_bound
        rows.append(dict(zip(COLUMNS, (*values, degree), strict=True)))
    return rows


def measure_batch(
    batch: Iterable[tuple[int, Network]], methods: Mapping[str, Method], time_limit: float
) -> list[Row]:
    return [row for run, net in batch for row in measure(run, net, methods, time_limit)]


def table(rows: Iterable[Row]) -> pd.DataFrame:
    return pd.DataFrame(list(rows), columns=list(COLUMNS)).astype(COLUMNS)


def _farm_out(executor: Executor, batches: Iterator[Any], *settings: Any) -> Iterator[Row]:
    waiting: deque[Future] = deque()
    try:
        for batch in batches:
            waiting.append(executor.submit(measure_batch, batch, *settings))
            if len(waiting) >= MAX_WAITING:
                yield from waiting.popleft().result()
        while waiting:
            yield from waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()
